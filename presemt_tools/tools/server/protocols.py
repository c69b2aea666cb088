"""The HTTP interfaces of LibreTranslate and of Apertium's APy. They share /translate, where APy's has `langpair`."""

import json
import re
from functools import partial
from typing import Any

from flask import Blueprint, Response, abort

from presemt_tools.core.documents.html import Html
from presemt_tools.core.settings.language_tags import english_name
from presemt_tools.tools.documents.drafting import translate_document
from presemt_tools.tools.server.fields import as_text, fields, text_field
from presemt_tools.tools.server.pairs import Pairs, ServedPair

_LINE_END = re.compile(r"(\r?\n)")
_MOST_TO_DETECT = 500  # characters


def protocol_routes(pairs: Pairs) -> Blueprint:
    routes = Blueprint("protocols", __name__)

    @routes.route("/translate", methods=["GET", "POST"])
    def translate() -> Response | dict[str, Any]:
        return _translate_for_apy(pairs) if "langpair" in fields() else _translate_for_libre(pairs)

    @routes.post("/suggest")
    def suggest() -> dict[str, bool]:
        sides = [[line for line in _LINE_END.split(text_field(name)) if line.strip()] for name in ("q", "s")]
        if not sides[0] or len(sides[0]) != len(sides[1]):
            abort(400, "`q` is the source and `s` its translation; both need text, in as many lines")
        with _chosen(pairs, sides[0][0]).teacher() as teacher:
            for source, target in zip(*sides, strict=True):
                teacher.learn_pair(source, target)
        return {"success": True}

    @routes.post("/detect")
    def detect() -> list[dict[str, Any]]:
        return [_detected(*each) for each in _by_known_words(pairs.all(), text_field("q"))]

    @routes.route("/languages", methods=["GET", "POST"])
    def languages() -> list[dict[str, Any]]:
        directions = dict.fromkeys(pair.tags for pair in pairs.all())
        return [
            {"code": tag, "name": english_name(tag), "targets": [each[1] for each in directions if each[0] == tag]}
            for tag in sorted({tag for tags in directions for tag in tags})
        ]

    @routes.route("/listPairs", methods=["GET", "POST"])
    def list_pairs() -> Response:
        """Weblate offers only what is listed, and for most languages it knows only the short code."""
        directions = dict.fromkeys(each for pair in pairs.all() for each in (pair.codes, pair.tags))
        return _apy_answer([{"sourceLanguage": source, "targetLanguage": target} for source, target in directions])

    return routes


def _translate_for_apy(pairs: Pairs) -> Response:
    source, _, target = text_field("langpair").partition("|")
    has_marks = str(fields().get("markUnknown", "yes")).lower() in ("yes", "true", "1")
    is_html = text_field("format", "html").startswith("html")
    text = _translated(pairs.between(source, target)[0], text_field("q"), is_html, has_marks)
    return _apy_answer({"translatedText": text})


def _apy_answer(content: object) -> Response:
    """APy's JSON, with a space after each colon, since OmegaT 3 searches the text for it."""
    body = {"responseData": content, "responseDetails": None, "responseStatus": 200}
    return Response(json.dumps(body, ensure_ascii=False), content_type="application/json; charset=UTF-8")


def _translate_for_libre(pairs: Pairs) -> dict[str, Any]:
    given, kind = fields().get("q"), text_field("format", "text")
    if kind not in ("text", "html"):
        abort(400, f"`format` is text or html, not `{kind}`")
    texts = [as_text(each, "q") for each in (given if isinstance(given, list) else [given])]
    pair = _chosen(pairs, " ".join(texts))
    answer: dict[str, list[Any]] = {"translatedText": [_translated(pair, text, kind == "html") for text in texts]}
    if text_field("source") == "auto":
        answer["detectedLanguage"] = [_detected(*_by_known_words([pair], text)[0]) for text in texts]
    if fields().get("alternatives") not in (None, 0, "0"):
        answer["alternatives"] = [[] for _ in texts]
    return answer if isinstance(given, list) else {name: values[0] for name, values in answer.items()}


def _translated(pair: ServedPair, text: str, is_html: bool, has_marks: bool = False) -> str:
    plain = partial(pair.translate, has_marks=has_marks)
    # Weblate writes a placeholder as [X4X]. In braces it is literal text, so it is never respelled or dropped.
    text = re.sub(r"\[(X\d+X)\]", r"{weblate\1}", text)
    if is_html:
        text = translate_document(Html(text, "`q`"), plain, pair.translate_markup, pair.tags)
    else:
        parts = _LINE_END.split(text)
        parts[::2] = plain(parts[::2])
        text = "".join(parts)
    return re.sub(r"\*?" * has_marks + r"\{weblate(X\d+X)\}", r"[\1]", text)


def _chosen(pairs: Pairs, text: str) -> ServedPair:
    fitting = pairs.between(source := text_field("source"), text_field("target"))
    return _by_known_words(fitting, text)[0][0] if source == "auto" and fitting[1:] else fitting[0]


def _by_known_words(pairs: list[ServedPair], text: str) -> list[tuple[ServedPair, float]]:
    """Each pair with the share of its translation that is not marked unknown, the likeliest language first."""
    line = " ".join(text[:_MOST_TO_DETECT].lower().split())  # Names get no mark.
    marked = {pair: pair.translate([line], has_marks=True)[0] for pair in pairs}
    shares = {pair: len(re.sub(r"[*@]\w+", "", each)) / max(1, len(each)) for pair, each in marked.items()}
    return sorted(shares.items(), key=lambda each: -each[1])


def _detected(pair: ServedPair, confidence: float) -> dict[str, Any]:
    return {"language": pair.tags[0], "confidence": round(100 * confidence)}
