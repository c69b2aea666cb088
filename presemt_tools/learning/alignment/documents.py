"""Sentence pairs from translators' documents: a bilingual file, or a book or subtitles in two languages."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.documents.codes import BREAK, has_words, untagged
from presemt_tools.core.documents.formats import TEXT, format_of, read_document
from presemt_tools.core.documents.segments import Segment
from presemt_tools.core.files import limits
from presemt_tools.core.files.textfile import read_parallel
from presemt_tools.core.settings.language_tags import is_language, known
from presemt_tools.errors import PresemtError

# Of the shorter segment's verses or time, the share that two must have in common.
_LEAST_OVERLAP = 0.5


def read_bilingual(path: Path, codes: tuple[list[str], list[str]]) -> list[tuple[int, str, str]]:
    """The line, the source and the translation of what is finished. The file may go in the other direction."""
    document = read_document(path)
    step = _direction(path, document.languages, codes)
    pairs, line, at = [], 1, 0
    for segment in document.segments:
        line, at = line + document.text.count("\n", at, segment.span[0]), segment.span[0]
        if segment.is_finished and segment.target:
            pairs += [(line, *sides) for sides in sentence_pairs(*(segment.text, segment.target)[::step])]
    return pairs


def sentence_pairs(source: str, target: str) -> list[tuple[str, str]]:
    """What two texts with codes teach. They are translated from break to break, and learned so if they can be."""
    sources, targets = BREAK.split(source), BREAK.split(target)
    parts = zip(sources[::2], targets[::2], strict=True) if len(sources) == len(targets) else [(source, target)]
    pairs = ((untagged(source), untagged(target)) for source, target in parts)
    return [pair for pair in pairs if _is_to_learn(*pair)]


def _is_to_learn(*sides: str) -> bool:
    return all(has_words(side) and len(side) <= limits.CORRECTION for side in sides)


def _direction(path: Path, tags: Sequence[str], codes: tuple[list[str], list[str]]) -> int:
    """A tag that is missing or private may be any language."""

    def fitting(step: int) -> list[bool]:
        return [any(is_language(tag, code) for code in own) for tag, own in zip(tags, codes[::step], strict=True)]

    for step in sorted((1, -1), key=lambda step: -sum(fitting(step))):
        if all(fits or not known(tag) for tag, fits in zip(tags, fitting(step), strict=True)):
            return step
    raise PresemtError(
        f"{path}: it names {' and '.join(filter(None, tags))}, not {codes[0][0]} and {codes[1][0]}; "
        "if one is the same language, give the file's code after it in the recipe, as in `language = xyz xy`"
    )


def read_sides(source: Path, target: Path) -> list[list[str]]:
    """The texts of two files that translate each other: by verse, by time, or line by line."""
    kinds = [format_of(source), format_of(target)]
    if kinds == [TEXT, TEXT]:
        return read_parallel(source, target)
    if kinds != ["usfm", "usfm"] and not {"srt", "vtt"}.issuperset(kinds):
        raise PresemtError(
            f"{source} and {target}: these cannot be paired; give two text files, two USFM books or two subtitle "
            "files, or one PO or XLIFF file for both languages"
        )
    first, second = read_document(source), read_document(target)
    if first.title and second.title and first.title != second.title:
        raise PresemtError(f"{source} is the book {first.title} but {target} is {second.title}; give the same book")
    pairs = [pair for pair in _by_extent(first.segments, second.segments) if _is_to_learn(*pair)]
    if not pairs:
        raise PresemtError(f"{source} and {target}: no verse or time has text in both; try `presemt align`")
    return list(map(list, zip(*pairs, strict=True)))


def _by_extent(sources: list[Segment], targets: list[Segment]) -> Iterator[tuple[str, ...]]:
    """Segments that overlap are joined until both sides end together."""
    placed = [(each.extent, side, each) for side, own in enumerate((sources, targets)) for each in own if each.extent]
    groups: list[tuple[list[Segment], list[Segment]]] = []
    for extent, side, segment in sorted(placed, key=lambda each: each[0][0]):
        recent = [each.extent for own in groups[-1] for each in own[-3:] if each.extent] if groups else []
        if not any(_overlap(extent, other) for other in recent):
            groups.append(([], []))
        groups[-1][side].append(segment)
    for group in groups:
        texts = [[untagged(each.text) for each in own] for own in group]
        # Such are two speakers in one cue.
        are_parallel = len(texts[0]) == len(texts[1]) and all(len({each.extent for each in own}) == 1 for own in group)
        yield from zip(*texts, strict=True) if are_parallel else [tuple(" ".join(own).strip() for own in texts)]


def _overlap(first: tuple[int, int], second: tuple[int, int]) -> bool:
    common = min(first[1], second[1]) - max(first[0], second[0])
    return common > 0 and common >= _LEAST_OVERLAP * min(first[1] - first[0], second[1] - second[0])
