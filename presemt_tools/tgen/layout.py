"""Writing the finished words with their blanks and markup: as plain text, or for Apertium's reformatters."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from os.path import commonprefix

from presemt_tools.core.stream.markup import LINE_FEED, is_space, wrapped_in
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.core.stream.reader import blank_text
from presemt_tools.core.stream.writer import escape

_LINE_FEED = re.compile(rf"\\.|{LINE_FEED}")


@dataclass
class Token:
    blank: str  # before it, as the stream has it
    text: str
    word: Word
    mark: str
    capital: bool
    joins: bool  # It is in one phrase with the token before it.
    markup: tuple[str, ...]
    source: Unit | None


def are_plain(tokens: list[Token], start: int, end: int) -> bool:
    """Only plain spaces stand before these."""
    return all(token.blank == " " for token in tokens[start:end])


def move_left(tokens: list[Token], old: int, new: int) -> None:
    """The blank and the capital of the new place stay there."""
    moved, displaced = tokens[old], tokens[new]
    moved.blank, displaced.blank = displaced.blank, moved.blank
    moved.capital, displaced.capital = displaced.capital, False
    tokens.insert(new, tokens.pop(old))


def place_spaces(tokens: Sequence[Token], last_blank: str) -> str:
    """Bound white space takes the place of the next plain space. A line feed is kept even if there is none."""
    waiting: list[str] = []
    for token in tokens:
        waiting += filter(is_space, token.markup)
        token.markup = tuple(entry for entry in token.markup if not is_space(entry))
        if waiting and token.blank == " ":
            token.blank = waiting.pop(0)
    return "".join(space for space in waiting if LINE_FEED in space) + last_blank


def write_wrappings(tokens: Sequence[Token]) -> None:
    """Signs of plain text go around each run of their words. One with nothing to close it is written once."""
    for entry in reversed(dict.fromkeys(entry for token in tokens for entry in token.markup)):
        if not (signs := wrapped_in(entry)):
            continue
        said = [token for token in tokens if token.text and not (_is_inserted(token) and entry not in token.markup)]
        marked = groupby([(entry in token.markup, token) for token in said], itemgetter(0))
        runs = [[token for _, token in run] for is_in, run in marked if is_in]
        for run in runs if signs[1] else runs[:1]:
            run[0].text = signs[0] + run[0].text
            run[-1].text += signs[1]
    for token in tokens:
        token.markup = tuple(entry for entry in token.markup if not wrapped_in(entry))


def plain_text(tokens: list[Token], last_blank: str) -> str:
    return "".join([blank_text(token.blank) + token.text for token in tokens]) + blank_text(last_blank)


def apertium_text(tokens: Sequence[Token], last_blank: str) -> str:
    """Neighbours with the same markup share one wordbound blank, which also takes in words inserted between them."""
    pieces = []
    active: Sequence[str] = ()
    following = [token.markup for token in tokens]
    for at in reversed(range(len(tokens) - 1)):
        if _is_inserted(tokens[at]):
            following[at] = following[at + 1]
    for token, markup in zip(tokens, following, strict=True):
        shared = commonprefix([list(active), list(markup)]) or []
        if _is_inserted(token):
            markup = tuple(shared)
        if token.blank and not is_space(token.blank):  # A superblank stands outside all markup.
            shared = []
        pieces += ["[[/]]" * (len(active) - len(shared)), _with_line_feeds(token.blank)]
        pieces += [*(f"[[{entry}]]" for entry in markup[len(shared) :]), escape(token.text)]
        active = markup
    return "".join(pieces) + "[[/]]" * len(active) + _with_line_feeds(last_blank)


def _is_inserted(token: Token) -> bool:
    return not (token.markup or (token.source and token.source.surface))


def _with_line_feeds(blank: str) -> str:
    return _LINE_FEED.sub(lambda sign: {LINE_FEED: "\n", f"\\{LINE_FEED}": LINE_FEED}.get(sign[0], sign[0]), blank)
