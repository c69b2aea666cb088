"""Reading Apertium's stream after dictionary look-up."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from presemt_tools.core.files import limits
from presemt_tools.core.stream.reader import split_fields
from presemt_tools.errors import PresemtError

_PLAIN = r"[^\\\[^]*(?:\\.[^\\\[^]*)*"
_INSIDE = r"[^\\\]]*(?:\\.[^\\\]]*)*"
_BLANK = rf"{_PLAIN}(?:(?:\[(?!\[){_INSIDE}\]|\[\[{_INSIDE}\]\](?!\^)){_PLAIN})*"
_WORD = re.compile(rf"({_BLANK})(\[\[{_INSIDE}\]\]|)\^([^\\$]*(?:\\.[^\\$]*)*)\$", re.DOTALL)
_LAST_BLANK = re.compile(_BLANK, re.DOTALL)


class Input(NamedTuple):
    blank: str  # before it
    word: tuple[str, str, str, str]  # source form, target form, reference, wordbound blank


class End(NamedTuple):
    """The end of the input or, under -z, of one block."""

    blank: str


@lru_cache(maxsize=1 << 16)
def _word(markup: str, body: str, bilingual: bool) -> tuple[str, str, str, str]:
    if not bilingual:
        return body, body, "", markup
    source, *others = split_fields(body)
    return source, others[0] if others else "", others[-1] if len(others) > 1 else "", markup


def read_words(pieces: Iterable[str], name: str, null_flush: bool, bilingual: bool) -> Iterator[list[Input] | End]:
    """The words of each piece of text, as soon as it has arrived."""
    rest, line, has_translation = "", 1, False

    def end() -> End:
        whole = _LAST_BLANK.match(rest)
        assert whole
        if whole.end() < len(rest):
            number = line + rest.count("\n", 0, whole.end())
            raise PresemtError(f"{name}, line {number}: `{rest[whole.end() :][:30].strip()}` is not closed by $ or ]")
        return End(rest)

    for piece in pieces:
        for number, block in enumerate(piece.split("\0") if null_flush else [piece]):
            if number:
                yield end()
                rest, line = "", line + rest.count("\n")
            text, at, words = rest + block, 0, []
            while match := _WORD.match(text, at):
                if bilingual and not has_translation and "<" in match[3] and not (has_translation := "/" in match[3]):
                    raise PresemtError(
                        f"{name}, line {line}: `{match[3][:40]}` has not been looked up, so all words would be lost; "
                        "put `lt-proc -b` before xfer, name the dictionary after the compiled rules, or give -n"
                    )
                words.append(Input(match[1], _word(match[2], match[3], bilingual)))
                at = match.end()
            rest, line = text[at:], line + text.count("\n", 0, at)
            if len(rest) > limits.FILE_LINE:
                raise PresemtError(f"{name}, line {line}: no whole word in {limits.FILE_LINE:,} characters from here")
            yield words
    yield end()
