"""The markup in plain text, set apart as a deformatter would do it.

A sign that wraps a few words, like `**red**` or `[list](#prices)`, travels with them. Any other sign of markup, like
an escape or a lone tag, is a blank that stays in its place. What stands for a word, like `{name}`, is left to spans.py.
"""

import re

from presemt_tools.core.stream.markup import wrapping
from presemt_tools.core.stream.writer import escape
from presemt_tools.pmg.analysis.formatting import Formatted
from presemt_tools.pmg.analysis.spans import CODE

_FEW_WORDS = r"(?P<{0}_text>[*_~]{{0,3}}[^\W_](?:(?![.!?:;] )[^{1}\n]){{0,70}}?)(?<=\S)"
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
    "marker": (r"(?P<marker_open>(?P<name>\\\+?[a-z]{1,8}) )", r"\\", r"(?P=name)\*"),
}
_BLANK = r"""
    </?[A-Za-z][\w:-]{0,30}                                            # a tag, with its attributes
    (?:\s+[\w:-]+=(?:"[^"<>]{0,300}"|'[^'<>]{0,300}'|[^\s<>]{1,300})){0,20}\s?/?>(?<!<\w>)
  | </?[abipqsu]> | \{/\w{1,30}\} | \{(?P<block>\w{1,30})\}(?=.{0,2000}?\{/(?P=block)\})
  | \[/\w{1,30}\] | \[(?P<code>\w{1,30})(?:=[^\[\]]{0,300})?\](?=.{0,2000}?\[/(?P=code)\])
  | (?<=\])\([^\s()]{1,500}\)                                          # a long link's target
  | (?:(?<=\S)\\[nrt]|\\[nrt](?![a-z*])|\\u[0-9A-Fa-f]{4}|\\x[0-9A-Fa-f]{2})+       # escapes
  | \\\+?[a-z]{1,20}\d?(?:\*|(?:[ ]\d[\d-]{0,6}(?!\S))?)                 # a marker, with its number
  | (?<![\w:]):[a-z_+][\w+-]{1,40}:(?![\w:])                            # an emoji's code
"""
_ACCELERATOR = r"(?<![\w&;])(?:(?P<before>[^\W\d_]{0,30})&|(?<!\S)_(?=[^\W\d_a-z]))(?P<after>[^\W\d_]{1,30})(?![\w;&=])"
# It is slow to compile, and many texts never need it.
_MARKUP = "|".join(
    [
        f"(?P<kept>(?x:{CODE}))",
        *(
            f"{start}{_FEW_WORDS.format(name, signs)}(?P<{name}_close>{end})"
            for name, (start, signs, end) in _WRAPPED.items()
        ),
        f"(?P<blank>(?x:{_BLANK}))",
        _ACCELERATOR,
    ]
)
_SIGN = re.compile(r"[*_~\[<{\\&]|:\w")


def read_plain(text: str) -> Formatted:
    result, pieces, length, at = Formatted(), [], 0, 0
    for match in re.finditer(_MARKUP, text) if _SIGN.search(text) else ():
        kind = (match.lastgroup or "").removesuffix("_close")
        if kind == "kept" or (kind == "after" and not _is_one_word(match["before"] or "", match["after"])):
            continue
        pieces.append(text[at : match.start()])
        length, at = length + len(pieces[-1]), match.end()
        if kind == "blank":
            result.superblanks[length] = f"[{escape(match[0])}]"
            pieces.append(" ")
        else:
            if kind == "after":
                inner = Formatted((match["before"] or "") + match["after"])
                entry = wrapping("&" if "&" in match[0] else "_", "")
            else:
                inner, entry = (
                    read_plain(match[f"{kind}_text"]),
                    wrapping(match[f"{kind}_open"], match[f"{kind}_close"]),
                )
            result.superblanks |= {length + place: blank for place, blank in inner.superblanks.items()}
            result.markup |= {length + place: (entry, *inner.markup.get(place, ())) for place in range(len(inner.text))}
            pieces.append(inner.text)
        length += len(pieces[-1])
    result.text = "".join(pieces) + text[at:]
    return result


def _is_one_word(before: str, after: str) -> bool:
    """As in `O&pen`, but not in `AT&T` or `Smith&Wesson`."""
    return len(before + after) > 2 and (before + after)[1:].islower()
