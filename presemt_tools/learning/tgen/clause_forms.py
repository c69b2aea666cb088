"""Undoing the order of questions and the helpers of negation in target sentences, and learning to redo them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from presemt_tools.core.grammar.clauses import (
    clauses,
    is_main_verb,
    is_negator,
    is_question,
    questions,
    with_features,
)
from presemt_tools.core.grammar.pronouns import may_be_subject
from presemt_tools.core.grammar.subjects import subject_before
from presemt_tools.core.grammar.verb_groups import gatherings
from presemt_tools.core.grammar.verb_places import (
    NO,
    PARTED,
    SECOND,
    YES,
    habits_of,
    infinitives,
    is_marked,
    last_sites,
    last_verbs,
    second_site,
    unparted_clauses,
    verb_stretches,
)
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word, unit_of
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.classifier import Example
from presemt_tools.tgen import clause_forms as forms
from presemt_tools.tgen.clause_forms import INFINITIVE, VERB, inversion_sites, verb_features
from presemt_tools.tgen.inflector import Inflector

# A language's negator stands beside its verb in this share of the cases.
_BESIDE_VERB = 0.75
# What is seen less often may be a slip of the tagger.
_LEAST_COUNT = 3
# A mere helper seldom stands in a plain statement.
_SPARE = 0.15
_IN_SUBJECT = tags.NOMINAL | {"DET", "ADJ", "NUM", "X"}

# A sentence's new units, by the positions of the old ones that they stand for, in their new order.
Edit = dict[int, Unit]


class Negation(NamedTuple):
    negator: int
    verb: int
    helper: int | None


class Habits:
    """What the sentences show of the language as a whole."""

    def __init__(self, sentences: Sequence[Sequence[Word]], inflector: Inflector) -> None:
        self._inflector = inflector
        frequency: dict[str, Counter[str]] = defaultdict(Counter)
        for group, outcome in chain.from_iterable(map(last_verbs, sentences)):
            frequency[group][outcome] += 1
        self._last_verbs = habits_of(frequency)
        self.asking = tuple(sorted({lemma for words in sentences for lemma in _question_words(words)}))
        commonest = _negators(sentences).most_common(1)
        self._negator = commonest[0][0] if commonest else ""
        self.helper = helper_of(sentences)
        statements = [self._statement([unit_of("", word) for word in words])[0].values() for words in sentences]
        plain = [[unit.word for unit in units] for units in statements]
        beside_verb = sum(len(list(self.negations(words))) for words in plain)
        # Where the negator has a place of its own in the clause, it is translated like any word.
        if not commonest or beside_verb < max(_BESIDE_VERB * commonest[0][1], _LEAST_COUNT):
            self._negator = ""

    def statement(self, units: Sequence[Unit]) -> Edit:
        """Each question with its subject before its verb and no helper that only asks; each clause's verbs together."""
        edit = list(self._statement(units)[0].items())
        words, order = [unit.word for _, unit in edit], list(range(len(edit)))
        for each in gatherings(words, self._last_verbs):
            is_inverted = each.is_helped and may_be_subject(words[each.place]) and words[each.place].has("Case=Nom")
            place = each.place + is_inverted
            rest = [at for at in range(place, max(each.verbs)) if at not in each.verbs]
            order[place : max(each.verbs) + 1] = each.verbs + rest
        return dict(edit[at] for at in order)

    def _statement(self, units: Sequence[Unit]) -> tuple[Edit, dict[int, tuple[Word, ...]]]:
        """Also how each verb, by its old position, had been put first."""
        words = [unit.word for unit in units]
        order, changed = list(range(len(units))), dict(enumerate(units))
        fronted: dict[int, tuple[Word, ...]] = {}
        for question in questions(words):
            for part in clauses(words[question.start : question.stop]):
                clause = range(question.start + part.start, question.start + part.stop)
                if not (found := self._inversion(words, clause)):
                    continue
                verb, subject, helped = found
                moved = list(range(verb, subject.start))
                fronted[verb] = (VERB,)
                if helped is not None:
                    changed[verb] = units[verb].with_word(words[verb]._replace(tag="AUX"))
                is_negated = any(word.lemma == self._negator for word in words[verb:helped])
                if helped is not None and words[verb].lemma == self.helper and not is_negated:
                    changed[helped], moved = self._with_tense(units[helped], words[verb]), []
                    fronted[helped] = (Word(self.helper, "AUX"), INFINITIVE)
                    del fronted[verb]
                order[verb : subject.stop] = [*subject, *(moved or [-1])]
        return {at: changed[at] for at in order if at >= 0}, fronted

    def _inversion(self, words: Sequence[Word], clause: range) -> tuple[int, range, int | None] | None:
        """A finite verb, the subject after it, and the verb that it helps."""
        verb = next((at for at in clause if words[at].is_finite), None)
        if verb is None or subject_before(words, verb, self.asking):
            return None
        start = verb + 1 + (verb + 1 in clause and words[verb + 1].lemma == self._negator)
        if start not in clause:
            return None
        helped = next((at for at in range(start + 1, clause.stop) if words[at].is_verbal), None)
        if helped is not None and (words[helped].is_finite or words[helped - 1].tag == "ADP"):
            helped = None
        leads = not any(word.small in self.asking for word in words[clause.start : verb])
        helps = helped is not None and (leads or words[verb].lemma == self.helper)
        if words[verb].tag != "AUX" and self.helper and not helps:
            return None
        if words[start].tag == "PRON":
            is_subject = words[start].feature("Case") in ("", "Nom")
            return (verb, range(start, start + 1), helped) if is_subject else None
        end = start + 1
        while end < clause.stop and words[end].tag in _IN_SUBJECT | {"PART"} and not is_negator(words[end]):
            if words[end - 1].is_nominal and words[end].tag in ("DET", "ADJ", "NUM"):
                break
            end += 1
        is_governed = any(word.feature("Case") not in ("", "Nom") for word in words[start:end])
        if words[start].tag not in _IN_SUBJECT - {"ADJ"} or is_governed or (helped is None and not leads):
            return None
        return verb, range(start, end), helped

    def _with_tense(self, unit: Unit, helper: Word) -> Unit:
        word = unit.word._replace(features=helper.features)
        return unit_of(self._inflector.forms(word)[0].text, word)

    def negations(self, words: Sequence[Word]) -> Iterator[Negation]:
        """Each negator that stands beside a finite verb, in a sentence in the order of a statement."""
        for at, word in enumerate(words):
            if word.lemma == self._negator and is_negator(word):
                after = next((to for to in range(at + 1, len(words)) if words[to].tag != "ADV"), at)
                if at and words[at - 1].lemma == self.helper and words[after].is_verbal:
                    yield Negation(at, after, at - 1)
                elif verbs := [to for to in (at - 1, at + 1) if 0 <= to < len(words) and words[to].is_finite]:
                    yield Negation(at, verbs[0], None)

    def negated_verb(self, units: Sequence[Unit], negation: Negation) -> Unit:
        """The verb as it would stand without negator and helper, and marked. A command has no tense."""
        unit, words = units[negation.verb], [each.word for each in units]
        if negation.helper is not None and not _is_command(words, negation.helper):
            unit = self._with_tense(unit, words[negation.helper])
        elif unit.surface == units[negation.negator].surface:  # a contraction
            unit = unit.with_surface(self._inflector.forms(unit.word)[0].text)
        return unit.with_word(with_features(unit.word, tags.NEGATED))

    def examples(self, units: Sequence[Unit]) -> Iterator[Example]:
        edit, fronted = self._statement(units)
        old, own = list(edit), list(edit.values())
        words = [unit.word for unit in own]
        for _, verb, features in inversion_sites(words, self.asking):
            yield Example(forms.INVERTING, features, YES if old[verb] in fronted else NO)
            if old[verb] in fronted and words[verb].lemma != self.helper or len(fronted.get(old[verb], ())) > 1:
                yield Example(forms.FRONTING, verb_features(words[verb]), format_words(fronted[old[verb]]))
        for negation in self.negations(words):
            negator = words[negation.negator]
            pattern: tuple[Word, ...] = (VERB, negator) if negation.verb < negation.negator else (negator, VERB)
            pattern = pattern if negation.helper is None else (Word(self.helper, "AUX"), negator, INFINITIVE)
            yield Example(forms.NEGATING, verb_features(self.negated_verb(own, negation).word), format_words(pattern))
        yield from (Example(forms.ASKING, (), lemma) for lemma in _question_words(words))
        yield from self._adverb_examples(words)
        yield from _agreement_examples(words)
        for group, holds in self._habits(units):
            yield Example(group, (), YES if holds else NO)

    def _habits(self, units: Sequence[Unit]) -> Iterator[tuple[str, bool]]:
        """Which verbs are auxiliaries, where verbs stand, and how lone adjectives are written."""
        words = [unit.word for unit in units]
        yield from ((f"{forms.UNMARKED} {words[at].lemma}", not is_marked(words, to)) for at, to in infinitives(words))
        yield from ((f"{forms.AUXILIARY} {word.lemma}", word.tag == "AUX") for word in words if word.is_finite)
        yield from ((PARTED, False) for _ in unparted_clauses(words, self.asking))
        yield from ((PARTED, True) for mark, word in pairwise(words) if mark.lemma == "," and word.tag == "SCONJ")
        for clause in verb_stretches(words):
            yield from ((group, is_last) for group, _, is_last in last_sites(words, clause))
            # Only a pronoun is surely the subject, and a question has an order of its own.
            own = words[clause.start : clause.stop]
            site = None if is_question(words) else second_site(own, self.asking)
            if site and any(map(may_be_subject, own[site[1].start if site[1] else site[0] + 1 :][:1])):
                yield SECOND, site[1] is None
        for at, unit in enumerate(units):
            if forms.is_lone_adjective(words, at):
                yield forms.BARE, unit.surface.lower() == unit.word.small

    def _adverb_examples(self, words: Sequence[Word]) -> Iterator[Example]:
        """On which side an adverb stands of a main verb."""
        for at, verb in enumerate(words[1:-1], 1):
            for step, outcome in ((-1, YES), (1, NO)) if is_main_verb(verb) else ():
                if words[at + step].tag == "ADV":
                    yield Example(forms.leading_group(words[at + step]), (), outcome)


def _agreement_examples(words: Sequence[Word]) -> Iterator[Example]:
    for subject, verb in pairwise(words):
        if may_be_subject(subject) and not subject.feature("Number") and verb.is_finite:
            names = ("Number", "Person") if verb.feature("Number") else ("Person",)
            asked = " ".join(f"{name}={(verb if verb.feature('Number') else subject).feature(name)}" for name in names)
            yield Example(f"{forms.AGREEING} {subject.lemma}", (), asked)


def _question_words(words: Sequence[Word]) -> Iterator[str]:
    for question in questions(words):
        first = next((words[at] for at in question if words[at].tag != "ADP"), words[question.start])
        if first.feature("PronType") in ("Int", "Rel"):
            yield first.small


def _is_command(words: Sequence[Word], verb: int) -> bool:
    before = next((word for word in reversed(words[:verb]) if word.tag != "ADV"), None)
    return before is None or before.tag in ("PUNCT", "INTJ", "CCONJ", "SCONJ")


def _negators(sentences: Sequence[Sequence[Word]]) -> Counter[str]:
    return Counter(word.lemma for words in sentences for word in words if is_negator(word))


def helper_of(sentences: Sequence[Sequence[Word]]) -> str:
    """A verb that stands with an infinitive only to ask or to negate."""
    negator = next((lemma for lemma, _ in _negators(sentences).most_common(1)), "")
    needed, spare = Counter[str](), Counter[str]()
    for words in sentences:
        asked = {at for question in questions(words) for at in question}
        for at, word in enumerate(words):
            following = next((each for each in words[at + 1 : at + 4] if each.tag in (*tags.VERBAL, "ADP")), word)
            if word.is_finite and following.has("VerbForm=Inf"):
                (needed if at in asked or words[at + 1].lemma == negator else spare)[word.lemma] += 1
    found = [lemma for lemma, count in needed.most_common(1) if count >= _LEAST_COUNT]
    return next((lemma for lemma in found if spare[lemma] < _SPARE * needed[lemma]), "")
