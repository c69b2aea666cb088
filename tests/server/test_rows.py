"""A document that goes through the page's rows comes out as if its segments were translated whole."""

import pytest
from helpers import ROOT

from presemt_tools.core.documents.document import Translation
from presemt_tools.core.documents.formats import read_document
from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.tools.server.rows import rows_of, written


def changed(text):
    return text.replace("e", "3")


@pytest.mark.parametrize("name", ["messages.po", "leaflet.xlf", "film.srt", "story.usfm", "guide.md"])
def test_every_format_is_saved_whole(name):
    document = read_document(ROOT / "tests/documents/inputs" / name, "markdown" if name == "guide.md" else None)
    whole = {each: Translation(changed(each.text)) for each in document.segments if each.target is None}
    rows = list(rows_of(document, SentenceCutter()))
    saved = written(document, rows, lambda sources: list(map(changed, sources)), ("es", "en"))
    assert saved == document.written(whole, ("es", "en")) != document.text
