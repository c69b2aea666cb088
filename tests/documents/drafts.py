"""Stand-ins for a pair, with which a format is tested by itself."""

import io
import re
from pathlib import Path

from presemt_tools.core.documents.codes import CODE
from presemt_tools.core.documents.document import Translation
from presemt_tools.core.documents.formats import load_document

INPUTS = Path(__file__).with_name("inputs")


def parsed(text, kind):
    return load_document(io.BytesIO(text if isinstance(text, bytes) else text.encode()), "file", kind)


def texts(text, kind):
    return [segment.text for segment in parsed(text, kind).segments]


def shouted(text):
    return "".join(part if at % 2 else part.upper() for at, part in enumerate(re.split(f"({CODE.pattern})", text)))


def backwards(text):
    """Every code out of its place."""
    return "".join(reversed(re.findall(rf"{CODE.pattern}|\w+|.", text)))


def translated(text, kind, translate=shouted, is_confirmed=False):
    document = parsed(text, kind)
    new = {each: Translation(translate(each.text), is_confirmed) for each in document.segments if each.target is None}
    return document.written(new, ("es", "en"))
