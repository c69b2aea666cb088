"""ICU messages, whose branches are texts to translate, each by itself.

{n, plural, one {# file} other {# files}}   ->   `# file` and `# files`, in a frame that stays as it is
"""

import re

_BRANCH = r"\s*=?[\w-]+\s*\{"
_START = re.compile(rf"\{{\s*[\w.]+\s*,\s*(?:plural|selectordinal|select)\s*,(?:\s*offset:\s*\d+\s)?{_BRANCH}")
_AFTER_BRANCH = re.compile(rf"\}}(?:{_BRANCH}|\s*\}})")
_BRACE = re.compile(r"[{}]")


def split_message(line: str) -> list[tuple[str, str]]:
    """Each text, with the piece of the frame after it. A line with no whole message is one text."""
    parts = []
    are_frames: list[bool] = []  # for each open brace
    start = at = 0
    while brace := _BRACE.search(line, at):
        at, frame = brace.end(), None
        if brace[0] == "{":
            are_frames.append(bool(frame := _START.match(line, brace.start())))
        elif are_frames and are_frames.pop():
            if not (frame := _AFTER_BRANCH.match(line, brace.start())):
                return [(line, "")]
            are_frames += [True] * frame[0].endswith("{")
        if frame:
            parts.append((line[start : frame.start()], frame[0]))
            start = at = frame.end()
    return [(line, "")] if any(are_frames) else [*parts, (line[start:], "")]
