"""Reading the sentence pairs of a translation memory in TMX."""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, local_name, read_xml
from presemt_tools.core.settings.language_tags import is_language, known
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
# In a segment these hold the markup of the original document, not text.
_CODES = ("bpt", "ept", "it", "ph", "ut")
_BREAKS = ("lb", "pb", "cb", "x-tab", "x-lb", "x-br", "tab")
_BREAKING_CODE = ("<br", "\\n", "\\line", "\\par", "\\tab", "<w:br", "<w:tab", "&nbsp;")


def read_tmx(path: Path, codes: tuple[list[str], list[str]]) -> list[tuple[int, str, str]]:
    """`codes` lists, for each side, the language codes under which the file may have it."""
    units = []
    for unit in read_xml(path).iter("{*}tu"):
        texts = {
            _tidy(variant.get(_LANGUAGE) or variant.get("lang") or ""): with_single_spaces(
                "".join(map(_text, variant.iterfind("{*}seg")))
            )
            for variant in unit.iterfind("{*}tuv")
        }
        units.append((unit.sourceline, texts))
    present = [tag for tag, _ in Counter(tag for _, texts in units for tag in texts).most_common()]
    source, target = (_variants(present, own, other) for own, other in (codes, codes[::-1]))
    unclaimed = [tag for tag in present if tag not in source + target]
    if bool(source) != bool(target) and len(unclaimed) == 1 and not known(unclaimed[0]):
        source, target = source or unclaimed, target or unclaimed  # A private code can only be the other side.
    if not source or not target:
        raise PresemtError(
            f"{path}: its languages are {', '.join(sorted(present)) or 'none'}, not {codes[0][0]} and {codes[1][0]}; "
            "if one is the same language, give the file's code after it in the recipe, as in `language = xyz xy`"
        )

    def first(texts: dict[str, str], variants: Sequence[str]) -> str:
        return next(filter(None, map(texts.get, variants)), "")

    pairs = [(line, first(texts, source), first(texts, target)) for line, texts in units]
    if 2 * (whole := sum(all(pair) for pair in pairs)) < len(pairs):
        print(f"{path}: only {whole:,} of {len(pairs):,} units have both {source[0]} and {target[0]}", file=sys.stderr)
    return pairs


def _tidy(tag: str) -> str:
    return tag.strip().lower().replace("_", "-")


def _text(element: Element) -> str:
    if local_name(element) in _CODES:
        code = "".join(element.itertext()).lower()
        return " " * (element.get("type", "").lower() in _BREAKS or code.startswith(_BREAKING_CODE) or code.isspace())
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _variants(present: Sequence[str], own: Sequence[str], other: Sequence[str]) -> list[str]:
    """The file's tags for one side, best first. Another script, or the other side's region, is none of them."""
    own, other = (list(map(_tidy, each)) for each in (own, other))
    wanted = {part for code in own for part in code.split("-")[1:]}
    scripts = {part for part in wanted if len(part) == 4}

    def fits(tag: str) -> bool:
        in_other_script = scripts and any(len(part) == 4 and part not in scripts for part in tag.split("-")[1:])
        is_theirs = tag in other and tag not in own
        return any(is_language(tag, code) for code in own) and not (in_other_script or is_theirs)

    def rank(tag: str) -> tuple[int, int]:
        parts = set(tag.split("-")[1:])
        return -len(parts & wanted), len(parts - wanted) if wanted else 0

    return sorted(filter(fits, present), key=rank)
