"""Reading the sentence pairs of a translation memory in TMX."""

import re
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, local_name, read_xml
from presemt_tools.core.settings.language_tags import known
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.languages import tidy_tag, variants

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
# In a segment these hold the markup of the original document, not text.
_CODES = ("bpt", "ept", "it", "ph", "ut")
_BREAKS = ("lb", "pb", "cb", "x-tab", "x-lb", "x-br", "tab")
_BREAKING_CODE = ("<br", "\\n", "\\line", "\\par", "\\tab", "<w:br", "<w:tab", "&nbsp;")
# OmegaT writes the markup as text, in tags of its own such as <f0>, </f0> and <br1/>.
_OMEGAT_TAG = re.compile(r"</?([a-zA-Z]+)\d+/?>")


def read_tmx(path: Path, codes: tuple[list[str], list[str]]) -> list[tuple[int, str, str]]:
    """`codes` lists, for each side, the language codes under which the file may have it."""
    root = read_xml(path)
    is_omegat = any("omegat" in value.lower() for header in root.iterfind("{*}header") for value in header.values())
    units = []
    for unit in root.iter("{*}tu"):
        texts = {}
        for variant in unit.iterfind("{*}tuv"):
            text = "".join(map(_text, variant.iterfind("{*}seg")))
            if is_omegat:
                text = _OMEGAT_TAG.sub(lambda tag: " " * (tag[1] in ("br", "tab")), text)
            texts[tidy_tag(variant.get(_LANGUAGE) or variant.get("lang") or "")] = with_single_spaces(text)
        units.append((unit.sourceline, texts))
    present = [tag for tag, _ in Counter(tag for _, texts in units for tag in texts).most_common()]
    source, target = (variants(present, own, other) for own, other in (codes, codes[::-1]))
    unclaimed = [tag for tag in present if tag not in source + target]
    if bool(source) != bool(target) and len(unclaimed) == 1 and not known(unclaimed[0]):
        source, target = source or unclaimed, target or unclaimed  # A private code can only be the other side.
    if not source or not target:
        raise PresemtError(
            f"{path}: its languages are {', '.join(sorted(present)) or 'none'}, not {codes[0][0]} and {codes[1][0]}; "
            "if one is the same language, give the file's code after it in the recipe, as in `language = xyz xy`"
        )

    def first(texts: dict[str, str], tags: Sequence[str]) -> str:
        return next(filter(None, map(texts.get, tags)), "")

    pairs = [(line, first(texts, source), first(texts, target)) for line, texts in units]
    if 2 * (whole := sum(all(pair) for pair in pairs)) < len(pairs):
        print(f"{path}: only {whole:,} of {len(pairs):,} units have both {source[0]} and {target[0]}", file=sys.stderr)
    return pairs


def _text(element: Element) -> str:
    if local_name(element) in _CODES:
        code = "".join(element.itertext()).lower()
        return " " * (element.get("type", "").lower() in _BREAKS or code.startswith(_BREAKING_CODE) or code.isspace())
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
