"""Drawing an explanation in the terminal: the doubtful words, and for each stage a column for each word."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from presemt_tools.tools.explanation.view import (
    HEADINGS,
    Column,
    Explanation,
    Group,
    StageView,
    doubts,
    verdict,
    visible,
    width,
)

_BOLD, _FAINT = "1", "2"
_COLOURS = {"PC": "34", "VC": "31", "ADJC": "32", "ADVC": "35"}
_INDENT = " " * 6
_DETAIL_WIDTH, _WIDEST_CELL = 12, 32

# Text, and the code of its style.
_Cell = tuple[str, str]


class Terminal:
    def __init__(self, columns: int, colour: bool) -> None:
        self._room, self._colour = max(columns - len(_INDENT), 30), colour

    def __call__(self, explanation: Explanation) -> Iterator[str]:
        if draft := explanation.draft:
            yield visible(explanation.source)
            yield from (self._paint(visible(explanation.translation), _BOLD), "")
            yield from (*map(visible, verdict(draft)), "")
            yield from self._doubts(draft, bool(explanation.stages))
        for stage in explanation.stages:
            yield from self._stage(stage)
        if draft and explanation.stages:
            yield self._paint(visible(explanation.translation), _BOLD) + "\n"

    def _doubts(self, draft: Mapping[str, Any], shows_all: bool) -> Iterator[str]:
        if not (found := doubts(draft, shows_all)):
            return
        rows = [
            [_cut(visible(cell), _WIDEST_CELL) for cell in row[:-1]] + [visible(row[-1])] for row in (HEADINGS, *found)
        ]
        sizes = [max(map(width, column)) + 2 for column in zip(*rows, strict=True)]
        for row in rows:
            line = "".join(cell + " " * (size - width(cell)) for cell, size in zip(row, sizes, strict=True)).rstrip()
            yield self._paint(_cut(line, self._room + len(_INDENT)), _FAINT * (row is rows[0]))
        if left := len(draft["words"]) - len(found):
            yield self._paint(f"--all shows the {left} surer word{'s' * (left > 1)} too, and each stage.", _FAINT)
        yield ""

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self._colour and style and text.strip() else text

    def _stage(self, stage: StageView) -> Iterator[str]:
        margin = self._paint(stage.name.ljust(len(_INDENT)), _BOLD)
        for band in self._bands(stage.groups):
            for row in range(max(len(cells) for cells, _ in band)):
                line = ""
                for cells, size in band:
                    text, style = cells[row] if row < len(cells) else ("", "")
                    line += self._paint(text, style) + " " * (size - width(text))
                yield (margin + line).rstrip()
                margin = _INDENT
            yield ""
        for subject, text in stage.reasons:
            lines = textwrap.wrap(visible(f"{subject or '(inserted)'}: {text}"), self._room, subsequent_indent="  ")
            yield from (_INDENT + self._paint(line, _FAINT) for line in lines)
        if stage.reasons:
            yield ""

    def _bands(self, groups: Sequence[Group]) -> Iterator[list[tuple[list[_Cell], int]]]:
        """The cells and the width of each column, as many as fit side by side."""
        band: list[tuple[list[_Cell], int]] = []
        for group in groups:
            drawn = [_drawn(group, at) for at in range(len(group.columns))]
            for at, column in enumerate(drawn):
                needed = sum(size for _, size in (drawn if at == 0 else [column]))
                if band and sum(size for _, size in band) + needed > self._room + 2:
                    yield band
                    band = []
                band.append(column)
        if band:
            yield band


def _cut(text: str, room: int) -> str:
    return (
        text
        if width(text) <= room
        else next(own for end in range(room, 0, -1) if width(own := text[:end] + "…") <= room)
    )


def _drawn(group: Group, at: int) -> tuple[list[_Cell], int]:
    colour = _COLOURS.get(group.type, "")
    cells = _cells(group.columns[at], colour)
    size = max(len(group.type), *(width(text) for text, _ in cells)) + 2
    rule = (group.type if at == 0 else "").ljust(size - 2 * (at == len(group.columns) - 1), "─")
    return [(rule if group.type else "", colour), *cells], size


def _cells(column: Column, colour: str) -> list[_Cell]:
    best, *others = column.alternatives
    cells = [(visible(column.surface), ""), (visible(best.text), f"{_BOLD};{colour}".rstrip(";"))]
    cells += [(line, _FAINT) for line in textwrap.wrap(visible(best.detail), max(_DETAIL_WIDTH, width(best.text)))]
    for other in others:
        # Readings of one lemma are told apart by their features.
        own = [each for each in other.detail.split() if each not in best.detail.split()] * (other.text == best.text)
        cells.append((visible(" ".join([other.text, *own, f"+{other.cost:.2f}"])), colour))
    return cells
