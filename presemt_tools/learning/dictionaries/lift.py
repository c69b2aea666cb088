"""Reading LIFT, in which FieldWorks and WeSay exchange their lexicons."""

from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, text_of
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.definitions import entries_of
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, tidy
from presemt_tools.learning.dictionaries.headwords import Headwords
from presemt_tools.learning.dictionaries.interlinear import sense_text
from presemt_tools.learning.dictionaries.languages import writing_system

# How each morph type is joined to a stem.
JOINTS = {"prefix": "{}-", "proclitic": "{}-", "suffix": "-{}", "enclitic": "-{}"}
_INSIDE_STEMS = ("infix", "circumfix", "simulfix", "suprafix")
# Either may be missing. The form for citing comes first.
_HEADWORDS = ("citation/form", "lexical-unit/form")
_MEANINGS = ("gloss", "definition/form", "reversal/form")


def _texts(parent: Element, path: str, language: str) -> list[str]:
    found = (each for each in parent.iterfind(path) if each.get("lang") == language)
    return [text for each in found for own in each.iterfind("text") if (text := tidy(text_of(own)))]


def _morph_type(element: Element) -> str:
    return next((str(each.get("value")) for each in element.iterfind("trait[@name='morph-type']")), "")


def _senses(parent: Element) -> Iterator[Element]:
    return parent.iter("sense", "subsense")  # type: ignore[no-any-return]


def read_lift(path: Path, root: Element, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    entries = root.findall("entry")
    forms = [form for entry in entries for part in _HEADWORDS for form in entry.iterfind(part)]
    meanings = (each for sense in _senses(root) for part in _MEANINGS for each in sense.iterfind(part))
    own = writing_system((form.get("lang") for form in forms), extras.codes, path, "headwords")
    other = writing_system((each.get("lang") for each in meanings), extras.codes[::-1], path, "glosses")
    headwords = Headwords((text_of(form) for form in forms if form.get("lang") == own), extras.changed)

    def spelled(parent: Element, part: str, kind: str) -> list[str]:
        texts = (each for text in _texts(parent, part, own) for each in headwords.spellings(text))
        return [JOINTS[kind].format(text.strip("-=")) if kind in JOINTS else text for text in texts]

    lemmas: dict[str, Word] = {}
    variants: list[tuple[Element, list[str], bool]] = []
    for entry in entries:
        kind = _morph_type(entry)
        spellings = [text for part in _HEADWORDS for text in spelled(entry, part, kind)]
        if entry.get("dateDeleted") or kind in _INSIDE_STEMS or not spellings:
            skipped["deleted" if entry.get("dateDeleted") else f"a {kind}" if spellings else "no headword"] += 1
            continue
        for variant in entry.iterfind("variant"):
            spellings += spelled(variant, "form", _morph_type(variant) or kind)
        by_tag: dict[str, list[str]] = {}
        tag = ""
        for sense in _senses(entry):
            labels = (each.get("value", "") for each in sense.iterfind("grammatical-info"))
            tag = "PART" if kind in JOINTS else next(map(extras.tag_of, labels), tag * (sense.tag == "subsense"))
            if any(texts := [_texts(sense, part, other) for part in _MEANINGS]):
                by_tag.setdefault(tag, []).append(sense_text(tag, extras.changed, *texts))
                for name in filter(None, (sense.get("id"), entry.get("id"), entry.get("guid"))):
                    lemmas.setdefault(name, Word(spellings[0], tag))
            for example in sense.iterfind("example"):
                sides = _texts(example, "form", own), _texts(example, "translation/form", other)
                extras.examples += [(example.sourceline, *pair) for pair in zip(*sides, strict=False)][:1]
        for tag, definitions in by_tag.items():
            for spelling in dict.fromkeys(spellings if kind in JOINTS else spellings[:1]):
                extras.add_forms(Word(spelling, tag), spellings)
                yield from entries_of(Word(spelling, tag), definitions, skipped)
        variants.append((entry, spellings, bool(by_tag)))
    pointers = {entry.get("id"): _mains(entry, is_glossed) for entry, _, is_glossed in variants}
    for entry, spellings, is_glossed in variants:
        refs = _mains(entry, is_glossed)
        refs += [further for ref in refs if ref not in lemmas for further in pointers.get(ref, ())]
        mains = dict.fromkeys(lemmas[ref] for ref in refs if ref in lemmas)
        for main in mains:
            extras.add_forms(main, spellings)
        if not (mains or is_glossed):
            skipped["no gloss in the recipe's language"] += 1


def _mains(entry: Element, is_glossed: bool) -> list[str]:
    """The entries or senses of which it is a variant. A compound points to its parts with the same relation."""
    found = []
    for relation in entry.iterfind("relation[@ref]"):
        kind, traits = relation.get("type", "").lower(), {each.get("name") for each in relation.iterfind("trait")}
        is_plain = kind in ("_component-lexeme", "main") and "complex-form-type" not in traits
        if "variant-type" in traits or (not is_glossed and (is_plain or "variant" in kind)):
            found.append(relation.get("ref"))
    return found
