"""Mending the tagger's lemmas with the dictionary's help: wrongly guessed ones, and verbs with a distant particle."""

import os
from collections import Counter
from collections.abc import Collection, Iterable
from functools import lru_cache
from itertools import islice, product
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.files.tables import read_table, write_table
from presemt_tools.core.grammar.clauses import with_features
from presemt_tools.core.lexicon.compounds import has_compounds
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.hyphens import without_hyphen
from presemt_tools.core.lexicon.pronominal import citations, with_pronominal_verbs
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.markup import inheriting
from presemt_tools.core.stream.model import UNANALYSED, Item, Phrase, Reading, Sentence, Unit, Word, unit_of, units_of

KIND = "endings"
_INFLECTING = ("NOUN", "ADJ", "VERB")
_PARTICLES = ("ADP", "ADV", "PART")
_SHORTEST_STEM = 3
_SHORTEST_NAME = 6
_SHORTEST_NOUN = 8
_LONGEST_ENDING = 7
_LONGEST_INFIX = 2
# A rarer change inside verbs belongs to a few irregular ones, and would lead others to a wrong lemma.
_LEAST_INFIX_FORMS = 20
# A tagger may put a word that it does not know into the closed class that inflects alike.
_OPEN_CLASS = {"AUX": "VERB", "DET": "ADJ"}
# In place of a written ending: the tagger's own lemma, to which the dictionary adds this for such a share of words.
_LEMMA, _CITED_SHARE = "(lemma)", 0.1
# Likewise: splitting the listed nouns of this language does not lead to their translations.
_NO_COMPOUNDS = "(no compounds)"
# Likewise: how the dictionary cites a verb with its reflexive pronoun.
_PRONOMINAL = "(pronominal)"
_PHRASE_OF = {"VERB": "VC", "ADJ": "ADJC"}


class Ending(NamedTuple):
    """A word that ends in `written` may be a form of the lemma that ends in `lemma`.

    Where both end in a hyphen, they are a change inside a verb, such as an augment or an infix.
    """

    written: str
    lemma: str
    tag: str
    features: tuple[str, ...]


def write_endings(units: Iterable[Unit], dictionary: Dictionary, path: Path) -> None:
    counts: Counter[Ending] = Counter()
    infixes: Counter[Ending] = Counter()
    forms = dict.fromkeys((_plain(unit.surface), unit.word) for unit in units)
    counts.update(
        _citations({word.entry() for _, word in forms if word.tag in _INFLECTING and not word.mark}, dictionary)
    )
    for surface, word in forms:
        if word.tag in _INFLECTING and is_word(surface) and not word.mark and dictionary.senses(word.lemma, word.tag):
            lemma = _plain(word.lemma)
            stem = len(os.path.commonprefix([surface, lemma]))
            for start in range(max(_SHORTEST_STEM - 1, stem - 2), stem + 1):
                counts[Ending(surface[start:], lemma[start:], word.tag, word.features)] += 1
            if word.tag == "VERB":
                infixes.update(_infix(surface[stem:], lemma[stem:]))
    counts.update({infix: count for infix, count in infixes.items() if count >= _LEAST_INFIX_FORMS})
    if not has_compounds({word.small for _, word in forms if word.tag == "NOUN"}, dictionary):
        counts[Ending(_NO_COMPOUNDS, "", "NOUN", ())] = 1
    verbs = {word.lemma for _, word in forms if word.tag == "VERB"}
    reflexives = {surface for surface, word in forms if word.has("Reflex=Yes") and word.has("Person=3")}
    for citation, count in citations(verbs, reflexives, dictionary).items():
        counts[Ending(_PRONOMINAL, citation, "VERB", ())] = count
    # Each change of ending keeps only the commonest features of each mood, tense and person.
    changes = {_change(each): (each, count) for each, count in reversed(counts.most_common())}
    ranked = sorted(changes.values(), key=lambda change: (-change[1], change[0]))
    rows = ((f"-{each.written}", f"-{each.lemma}", each.tag, " ".join(each.features), n) for each, n in ranked)
    write_table(path, KIND, "ending as written, ending of the lemma, tag, features, count", rows)


def _citations(lemmas: Collection[tuple[str, str]], dictionary: Dictionary) -> dict[Ending, int]:
    """What the dictionary adds to many of the tagger's lemmas, as in `gör` and `görmek`."""
    added = Counter(
        Ending(_LEMMA, key[len(lemma) :], tag, ())
        for lemma, tag in sorted(lemmas)
        if tag not in dictionary.tags_of(lemma)
        for key in islice(dictionary.headwords(lemma), 20)
        if 0 < len(key) - len(lemma) <= _LONGEST_ENDING and tag in dictionary.tags_of(key)
    )
    totals = Counter(tag for _, tag in lemmas)
    return {each: count for each, count in added.items() if count > max(_CITED_SHARE * totals[each.tag], 5)}


def _change(ending: Ending) -> tuple[str, ...]:
    return *ending[:3], *(each for each in ending.features if each.startswith(("Mood", "Tense", "Person", "VerbForm")))


def _infix(written: str, lemma: str) -> list[Ending]:
    """The shortest change at the start of these two, if any, after which they go on alike."""
    cuts = product(range(1, _LONGEST_INFIX + 1), range(_LONGEST_INFIX + 1))
    return [
        Ending(f"{written[:cut]}-", f"{lemma[:other]}-", "VERB", ())
        for cut, other in cuts
        if len(os.path.commonprefix([written[cut:], lemma[other:]])) >= _SHORTEST_STEM
    ][:1]


def read_endings(path: Path) -> Iterable[Ending]:
    return read_table(path, KIND, lambda a, b, tag, features, _: Ending(a[1:], b[1:], tag, tuple(features.split())))


def _plain(text: str) -> str:
    return without_accents(text.lower())


class Mender:
    def __init__(self, dictionary: Dictionary, endings: Iterable[Ending]) -> None:
        self.dictionary = dictionary
        self._endings: dict[str, list[Ending]] = {}
        for ending in endings:
            self._endings.setdefault(ending.written, []).append(ending)
        self._infixes = [each for written, some in self._endings.items() if written.endswith("-") for each in some]
        self._pronominal: list[str] = [each.lemma for each in self._endings.get(_PRONOMINAL, ())]
        self.has_compounds: bool = _NO_COMPOUNDS not in self._endings
        self._better = lru_cache(1 << 16)(self._better_word)
        self.familiarity = lru_cache(1 << 14)(self._familiarity)

    def __call__(self, sentence: Sentence) -> Sentence:
        sentence = _with_article_cases(sentence)
        items, blanks = list(sentence.items), list(sentence.blanks)
        if any(self._better(unit.surface, unit.word) for unit in sentence.units()):
            items = list(map(self._mend_item, items))
        for at in reversed(range(1, len(items))):
            if at < len(items) and items[at].size == 1 and blanks[at] == " " and self._joins_its_verb(items, at):
                del items[at], blanks[at]
            elif at + 1 < len(items) and not (blanks[at] or blanks[at + 1]) and items[at].word.lemma == "-":
                joined = without_hyphen(items[at - 1], items[at], items[at + 1], self.dictionary)
                if joined is not None:
                    items[at - 1 : at + 2] = [joined]
                    del blanks[at : at + 2]
        sentence = Sentence(tuple(items), tuple(blanks))
        return with_pronominal_verbs(sentence, self._pronominal, self.dictionary) if self._pronominal else sentence

    def _mend_item(self, item: Item) -> Item:
        if not isinstance(item, Phrase):
            return self.mended(*units_of(item))
        units = tuple(map(self.mended, item.units))
        if units == item.units:
            return item
        kind = _PHRASE_OF.get(units[0].word.tag, item.type) if len(units) == 1 else item.type
        return Phrase(kind, units, item.head, item.orders)

    def mended(self, unit: Unit) -> Unit:
        word = self._better(unit.surface, unit.word)
        return unit if word is None else unit.with_word(word)

    def _better_word(self, surface: str, word: Word) -> Word | None:
        unit = unit_of(surface, word)
        mended = self._mend(unit)
        return None if mended is unit else mended.word

    def _mend(self, unit: Unit) -> Unit:
        word = unit.word
        if (word.tag == "PROPN" or word.tag in _OPEN_CLASS) and self._is_mistagged(unit):
            unknown = Word(unit.surface, "NOUN", (), UNANALYSED)
            guess = unit.with_word(word._replace(tag=_OPEN_CLASS[word.tag]) if word.tag in _OPEN_CLASS else unknown)
            mended = self._mend(guess)
            return mended if mended != guess and _OPEN_CLASS.get(word.tag) in (None, mended.word.tag) else unit
        if word.tag == "PROPN":
            return self._mend_name(unit)
        if word.tag not in _INFLECTING or (not word.mark and self._lists(word.lemma, word.tag)):
            return unit
        if not word.mark and (cited := self._as_cited(word)):
            return self._with_lemma(unit, cited)
        if listed := self._listed(unit.surface):
            alike = [each for each in listed if each.tag in (word.tag, "")]
            if fitting := [each for each in alike if set(each.features).issubset(word.features)]:
                return self._with_lemma(unit.with_word(word._replace(mark="")), fitting[0].lemma)
            return unit.with_word(self.completed(unit.surface, (alike or listed)[0]))
        found = self._possible_lemmas(unit) or self._without_infix(unit)
        # A tagger that has analysed the word is more often right about its tag than about its lemma.
        if not word.mark and (same := [lemma for lemma, ending in found if ending.tag == word.tag]):
            return self._with_lemma(unit, same[0])
        if found and (word.mark or not self.dictionary.senses(word.lemma, word.tag)) and word.lemma.islower():
            lemma, ending = found[0]
            return unit.with_word(Word(self.dictionary.headword(lemma), ending.tag, ending.features))
        return self._with_number(unit) if word.mark and word.tag == "NOUN" and not word.features else unit

    def _with_number(self, unit: Unit) -> Unit:
        """A noun that nothing knows still shows by its ending whether it is a plural, and so what to respell."""
        surface = unit.word.lemma
        for start in range(max(len(surface) - _LONGEST_ENDING, _SHORTEST_STEM), len(surface)):
            for ending in self._endings.get(surface[start:], ()):
                if ending.tag in ("NOUN", "ADJ"):
                    is_plural = "Number=Plur" in ending.features and ending.written != ending.lemma
                    plural = Word(surface[:start] + ending.lemma, "NOUN", ("Number=Plur",), unit.word.mark)
                    return unit.with_word(plural) if is_plural else unit
        return unit

    def _listed(self, surface: str) -> list[Word]:
        return [each for each in self.dictionary.lemmas_of(surface) if self.dictionary.has(each.lemma)]

    def listed_forms(self, surface: str) -> list[Word]:
        """The analyses of a form that the dictionary lists with its features."""
        return [self.completed(surface, each) for each in self._listed(surface) if each.features]

    def completed(self, surface: str, listed: Word) -> Word:
        """With the other features that the form's ending mostly has along with the listed ones."""
        plain = _plain(surface)
        for start in range(max(len(plain) - _LONGEST_ENDING, 0), len(plain) + 1) if listed.features else ():
            for ending in self._endings.get(plain[start:], ()):
                if ending.tag == listed.tag and set(listed.features).issubset(ending.features):
                    return Word(listed.lemma.lower(), listed.tag, ending.features)
        return listed._replace(lemma=listed.lemma.lower()) if listed.features else listed

    def _as_cited(self, word: Word) -> str:
        """The tagger's lemma as the dictionary cites it."""
        for ending in self._endings.get(_LEMMA, ()):
            if ending.tag == word.tag and self._lists(word.lemma + ending.lemma, word.tag):
                return word.lemma + ending.lemma
        return ""

    def guesses(self, surface: str) -> list[Word]:
        """The listed words that it may be a form of, by the longest ending first."""
        unknown = unit_of(surface.lower(), Word(surface.lower(), "NOUN"))
        found = self._possible_lemmas(unknown) or self._without_infix(unknown)
        return [Word(self.dictionary.headword(lemma), ending.tag, ending.features) for lemma, ending in found]

    def _familiarity(self, word: Word) -> int:
        """The size, in powers of ten, of the target corpus's count of its likeliest translation; 0 if it has none."""
        senses = self.dictionary.senses(word.lemma, word.tag) if self._lists(word.lemma, word.tag) else ()
        return len(str(senses[0].frequency)) if senses else 0

    def _is_mistagged(self, unit: Unit) -> bool:
        is_long_and_small = len(unit.surface) >= _SHORTEST_NAME and unit.surface.islower()
        return is_long_and_small and not self.dictionary.senses(unit.word.lemma, unit.word.tag)

    def _without_infix(self, unit: Unit) -> list[tuple[str, Ending]]:
        if not unit.surface.islower() or self.dictionary.has(unit.word.lemma):
            return []
        surface = _plain(unit.surface)
        stems = (
            surface[:at] + infix.lemma[:-1] + surface[at + len(infix.written) - 1 :]
            for infix in self._infixes
            for at in range(len(surface) - _SHORTEST_STEM - _LONGEST_INFIX)
            if surface.startswith(infix.written[:-1], at)
        )
        found = (each for stem in stems for each in self._possible_lemmas(unit.with_surface(stem)))
        return [(lemma, ending) for lemma, ending in found if ending.tag == "VERB" and len(ending.written) > 1]

    def _mend_name(self, unit: Unit) -> Unit:
        """Only a name that shows a case can be an inflected form."""
        dictionary, word = self.dictionary, unit.word
        if not word.feature("Case") or dictionary.senses(word.lemma, "PROPN"):
            return unit
        nouns = [(lemma, ending) for lemma, ending in self._possible_lemmas(unit) if ending.tag == "NOUN"]
        for lemma, _ in nouns:
            if len(lemma) >= _SHORTEST_NAME and dictionary.senses(lemma, "PROPN"):
                return self._with_lemma(unit, lemma)
        # Where common nouns have capitals, a tagger takes the inflected forms of those that it does not know for names.
        for lemma, ending in nouns if not dictionary.has(word.lemma) else ():
            is_stem = len(lemma) >= _SHORTEST_NOUN and _plain(unit.surface).startswith(lemma)
            if is_stem and dictionary.has_own_capital(lemma, "NOUN"):
                return unit.with_word(Word(dictionary.headword(lemma), "NOUN", ending.features))
        return unit

    def _with_lemma(self, unit: Unit, lemma: str) -> Unit:
        lemma = self.dictionary.headword(lemma)
        return unit.with_word(unit.word._replace(lemma=lemma if unit.word.lemma.islower() else lemma.capitalize()))

    def _possible_lemmas(self, unit: Unit) -> list[tuple[str, Ending]]:
        """The listed lemmas that the word may be a form of, by the longest ending first."""
        surface = _plain(unit.surface)
        starts = range(max(_SHORTEST_STEM, len(surface) - _LONGEST_ENDING), len(surface) + 1)
        found = []
        for start in starts:
            for ending in self._endings.get(surface[start:], ()):
                lemma = surface[:start] + ending.lemma
                if unit.word.tag == "PROPN" or (self.dictionary.may_have(lemma) and self._lists(lemma, ending.tag)):
                    found.append((lemma, ending))
        return found

    def _lists(self, lemma: str, tag: str) -> bool:
        return tags.family(tag) in self.dictionary.tags_of(lemma)

    def _joins_its_verb(self, items: list[Item], at: int) -> bool:
        """If a lone particle ends a clause and the dictionary has it with the clause's verb, the verb takes it."""
        if at + 1 < len(items) and items[at + 1].word.tag not in ("PUNCT", "CCONJ"):
            return False
        particle, tag = units_of(items[at])[0].surface, items[at].word.tag
        if tag not in _PARTICLES and not (tag in ("ADJ", "NOUN") and particle.islower()):
            return False
        particle = particle.lower()
        for before in reversed(range(at)):
            item = items[before]
            verb = item.word
            if verb.tag in ("PUNCT", "SCONJ"):
                break
            if verb.tag == "VERB":
                # A tagger may take a particle for the adjective or noun that it once was.
                joined = [particle + verb.lemma] + [f"{verb.lemma} {particle}"] * (tag in _PARTICLES)
                lemma = next((each for each in joined if self._lists(each, "VERB")), None)
                if lemma:
                    items[before] = _with_head(item, verb._replace(lemma=lemma), units_of(items[at]))
                return bool(lemma)
        return False


def _with_head(item: Item, word: Word, absorbed: Iterable[Unit]) -> Item:
    units = list(units_of(item))
    units[item.head] = inheriting(units[item.head].with_word(word), absorbed)
    return item.with_units(tuple(units)) if isinstance(item, Phrase) else units[0]


def _with_article_cases(sentence: Sentence) -> Sentence:
    """An article shows its case more clearly than its noun does."""
    changes: dict[int, Unit | None] = {}
    case = ""
    for at, unit in enumerate(sentence.units()):
        word = unit.word
        if case and word.tag in ("ADJ", "NOUN", "PROPN") and word.feature("Case") not in ("", case, "Gen"):
            changes[at] = unit.with_readings((Reading((with_features(word, f"Case={case}"),)), *unit.readings[1:]))
        case = word.feature("Case") if word.tag == "DET" else case if case and word.tag == "ADJ" else ""
    return with_units(sentence, changes) if changes else sentence
