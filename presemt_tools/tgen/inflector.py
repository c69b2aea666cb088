"""From a lemma and its features to the word forms that fit them."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from math import log10

from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import WRITTEN, Word
from presemt_tools.tgen.agreement import Agreement, Mask
from presemt_tools.tgen.frames import ADPOSITION_CASE, PARTICLE, Frames
from presemt_tools.tgen.paradigms import Cell, Paradigms

UNGENERATED = "#"
_MOST_FORMS = 6
_AS_LISTED = 1.0
_LACKING = 4.0
# Beside a plainer form, one that the corpus has this seldom is an oddity.
_SLIPS = 0.005


@dataclass
class Form:
    text: str
    cost: float
    mask: Mask  # the combinations of agreeing features that it can express
    mark: str = ""


class Inflector:
    def __init__(self, paradigms: Paradigms, counted: Frames, language: Language) -> None:
        self._paradigms = paradigms
        self.frames, self.language = counted, language
        self.agreement = Agreement(language.agreement)
        self.forms = lru_cache(1 << 15)(self._forms)
        self._cells = lru_cache(1 << 12)(self._find_cells)
        self._misfit = lru_cache(1 << 14)(self._find_misfit)
        writing = language.writing
        self._number_marks = str.maketrans({"_": writing.group_mark or " ", ".": writing.decimal_mark or "."})

    def _forms(self, word: Word) -> tuple[Form, ...]:
        """A feature for which the corpus has no form of this word is said by its periphrasis, if it has one."""
        for helper, feature in self.language.periphrases.items():
            if word.has(feature) and not word.feature(WRITTEN) and not self.attested_form(word, feature):
                plain = self.forms(word._replace(features=tuple([each for each in word.features if each != feature])))
                return tuple([Form(f"{helper} {form.text}", form.cost, form.mask, form.mark) for form in plain])
        return self._own_forms(word)

    def _own_forms(self, word: Word) -> tuple[Form, ...]:
        tag = tags.family(word.tag)
        anything = self.agreement.anything
        if written := word.feature(WRITTEN):
            return (Form(written, 0.0, anything),)
        if word.has("NumForm=Digit") and word.has("NumType=Card"):
            return (Form(word.lemma.translate(self._number_marks), 0.0, anything),)
        if word.features == tags.ORDINAL:
            return (Form(self.language.ordinal(word.lemma), 0.0, anything),)
        if tag == "ADP" and (cases := self.frames.counts(ADPOSITION_CASE, word.lemma)):
            return (Form(word.lemma, 0.0, self.agreement.mask((f"Case={','.join(cases)}",))),)
        names = self.language.inflection.get(tag)
        if word.mark or not names or not word.lemma or (tag == "PROPN" and not word.has("Case=Gen")):
            return (Form(word.lemma, 0.0, self.agreement.mask(word.features), word.mark),)
        features = tuple([feature for feature in word.features if feature.partition("=")[0] in names])
        before, lemma, after = self._inflecting_part(word.lemma, tag)
        cells = self._cells(lemma.lower(), tag)
        if not cells or (tag == "VERB" and not features):
            return (Form(word.lemma, 0.0, anything, UNGENERATED if features and tag in tags.CONTENT else ""),)
        own = self.agreement.mask(tuple(self._paradigms.lexical(lemma.lower(), tag)))
        forms = self._fitting(cells, features)
        # A dictionary may list a form that is inflected already, which is why the corpus has no such lemma.
        if not cells[0].frequency and lemma.lower() not in [form.text.lower() for form in forms]:
            forms.append(Form(lemma, _LACKING if "Tense=Past" in features else _AS_LISTED, forms[0].mask))
        return tuple(
            [Form(before + cased_like(lemma, form.text) + after, form.cost, form.mask & own) for form in forms]
        )

    def _find_cells(self, lemma: str, tag: str) -> list[Cell]:
        """A verb with a separable particle inflects like the verb without it."""
        for particle in self.frames.counts(PARTICLE, lemma) if tag == "VERB" else ():
            return [
                Cell(particle + cell.form, cell.features, cell.frequency)
                for cell in self._paradigms.complete(lemma[len(particle) :], tag)
            ]
        return self._paradigms.complete(lemma, tag)

    def compound_link(self, first: str, second: str) -> str:
        """The link that the corpus has in this compound or, failing that, in most others that start with `first`."""
        links = [*self.language.compound_links, ""]
        for link in links:
            if self._paradigms.attested(first + link + second, "NOUN"):
                return link
        rests = [lemma[len(first) :] for lemma in self._paradigms.nouns_starting(first)]
        used = Counter(
            link
            for rest in rests
            for link in links
            if rest.startswith(link) and self._is_common_noun(rest[len(link) :])
        )
        return used.most_common(1)[0][0] if used else ""

    def _is_common_noun(self, lemma: str) -> bool:
        return len(lemma) > 3 and sum(cell.frequency for cell in self._paradigms.attested(lemma, "NOUN")) > 3

    def attested_form(self, word: Word, feature: str) -> str | None:
        """The form of `word` with this feature, if the corpus uses one."""
        cells = self._paradigms.attested(word.small, tags.family(word.tag))
        return next((cased_like(word.lemma, cell.form) for cell in cells if feature in cell.features), None)

    def _inflecting_part(self, lemma: str, tag: str) -> tuple[str, str, str]:
        """A multiword that the corpus does not know as a whole inflects in one of its words."""
        parts = lemma.split(" ")
        if len(parts) == 1:
            return "", lemma, ""
        places = range(len(parts)) if tag in self.language.head_first else range(len(parts) - 1, -1, -1)
        if tag not in self.language.head_first and self._paradigms.attested(lemma.lower(), tag):
            return "", lemma, ""
        at = next((at for at in places if self._paradigms.attested(parts[at].lower(), tag)), places[0])
        return (
            "".join(part + " " for part in parts[:at]),
            parts[at],
            "".join(" " + part for part in parts[at + 1 :]),
        )

    def _find_misfit(self, wanted: tuple[str, ...], own: tuple[str, ...]) -> tuple[int, int]:
        """How many features a cell lacks, and how many it has too many, agreement aside."""
        asked, shown = self.agreement.others(wanted), self.agreement.others(own)
        return len(asked - shown), len(shown - asked)

    def _fitting(self, cells: list[Cell], features: tuple[str, ...]) -> list[Form]:
        agreement = self.agreement
        misfits = [self._misfit(features, cell.features) for cell in cells]
        least = min(misfits)
        cells = [cell for cell, misfit in zip(cells, misfits, strict=True) if misfit == least]
        masks: dict[str, Mask] = {}
        counts: dict[str, float] = {}
        for cell in cells:
            # A form that names no person or number is used only where no more specific one exists.
            mask = agreement.mask(cell.features)
            for other in cells:
                if len(other.features) > len(cell.features) and {*other.features} > {*cell.features}:
                    is_slip = 0 < other.frequency < _SLIPS * cell.frequency
                    mask = mask if is_slip else mask & ~agreement.mask(other.features)
            masks[cell.form] = masks.get(cell.form, 0) | mask
            counts[cell.form] = counts.get(cell.form, 0.0) + cell.frequency + 0.5
        allowed = agreement.mask(features)
        # Where nothing is asked for, a form that agrees with nothing, like a predicate's, is a choice too.
        fitting = {
            form: mask & allowed for form, mask in masks.items() if mask & allowed or allowed == agreement.anything
        }
        if not fitting:  # The corpus lacks this person, and another in the same number is likeliest to look like it.
            near = agreement.mask(tuple([each for each in features if not each.startswith("Person=")]))
            fitting = {form: mask for form, mask in masks.items() if mask & near} or masks
        ranked = sorted(fitting, key=counts.__getitem__, reverse=True)[:_MOST_FORMS]
        # A lemma that lacks this kind of form, such as a participle, should lose to one that has it.
        lack = _LACKING * any(each.startswith("VerbForm=") and each not in cells[0].features for each in features)
        return [Form(form, lack + log10(counts[ranked[0]] / counts[form]), fitting[form]) for form in ranked]


def cased_like(lemma: str, form: str) -> str:
    if lemma.islower():
        return form
    if lemma.isupper() and len(lemma) > 1:
        return lemma + form[len(lemma) :] if form.lower().startswith(lemma.lower()) else form.upper()
    return "".join(
        letter.upper() if model.isupper() else letter
        for letter, model in zip(form, lemma.ljust(len(form)), strict=False)
    )
