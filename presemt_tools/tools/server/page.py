"""What the page in static/ asks of the server. These routes are not a public interface."""

import io
from pathlib import PurePath
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, abort, current_app, request, send_file

from presemt_tools.core.documents.codes import mended
from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.formats import format_of, load_document
from presemt_tools.core.files import limits
from presemt_tools.learning.alignment.documents import sentence_pairs
from presemt_tools.learning.building.corrections import SENTENCES
from presemt_tools.tools.documents.drafting import translate_texts
from presemt_tools.tools.documents.languages import language_warnings
from presemt_tools.tools.server.desk import Desk, Row, Stored
from presemt_tools.tools.server.fields import text_field
from presemt_tools.tools.server.pairs import Pairs, ServedPair
from presemt_tools.tools.server.rows import rows_of, written
from presemt_tools.tools.teacher import tidy

Json = dict[str, Any]
_DOCUMENT = "/page/documents/<int(max=1000000000):document>"
_ROW = f"{_DOCUMENT}/rows/<int(max=1000000000):number>"
_MOST_ROWS, _LONGEST_ROW = 20_000, 10_000
_SIMILAR = 0.65  # Sentences that are less alike would only distract.


def page_routes(pairs: Pairs, desk: Desk) -> Blueprint:
    routes = Blueprint("page", __name__)

    @routes.get("/")
    def page() -> Response:
        return current_app.send_static_file("index.html")

    @routes.get("/page/documents")
    def list_documents() -> Json:
        served = {pair.name: pair.language_names for pair in pairs.all()}
        return {"pairs": list(served.items()), "documents": [each for each in desk.listed() if each["pair"] in served]}

    @routes.post("/page/documents")
    def add_document() -> Json:
        pair, name = pairs.named(text_field("pair")), " ".join(text_field("name").split())
        kind = "markdown" if PurePath(name).suffix.lower() in (".md", ".markdown") else format_of(name)
        stored = Stored(pair.name, name, kind, request.get_data())
        rows = list(rows_of(document := _read(stored), pair.cutter()))
        if not 0 < len(rows) <= _MOST_ROWS:
            abort(400, f"{name}: " + (f"more than {_MOST_ROWS:,} sentences; split it" if rows else "it has no text"))
        if long := next((row for row in rows if len(row.source) > _LONGEST_ROW), None):
            raise limits.line_too_long(name, document.line_at(document.segments[long.segment].span[0]), _LONGEST_ROW)
        return {"id": desk.add(stored, rows), "warnings": language_warnings(document, pair.tags)}

    @routes.get(_DOCUMENT)
    def show_document(document: int) -> Json:
        stored = desk.stored(document)
        pair = pairs.named(stored.pair)
        rows = [row._asdict() for row in desk.rows(document)]
        return {"name": stored.name, "tags": pair.tags, "languages": pair.language_names, "rows": rows}

    @routes.delete(_DOCUMENT)
    def remove_document(document: int) -> Json:
        desk.remove(document)
        return {}

    @routes.get(f"{_DOCUMENT}/file")
    def save_document(document: int) -> Response:
        stored = desk.stored(document)
        pair, parsed, path = pairs.named(stored.pair), _read(stored), PurePath(stored.name)
        text = written(parsed, desk.rows(document), pair.translate_texts, pair.tags)
        name = f"{path.stem}.{pair.tags[1]}{'.po' if path.suffix == '.pot' else path.suffix}"
        response = send_file(io.BytesIO(text.encode()), "application/octet-stream")
        response.headers.update({"Name": quote(name), "Remarks": quote("; ".join(parsed.remarks))})
        return response

    @routes.post(f"{_DOCUMENT}/terms")
    def add_term(document: int) -> Json:
        with pairs.named(desk.pair_of(document)).teacher() as teacher:
            return {"warnings": teacher.learn_term(text_field("source"), text_field("target"))}

    @routes.get(_ROW)
    def draft_row(document: int, number: int) -> Json:
        return _draft(pairs.named(desk.pair_of(document)), desk.row(document, number).source)

    @routes.put(_ROW)
    def change_row(document: int, number: int) -> Json:
        """An empty text gives the row back to the machine. `lesson` is `learn` to confirm it, or `forget` to undo."""
        pair, place = pairs.named(desk.pair_of(document)), (document, number)
        row, lesson = desk.row(*place)._replace(text=text_field("text").strip()), text_field("lesson", "")
        if row.state == "finished":
            abort(400, "the document came with this translation, so it is not changed here")
        # The text is safe before anything can fail, and it is confirmed only once it has been learned.
        desk.change(*place, "edited" if row.text else "draft", row.text)
        if lesson == "forget":
            _forget(pair, desk, place)
        elif lesson == "learn" and row.text:
            is_learned = _learn(pair, desk, row, place)
            desk.change(*place, "confirmed", row.text)
            return {"learned": is_learned}
        return {}

    return routes


def _read(stored: Stored) -> Document:
    return load_document(io.BytesIO(stored.content), stored.name, stored.kind)


def _draft(pair: ServedPair, source: str) -> Json:
    """A row's draft, like that of `Translator.drafts` but with the inline codes in its text."""
    drafts: list[Json] = []

    def plain(lines: list[str]) -> list[str]:
        drafts.extend(map(pair.draft, lines))
        return [draft["text"] for draft in drafts]

    (text,) = translate_texts([source], plain, pair.translate_markup)
    return {
        "text": text,
        "known": all(draft["origin"] == "memory" for draft in drafts),
        "words": [word for draft in drafts for word in draft["words"]],
        "similar": [each for draft in drafts for each in draft["similar"][:2] if each["similarity"] >= _SIMILAR],
    }


def _learn(pair: ServedPair, desk: Desk, row: Row, place: tuple[int, int]) -> bool:
    lessons = sentence_pairs(row.source, mended(row.source, row.text))  # as it will be saved
    with pair.teacher() as teacher:
        for source, target in lessons:
            old = teacher.correction_of(source)
            teacher.learn_pair(source, target)
            desk.note_lesson(pair.name, source, old, tidy(target), place)
    return bool(lessons)


def _forget(pair: ServedPair, desk: Desk, place: tuple[int, int]) -> None:
    """What the confirmation replaced comes back. What has been taught since stays."""
    with pair.teacher() as teacher:
        for source, old, new in desk.withdraw_lessons(place):
            if new == old or teacher.correction_of(source) != old:
                continue
            if new is None:
                teacher.forget([source], [SENTENCES])
            else:
                teacher.learn_pair(source, new)
