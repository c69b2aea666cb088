"""Reading FreeDict's dictionaries in their TEI source form."""

from collections.abc import Iterator

from presemt_tools.dictionaries.entry import Entry, Skipped, sense_weight
from presemt_tools.dictionaries.glosses import Gloss, pair_glosses
from presemt_tools.files.xmlfile import Element, local_name, text_of

_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")
_GRAMMAR = ("pos", "gen", "number", "gram")
# These kinds of <usg> explain a sense without narrowing its use.
_HINTS = ("hint", "colloc", "obj", "subj", "syn", "gram")


def read_tei(root: Element, skipped: Skipped) -> Iterator[Entry]:
    for entry in root.iter("{*}entry", "{*}re"):
        headwords = []
        for form in entry.iterfind("{*}form"):
            for spelling in form.iter("{*}orth"):
                if spelling.getparent().get("type", "").startswith("infl"):
                    skipped["an inflected form of a headword"] += 1
                else:
                    headwords.append(_describe(form, _describe(entry, Gloss(text_of(spelling)))))
        senses: dict[Element, list[Gloss]] = {}
        for sense, gloss in _translations(entry, Gloss("")):
            senses.setdefault(sense, []).append(gloss)
        if not headwords or not senses:
            skipped["no translation" if headwords else "no headword"] += 1
        for headword in headwords:
            for rank, glosses in enumerate(senses.values()):
                yield from pair_glosses(headword, glosses, sense_weight(rank), skipped)


def _translations(sense: Element, context: Gloss) -> Iterator[tuple[Element, Gloss]]:
    """Each translation with its sense. Those inside examples and notes are not reached."""
    for child in sense:
        name = local_name(child)
        if name in ("sense", "hom"):
            yield from _translations(child, _describe(child, context))
        elif name == "trans" or (name == "cit" and child.get("type") in _TRANSLATION_TYPES):
            for path in ("{*}quote", "{*}tr", "{*}form/{*}orth"):
                for quote in child.iterfind(path):
                    yield sense, _describe(child, context)._replace(text=text_of(quote))


def _describe(element: Element, gloss: Gloss) -> Gloss:
    """The gloss with the grammar and the labels that an element gives."""
    parts = [*element, *element.iterfind("{*}gramGrp/*")]
    grammar = ", ".join(text_of(part) for part in parts if local_name(part) in _GRAMMAR)
    labels = [text_of(usage) for usage in element.iterfind("{*}usg") if usage.get("type") not in _HINTS]
    return Gloss(gloss.text, grammar or gloss.grammar, (*gloss.labels, *labels))
