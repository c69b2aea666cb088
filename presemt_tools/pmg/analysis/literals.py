"""Literal text, which stands for a word but is copied as it is: code, placeholders, addresses, names of files.

Some has delimiters of its own. The rest is any run of signs that prose does not write without a space.
"""

import re
from collections.abc import Iterator

# Whatever stands inside these is no markup either.
CODE = r"""
    (?P<ticks>`{1,3})(?!`).{1,500}?(?P=ticks)                                    # code span
  | <(?P<element>code|kbd|samp|tt|var|pre)(?:\s[^<>]{0,300})?>.{1,500}?</(?P=element)>
  | (?<![\w.+-])(?:[a-z][a-z0-9+]{1,15}://|www\.)[^\s<>"“”«»\x1b]*[\w/=#&%~+-]   # URL
  | (?<![\w.+@-])@?[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+                             # e-mail address, or a handle like one
  | (?:\b[A-Za-z]:|(?<!\S)\\)\\[\w\\.-]*\w                                       # Windows path
  | \{[^{}\\]{0,200}\\[^{}]{0,200}\}                                             # placeholder with a backslash
"""
_DELIMITED = rf"""(?x){CODE}
  | [$%]?\{{(?:[^{{}}]|\{{(?:[^{{}}]|\{{[^{{}}]{{0,200}}\}}){{0,200}}\}}){{1,300}}\}}   # placeholder, maybe nested
  | (?<!\d)%(?:\d+\$|\(\w+\))?[-+0#]?\d*(?:\.\d+)?l{{0,2}}[sdifuxXcgeq@](?!\w)   # printf conversion
  | (?<!\w)%\d(?![.,]?\d|\$)
  | &\#?\w{{2,8}}; | (?<!<)<\w[\w .-]{{0,30}}>(?!>)                              # entity, metavariable
  | (?<![^\s(])[^\W\d_](?=\)\s)(?<!\w\s.)                                        # letter of a list
"""
# Each is true of every line that holds such a literal. The patterns are slow to compile, and most lines need none.
_MAY_BE_DELIMITED = re.compile(r"[`<{%&@\\)]|://|www\.")
_MAY_HOLD_RUN = re.compile(r"[^\w\s'’]\w|_|\w[+#]")

_RUN = re.compile(r"[^\s\0<>()\[\]{}|'‘’\"“”„«»…—–¿¡]+")
_AT_EDGE = ".,;:!?*-"
_NOT_PROSE = re.compile(
    r"""
    ^(?:[@\#$]|--(?=[a-z])|[.~]{0,2}/(?=[\w.-]+/))[^\W\d]        # a sign that starts handles, options and paths
  | [^\W_](?:_+|[@\\=&]|::|->)[^\W_] | ^\w{1,2}(?:\+\+|\#)$      # one that never stands between two words
  | (?<!\w)\w[\^*+]\w | \w[\^*+]\w(?!\w)                         # a formula's
  | [^\W_][\w-]\.[a-z](?:[a-z\d]{1,3}(?:$|[:?\#])|[a-z\d]{1,20}/)   # the ending of a host or a file
    """,
    re.VERBOSE,
)
# Letters and digits with signs between them make a code, unless they are just a word and a number.
_JOINED = re.compile(r"\w+(?:[-.,:/+]\w+)+")
_WORD_AND_NUMBER = re.compile(r"[^\W\d_]{2,}(?<![A-Z])[.,:/]\d.*|\d+[-/.]?[^\W\dA-Z_]+|[^\W\dA-Z_]{4,}-\d+")


def delimited_literals(text: str) -> Iterator[tuple[int, int]]:
    return (match.span() for match in re.finditer(_DELIMITED, text)) if _MAY_BE_DELIMITED.search(text) else iter(())


def literal_runs(text: str) -> Iterator[tuple[int, int]]:
    """In `text`, the signs that are letters of its language must be masked by true ones."""
    for match in _RUN.finditer(text) if _MAY_HOLD_RUN.search(text) else ():
        run = match[0].rstrip(_AT_EDGE)
        core = run if run.startswith(("./", "../", "--")) and _is_code(run) else run.lstrip(_AT_EDGE)
        if not core.isalpha() and _is_code(core):
            yield match.start() + len(run) - len(core), match.start() + len(run)


def _is_code(run: str) -> bool:
    if not any(map(str.isalpha, run)):
        return False
    is_mixed = any(map(str.isdecimal, run)) and _JOINED.fullmatch(run) and not _WORD_AND_NUMBER.fullmatch(run)
    return bool(is_mixed or _NOT_PROSE.search(run))
