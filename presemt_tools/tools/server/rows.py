"""A document as the page's rows, and the document again from them."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from presemt_tools.core.documents.codes import has_words, mended
from presemt_tools.core.documents.document import Document, Languages, Translation
from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.errors import PresemtError
from presemt_tools.tools.server.desk import Row, State


def rows_of(document: Document, cutter: SentenceCutter) -> Iterator[Row]:
    for number, segment in enumerate(document.segments):
        if not has_words(segment.text):
            continue
        if segment.target is not None:
            state: State = "finished" if segment.is_finished else "edited"
            yield Row(number, "", segment.text, "", segment.note, state, segment.target)
            continue
        before, *parts = cutter.parts(segment.text)
        note = segment.note
        for source, after in zip(parts[::2], parts[1::2], strict=True):
            yield Row(number, before, source, after, note)
            before = note = ""


def written(
    document: Document, rows: Sequence[Row], translate: Callable[[list[str]], list[str]], languages: Languages
) -> str:
    """Rows that were not touched get a draft. A segment is a draft until all its rows are confirmed."""
    sources = [row.source for row in rows if row.state == "draft"]
    drafts = dict(zip(sources, translate(sources), strict=True))
    segments = dict(enumerate(document.segments))
    translations = {each: Translation(each.text) for each in document.segments if each.text and each.target is None}
    for number, group in groupby(rows, lambda row: row.segment):
        own, segment = list(group), segments.get(number)
        if not segment or segment.text != "".join(row.before + row.source + row.after for row in own):
            raise PresemtError(f"{document.name}: this version reads it otherwise; open the file again")
        texts = (drafts[row.source] if row.state == "draft" else mended(row.source, row.text) for row in own)
        text = "".join(row.before + text + row.after for row, text in zip(own, texts, strict=True))
        is_confirmed = all(row.state == "confirmed" for row in own)
        if is_confirmed or text != segment.target:
            translations[segment] = Translation(text, is_confirmed)
    return document.written(translations, languages)
