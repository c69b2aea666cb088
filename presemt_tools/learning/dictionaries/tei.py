"""Reading FreeDict's dictionaries in their TEI source form."""

import re
from collections import Counter
from collections.abc import Iterator

from presemt_tools.core.files.xmlfile import Element, local_name, text_of
from presemt_tools.learning.dictionaries.entry import Entry, Skipped, sense_weight
from presemt_tools.learning.dictionaries.glosses import Gloss, pair_glosses, without_asides
from presemt_tools.learning.dictionaries.names import name_lists

_TRANSLATION_TYPES = ("trans", "translation", "translationEquivalent")
_SEPARATOR = re.compile(r" ?[,;] | ?[،؛、，；] ?")
_GRAMMAR = ("pos", "gen", "number", "gram")
# These kinds of <usg> explain a sense without narrowing its use.
_HINTS = ("hint", "colloc", "obj", "subj", "syn", "gram")


def read_tei(root: Element, skipped: Skipped) -> Iterator[Entry]:
    entries = list(root.iter("{*}entry", "{*}re"))
    kinds = Counter((_has_translation(each), each.find(".//{*}def") is not None) for each in entries)
    # Where definitions mostly stand beside translations, they are in the headword's own language.
    definitions_translate = kinds[False, True] > kinds[True, True]
    for entry in entries:
        defines = definitions_translate and not _has_translation(entry)
        headwords = []
        for form in entry.iterfind("{*}form"):
            for spelling in form.iter("{*}orth"):
                if spelling.getparent().get("type", "").startswith("infl"):
                    skipped["an inflected form of a headword"] += 1
                else:
                    headwords.append(_describe(form, _describe(entry, Gloss(text_of(spelling)))))
        senses: dict[Element, list[Gloss]] = {}
        for sense, gloss in _translations(entry, Gloss(""), defines):
            senses.setdefault(sense, []).append(gloss)
        if not headwords or not senses:
            skipped["no translation" if headwords else "no headword"] += 1
        for headword in headwords:
            for rank, glosses in enumerate(senses.values()):
                yield from pair_glosses(headword, glosses, sense_weight(rank), skipped)


def _has_translation(entry: Element) -> bool:
    return next(_translations(entry, Gloss(""), defines=False), None) is not None


def _translations(sense: Element, context: Gloss, defines: bool) -> Iterator[tuple[Element, Gloss]]:
    """Each translation with its sense. Those inside examples and notes are not reached."""
    for child in sense:
        name = local_name(child)
        if name in ("sense", "hom"):
            yield from _translations(child, _describe(child, context), defines)
        elif name == "trans" or (name == "cit" and child.get("type") in _TRANSLATION_TYPES):
            quotes = (quote for path in ("{*}quote", "{*}tr", "{*}form/{*}orth") for quote in child.iterfind(path))
            yield from ((sense, each) for quote in quotes for each in _listed(quote, _describe(child, context)))
        elif name == "cit" and not child.get("type"):
            quotes = (quote for quote in child.iterfind("{*}quote") if quote.get("type") in _TRANSLATION_TYPES)
            yield from ((sense, each) for quote in quotes for each in _listed(quote, _describe(child, context)))
        elif name == "def" and defines:
            yield from ((sense, each) for each in _listed(child, context))


def _listed(element: Element, context: Gloss) -> list[Gloss]:
    """A list of translations may stand in one element. Infinitives alone show that they are verbs."""
    text = " ".join(without_asides(text_of(element)).split())
    items = [text] if text.endswith((".", "!", "?")) and " " in text else _SEPARATOR.split(text)
    markers = tuple(f"{each} " for each in name_lists("placeholders")["infinitive"])
    are_verbs = len(items) > 1 and all(each.startswith(markers) for each in items)
    return [Gloss(each, context.grammar or "v" * are_verbs, context.labels) for each in items]


def _describe(element: Element, gloss: Gloss) -> Gloss:
    """The gloss with the grammar and the labels that an element gives."""
    parts = [*element, *element.iterfind("{*}gramGrp/*")]
    grammar = ", ".join(text_of(part) for part in parts if local_name(part) in _GRAMMAR)
    labels = [text_of(usage) for usage in element.iterfind("{*}usg") if usage.get("type") not in _HINTS]
    return Gloss(gloss.text, grammar or gloss.grammar, (*gloss.labels, *labels))
