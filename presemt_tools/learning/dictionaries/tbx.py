"""Reading a termbase in TBX, of 2008 (`martif`) or 2019 (`tbx`)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, local_name, text_of
from presemt_tools.core.settings.language_tags import is_language
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, Entry, Extras, Skipped, sense_weight
from presemt_tools.learning.dictionaries.glosses import Gloss, pair_glosses

TBX_ROOTS = ("martif", "tbx")
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_STATUSES = ("administrativeStatus", "normativeAuthorization", "usageStatus")
_REJECTED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")


def read_tbx(path: Path, root: Element, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    """A rejected term is still understood in the source, but never written in the target."""
    concepts = [
        [(each.get(_LANGUAGE) or each.get("lang", ""), each) for each in concept.iter("{*}langSet", "{*}langSec")]
        for concept in root.iter("{*}termEntry", "{*}conceptEntry")
    ]
    present = list(Counter(tag for concept in concepts for tag, _ in concept))
    sides = _sides(path, present, root.get(_LANGUAGE, ""), extras.codes)
    for concept in concepts:
        sources, targets = ([term for tag, each in concept if tag in own for term in _terms(each)] for own in sides)
        allowed = [(gloss, status) for gloss, status in targets if not status.startswith(_REJECTED)]
        allowed.sort(key=lambda term: not term[1].startswith("preferred"))
        if not (sources and allowed):
            skipped[EMPTY_SIDE] += 1
        for source, _ in sources:
            for rank, (target, _) in enumerate(allowed):
                yield from pair_glosses(source, [target], sense_weight(rank), skipped)


def _sides(path: Path, present: list[str], main: str, codes: Sequence[Sequence[str]]) -> list[list[str]]:
    """The file's tags for each side. Where we know no codes, its main language is the source."""
    if not any(codes) and len(present) == 2:
        return [[tag] for tag in sorted(present, key=lambda tag: not is_language(tag, main))]
    sides = [[tag for tag in present if any(is_language(tag, code) for code in own)] for own in codes]
    if not all(sides):
        wanted = " and ".join(own[0] for own in codes if own) or "two"
        raise PresemtError(
            f"{path}: its languages are {', '.join(present) or 'none'}, not {wanted}; "
            "if one is the same language, give the file's code after it in the recipe, as in `language = xyz xy`"
        )
    return sides


def _terms(section: Element) -> Iterator[tuple[Gloss, str]]:
    """The terms of one language's section, each with its status."""
    for term in section.iter("{*}term"):
        notes = {each.get("type") or local_name(each): text_of(each).strip() for each in term.getparent().iter("{*}*")}
        status = "".join(notes.get(name, "") for name in _STATUSES).lower().replace(" ", "")
        yield Gloss(text_of(term), notes.get("partOfSpeech", "")), status
