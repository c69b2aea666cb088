"""A request's fields, whether they come in its address, as a form or as JSON."""

import re
from contextlib import suppress
from typing import Any

from flask import abort, request


def fields() -> dict[str, Any]:
    body = None
    with suppress(RecursionError):
        body = request.get_json(silent=True) if request.is_json else {}
    if not isinstance(body, dict):
        abort(400, "the body is not a JSON object")
    return request.values.to_dict() | body


def as_text(value: object, name: str) -> str:
    if not isinstance(value, str):
        abort(400, f"`{name}` is missing or not a string")
    if re.search("[\0\ud800-\udfff]", value):
        abort(400, f"`{name}` is not text, since it holds a NUL or half a character")
    return value


def text_field(name: str, default: str | None = None) -> str:
    value = fields().get(name)
    return as_text(default if value is None else value, name)
