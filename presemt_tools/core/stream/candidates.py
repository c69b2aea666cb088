"""The line that `tgen --candidates` writes: for each sentence its best translations, with what they cost more.

^It is raining./It rains.<W:0.42>$^ Come in./ Enter.<W:1.3>$
"""

import re
from collections.abc import Iterable, Sequence

from presemt_tools.core.stream.reader import StreamError

# Each text with its cost, best first.
Candidates = Sequence[tuple[float, str]]

_RESERVED = re.compile(r"[\\^$/<>\n]")
_ESCAPED = re.compile(r"\\(.)")
_CANDIDATE = re.compile(r"((?:[^\\^$/<>]|\\.)*)(?:<W:(-?\d{1,9}(?:\.\d+)?)>)?([/$])")


def format_candidates(sentences: Iterable[Candidates]) -> str:
    def written(cost: float, text: str) -> str:
        escaped = _RESERVED.sub(lambda sign: "\\" + sign[0].replace("\n", "n"), text)
        return escaped + (f"<W:{round(cost, 2):g}>" if round(cost, 2) else "")

    return "".join("^" + "/".join(written(cost - own[0][0], text) for cost, text in own) + "$" for own in sentences)


def parse_candidates(line: str) -> list[Candidates]:
    sentences: list[Candidates] = []
    at = 0
    while line[at:] not in ("", "\r"):
        own, end = [], "/" if line[at] == "^" else ""
        at += bool(end)
        while end != "$":
            if not end or not (match := _CANDIDATE.match(line, at)):
                raise StreamError("not a list of candidates; give trank what `tgen --candidates 20` writes", at + 1)
            text = _ESCAPED.sub(lambda sign: sign[1].replace("n", "\n"), match[1])
            own.append((float(match[2] or 0), text))
            at, end = match.end(), match[3]
        sentences.append(own)
    return sentences
