"""The markup in plain text, set apart as a deformatter would do it.

A sign that wraps a few words, like `**red**` or `[list](#prices)`, travels with them. Any other sign of markup, like
an escape or a lone tag, is a blank that stays in its place. literals.py has what stands for a word, like `{name}`.
"""

import re

from presemt_tools.core.stream.markup import wrapping
from presemt_tools.core.stream.writer import escape
from presemt_tools.core.writing.signs import TERMINAL_CODE, clean
from presemt_tools.pmg.analysis.formatting import Formatted
from presemt_tools.pmg.analysis.literals import CODE
from presemt_tools.pmg.analysis.messages import split_message

_ESCAPE = r"(?:\x1b|\\e|\\033|\\x1[bB]|\\u001[bB])"
_FEW_WORDS = r"(?P<{0}_text>(?:[*_~]{{0,3}}[^\W_]|[%$])(?:(?![.!?:;] )[^{1}\n]){{0,70}}?)(?<=\S)"
_WRAPPED = {
    "stress": (r"(?<![\w*\\~])(?P<stress_open>\*{1,3}|_{1,3}|~~)", "*_~", r"(?P=stress_open)(?![\w*~])"),
    "link": (
        r"(?P<link_open>!?\[)",
        r"\[\]",
        r"\](?:\([^\s()]{1,500}(?:\([^\s()]*\))?(?: \"[^\"]{0,200}\")?\)|\[[\w -]{0,40}\])",
    ),
    "tag": (
        r"(?P<tag_open>(?P<bracket>[<\[{])(?P<tag>[A-Za-z]\w{0,30})(?:[ =][^<>\[\]{}]{0,300})?[>\]}])",
        r"<>\[\]{}",
        r"(?P=bracket)/(?P=tag)[>\]}]",
    ),
    "marker": (r"(?P<marker_open>(?P<name>\\\+?[a-z]{1,8}) )", r"\\|", r"(?:\|[^\\|]{0,300})?(?P=name)\*"),
    "escaped": (r"(?P<escaped_open>\\[\"'])", r"\\", r"(?P=escaped_open)"),
    "colour": (rf"(?P<colour_open>(?:{_ESCAPE}\[(?!0*m)[\d;]{{1,40}}m){{1,5}})", r"\x1b\\", rf"{_ESCAPE}\[(?:0*|39)m"),
}
_BLANK = r"""
    </?[A-Za-z][\w:-]{0,30}                                            # a tag, with its attributes
    (?:\s+[\w:-]+=(?:"[^"<>]{0,300}"|'[^'<>]{0,300}'|[^\s<>]{1,300})){0,20}\s?/?>(?<!<\w>)
  | </?[abipqsu]> | \{/\w{1,30}\} | \{(?P<block>\w{1,30})\}(?=.{0,2000}?\{/(?P=block)\})
  | \[/\w{1,30}\] | \[(?P<code>\w{1,30})(?:=[^\[\]]{0,300})?\](?=.{0,2000}?\[/(?P=code)\])
  | (?<=\])\([^\s()]{1,500}\)                                          # a long link's target
  | (?:(?<=\S)\\[nrt]|\\["']|\\[nrt](?![a-z*])|\\u[0-9A-Fa-f]{4}|\\x[0-9A-Fa-f]{2})+       # escapes
  | \\\+?[a-z]{1,20}\d?(?:\*|(?:[ ]\d[\d\u200e\u200f-]{0,8}(?!\S))?)   # a marker, with its number
  | \|[\w-]{1,30}="[^\\|]{0,300}\\\+?[a-z]{1,8}\*                       # a marker's attributes
  | (?<![\w:]):[a-z_+][\w+-]{1,40}:(?![\w:])                            # an emoji's code
"""
_ACCELERATOR = (
    r"(?<![\w&;~/])(?:(?P<before>[^\W\d_]{0,30})[&~]|(?<!\S)_(?=[^\W\d_a-z]))(?P<after>[^\W\d_]{1,30})(?![\w;&=~/])"
)
# It is slow to compile, and many texts never need it.
_MARKUP = "|".join(
    [
        f"(?P<kept>(?x:{CODE}))",
        *(
            f"{start}{_FEW_WORDS.format(name, signs)}(?P<{name}_close>{end})"
            for name, (start, signs, end) in _WRAPPED.items()
        ),
        rf"(?P<blank>{TERMINAL_CODE.pattern}|{_ESCAPE}\[[\d;]{{0,40}}m|(?x:{_BLANK}))",
        _ACCELERATOR,
    ]
)
_SIGN = re.compile(r"[*_~\[<{\\&\x1b]|:\w")


def read_line(line: str, letters: str = "") -> list[Formatted]:
    """The parts that are translated apart. The signs in `letters` mark no accelerator."""
    parts = []
    for text, frame in split_message(clean(line)):
        parts.append(read_plain(text, letters))
        parts[-1].end = frame and f"[{escape(frame)}]"
    return parts if len(parts) == 1 else [part for part in parts if part.text or part.end]


def read_plain(text: str, letters: str = "") -> Formatted:
    result, pieces, length, at = Formatted(), [], 0, 0
    for match in re.finditer(_MARKUP, text) if _SIGN.search(text) else ():
        kind = (match.lastgroup or "").removesuffix("_close")
        sign = match[0][len(match["before"] or "")]
        if kind == "kept" or (kind == "after" and (sign in letters or not _is_one_word(match))):
            continue
        pieces.append(text[at : match.start()])
        length, at = length + len(pieces[-1]), match.end()
        if kind == "blank":
            result.superblanks[length] = f"[{escape(match[0])}]"
            pieces.append(" ")
        else:
            if kind == "after":
                inner = Formatted((match["before"] or "") + match["after"])
                entry = wrapping(sign, "")
            else:
                inner, entry = (
                    read_plain(match[f"{kind}_text"], letters),
                    wrapping(match[f"{kind}_open"], match[f"{kind}_close"]),
                )
            result.superblanks |= {length + place: blank for place, blank in inner.superblanks.items()}
            result.markup |= {length + place: (entry, *inner.markup.get(place, ())) for place in range(len(inner.text))}
            pieces.append(inner.text)
        length += len(pieces[-1])
    result.set_text("".join(pieces) + text[at:])
    return result


def _is_one_word(match: re.Match[str]) -> bool:
    """As in `O&pen`, but not in `AT&T` or `Smith&Wesson`."""
    word = (match["before"] or "") + match["after"]
    return len(word) > 2 and word[1:].islower()
