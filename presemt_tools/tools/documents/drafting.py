"""Translating texts that have inline codes.

The words are those of the text without its tags, so tags never cost a remembered sentence or a better order. To learn
where the tags go, the text is translated once more with them as the stream's wordbound blanks.
"""

import re
from collections.abc import Callable, Iterable, Sequence

from presemt_tools.core.documents.codes import (
    BREAK,
    TAG,
    carried,
    closes,
    has_words,
    mended,
    once_each,
    partner,
    peeled,
    untagged,
)
from presemt_tools.core.documents.document import Document, Languages, Translation
from presemt_tools.core.files import limits
from presemt_tools.core.stream.writer import escape
from presemt_tools.pair.built import Options

# From lines to their translations.
Lines = Callable[[list[str]], Iterable[str]]

_WORD_AND_MARK = re.compile(r"(?<!\w)(\w+)<(\d+)/>(?!\w)")
_STREAM = re.compile(r"\\(.)|\[\[([^\]]*)\]\]|[\[\]]", re.DOTALL)


def with_markup(options: Options) -> Options:
    return options._replace(from_apertium=True, for_apertium=True, marks=False, candidates=0)


def translate_document(document: Document, plain: Lines, marked: Lines, languages: Languages) -> str:
    """`marked` translates with the options `with_markup`. What has a translation already keeps it."""
    segments = [segment for segment in document.segments if segment.target is None and segment.text]
    for segment in segments:
        if len(segment.text) > limits.TEXT_LINE:
            raise limits.line_too_long(document.name, document.line_at(segment.span[0]), limits.TEXT_LINE)
    drafts = translate_texts([segment.text for segment in segments], plain, marked)
    return document.written(dict(zip(segments, map(Translation, drafts), strict=True)), languages)


def translate_texts(texts: Sequence[str], plain: Lines, marked: Lines) -> list[str]:
    cut = [list(map(peeled, BREAK.split(text))) for text in texts]
    sources = list(dict.fromkeys(source for lines in cut for _, source, _ in lines if has_words(source)))
    drafts = dict(zip(sources, with_codes(sources, plain(list(map(untagged, sources))), marked), strict=True))
    return ["".join(before + drafts.get(source, source) + after for before, source, after in lines) for lines in cut]


def with_codes(sources: Sequence[str], translations: Iterable[str], marked: Lines) -> list[str]:
    """Translations of the untagged sources, with all their codes."""
    lines = {source: line for source in sources if "[[" in (line := _deformatted(source))}
    models = dict(zip(lines, marked(list(lines.values())), strict=True)) if lines else {}
    results = []
    for source, text in zip(sources, translations, strict=True):
        text = TAG.sub("", text)
        if source in models:
            tags = set(TAG.findall(source))
            model = once_each(_reformatted(models[source], tags), tags)
            text = model if TAG.sub("", model) == text else carried(model, text, tags)
        results.append(mended(source, text))
    return results


def _deformatted(text: str) -> str:
    """A mark that touches a word goes with it. Other marks stay out, since they would hold the words in place."""
    text = _WORD_AND_MARK.sub(r"<\2>\1</\2>", text)
    tags = set(TAG.findall(text))
    text = TAG.sub(lambda tag: tag[0] if partner(tag[0]) in tags else " " * tag[0].endswith("/>"), text)
    pieces = re.split(f"({TAG.pattern})", re.sub(" +", " ", text))
    return "".join(
        escape(piece) if not at % 2 else "[[/]]" if closes(piece) else f"[[c{piece[1:-1]}]]"
        for at, piece in enumerate(pieces)
    )


def _reformatted(line: str, tags: set[str]) -> str:
    stack: list[list[str]] = []

    def text_for(match: re.Match[str]) -> str:
        if match[2] is None:
            return match[1] or ""
        if match[2] == "/":
            numbers = stack.pop() if stack else []
            return "".join(tag for each in reversed(numbers) for tag in (f"</{each}>", f"<{each}/>") if tag in tags)
        stack.append(re.findall(r"c(\d+)", match[2]))
        return "".join(tag for each in stack[-1] if (tag := f"<{each}>") in tags)

    return _STREAM.sub(text_for, line)
