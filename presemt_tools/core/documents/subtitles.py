"""SubRip and WebVTT. A speaker's turn is one segment, even over several lines or cues, and is cut again to fit them."""

import re
from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.html import HTML_TAG, add_escaped
from presemt_tools.core.documents.segments import Builder, Segment
from presemt_tools.core.documents.sentences import ends_sentence

_TIME = r"(?:\d+:)?\d\d?:\d\d?[.,]\d{1,3}"
_TIMING = re.compile(rf"\s*({_TIME})\s*-->\s*({_TIME})(?:\s.*)?")
_CODE = re.compile(rf"({HTML_TAG}|<{_TIME}>|\{{\\[^{{}}]*\}})")
_MARGIN = rf"(?:\s|[♪♫]|{_CODE.pattern[1:-1]})*"
_LINE = re.compile(rf"({_MARGIN}(?:(?P<turn>[-–—](?!\d)|>>|&gt;&gt;){_MARGIN})?)(.*?)({_MARGIN})")
_UNTAGGED_LINE = re.compile(r"((?:\s|\{\\[^{}]*\})*(?:(?P<turn>[-–—]|>>)\s*)?)(.*?)(\s*)")
_VOICE = re.compile(r"<v[ .][^>]*>")
_ASIDES = ("WEBVTT", "NOTE", "STYLE", "REGION")
# A sentence runs on into the next cue over a pause of so many milliseconds at most, and through so many cues.
_LONGEST_PAUSE, _MOST_CUES = 2000, 4


class _Line(NamedTuple):
    """A line of a cue: the span of its words, without the dash and the tags that stand around them all."""

    start: int
    end: int
    starts_turn: bool
    cue: int  # where the cue's times stand
    times: tuple[int, int]


class Srt(Document):
    def read(self) -> Iterator[Segment]:
        turn: list[_Line] = []
        for line in self._lines():
            if turn and not self._goes_on(turn, line):
                yield self._segment(turn)
                turn = []
            turn.append(line)
        if turn:
            yield self._segment(turn)

    def _lines(self) -> Iterator[_Line]:
        lines = list(re.finditer(r"(?m)^.*$", self.text))
        timings = [_TIMING.fullmatch(line[0]) for line in lines]
        cue, times, voice, is_aside = None, (0, 0), "", False
        for line, timing, next_line, next_timing in zip(
            lines, timings, [*lines[1:], None], [*timings[1:], None], strict=True
        ):
            if not line[0].strip():
                cue, is_aside = None, False
            elif timing:
                cue, times, is_aside = line.start(), (_milliseconds(timing[1]), _milliseconds(timing[2])), False
            elif "-->" in line[0] and not is_aside:
                raise self.fault(line.start(), "these times cannot be read; write 00:01:02,500 --> 00:01:04,000")
            elif is_aside or (cue is None and self._starts_aside(line[0])):
                is_aside = True
            elif cue is None:
                if not (next_line and "-->" in next_line[0]):
                    raise self.fault(line.start(), "text outside a cue; give it times, or remove the empty line above")
            elif not (next_timing and line[0].strip().isdecimal()):  # The empty line before a number is often missing.
                parts = _LINE.fullmatch(line[0])
                assert parts
                is_new_voice = (named := "".join(_VOICE.findall(parts[1]))) not in ("", voice)
                starts_turn, voice = bool(parts["turn"]) or is_new_voice, named or voice
                if not _is_balanced(parts[3]):
                    parts = _UNTAGGED_LINE.fullmatch(line[0])
                    assert parts
                if parts[3]:
                    yield _Line(line.start() + parts.start(3), line.start() + parts.end(3), starts_turn, cue, times)

    def _starts_aside(self, line: str) -> bool:
        return False

    def _goes_on(self, turn: list[_Line], line: _Line) -> bool:
        last = turn[-1]
        before, after = (_CODE.sub("", self.text[each.start : each.end]) for each in (last, line))
        if line.starts_turn or (ends_sentence(before) and not before.endswith("...")):
            return False
        if line.cue == last.cue:
            return True
        initial = next(filter(str.isalnum, after), "A")
        is_soon = line.times[0] - last.times[1] <= _LONGEST_PAUSE and len({each.cue for each in turn}) < _MOST_CUES
        # Two sounds in brackets are no sentence.
        return is_soon and not before.endswith(("]", ")")) and (not initial.isupper() or before.endswith(","))

    def _segment(self, turn: list[_Line]) -> Segment:
        builder = self._builder()
        for last, line in zip([None, *turn], turn, strict=False):
            if last:
                between = self.text[last.end : line.start]
                builder.code("needed wrap" if between.strip() else "wrap", between)
            for at, part in enumerate(_CODE.split(self.text[line.start : line.end])):
                if not at % 2:
                    self._add_text(builder, part)
                else:
                    builder.code("close" if part.startswith("</") else "open", part, _name(part))
        seconds = turn[0].times[0] // 1000
        segment = builder.segment((turn[0].start, turn[-1].end), f"{seconds // 60}:{seconds % 60:02}")
        segment.extent = turn[0].times[0], turn[-1].times[1]
        return segment

    def _builder(self) -> Builder:
        return Builder(lambda text: text.replace("-->", "→"))

    def _add_text(self, builder: Builder, text: str) -> None:
        builder.text(text)


class Vtt(Srt):
    def read(self) -> Iterator[Segment]:
        if not self.text.startswith("WEBVTT"):
            raise self.fault(0, "not WebVTT, whose first line is WEBVTT; add that line, or name its --format")
        return super().read()

    def _starts_aside(self, line: str) -> bool:
        return line.split()[0] in _ASIDES

    def _builder(self) -> Builder:
        return Builder(lambda text: escape(text, quote=False))

    def _add_text(self, builder: Builder, text: str) -> None:
        add_escaped(builder, text)


def _milliseconds(time: str) -> int:
    clock, fraction = re.split("[.,]", time)
    seconds = sum(int(part) * 60**place for place, part in enumerate(reversed(clock.split(":"))))
    return int(seconds * 1000 + int(fraction.ljust(3, "0")))


def _name(tag: str) -> str:
    """A tag's name, without the classes that WebVTT writes after a dot."""
    return match[1].lower() if (match := re.match(r"</?([A-Za-z]+)", tag)) else ""


def _is_balanced(text: str) -> bool:
    depth = 0
    for tag in filter(_name, _CODE.findall(text)):
        if (depth := depth + (-1 if tag.startswith("</") else 1)) < 0:
            return False
    return not depth
