"""How the target language negates and asks, as learned from its side of the sentence pairs.

The stages before tgen give every clause the form of a statement, and mark a negated verb:

    you like<Denied=Yes> coffee ?  ->  you do not like coffee ?  ->  don't you like coffee?
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import clauses, questions, with_features
from presemt_tools.core.grammar.subjects import subject_before
from presemt_tools.core.grammar.verb_places import NO, YES, habits_of, is_habit
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import WRITTEN, Reading, Unit, Word
from presemt_tools.core.stream.reader import parse_words

# The groups of the table. In the outcomes of the first two, `_` is the verb.
NEGATING, FRONTING, INVERTING, ASKING = "denying", "fronting", "inverting", "asking"
LEADING, MARK, BARE, AGREEING, UNMARKED = "leading", "mark", "bare", "agreeing", "unmarked"
AUXILIARY = "auxiliary"
_MODEL_ENDING = 2
# A verb is never a main verb if the tagger calls it one no oftener than this.
_SLIPS = 0.05
VERB = Word("_", "_")
INFINITIVE = Word("_", "_", ("VerbForm=Inf",))


def verb_features(verb: Word) -> list[str]:
    first, form = verb.lemma.partition(" ")[0], verb.feature("VerbForm")
    if " " in verb.lemma:  # Whatever its tag, it is no plain auxiliary.
        return ["any", f"tag VERB {form}", f"is {verb.lemma} {form}", f"starts {first} {verb.tag} {form} and goes on"]
    return ["any", f"tag {verb.tag} {form}", f"is {verb.lemma} {verb.tag} {form}", f"is {verb.lemma} {form}"]


def leading_group(adverb: Word) -> str:
    """Whether this adverb stands before a main verb, or after it."""
    return f"{LEADING} {adverb.small}"


def person_groups(verb: Word, model: str) -> list[str]:
    """For how a form is made from `model`, that of the third person: by the whole of it, its ending, or alone."""
    endings = dict.fromkeys([model, *[f"-{model[-size:]}" for size in range(_MODEL_ENDING, 0, -1) if model], "-"])
    return [f"person {verb.feature('Person')}{verb.feature('Number')} from {ending}" for ending in endings]


def is_lone_adjective(words: Sequence[Word], at: int) -> bool:
    """It is in the plain degree, with no noun or determiner to agree with. Some languages leave it bare."""
    if words[at].tag != "ADJ" or words[at].feature("Degree") not in ("", "Pos"):
        return False
    before = at - 1
    while before > 0 and words[before].tag in ("ADV", "ADJ"):
        before -= 1
    after = at + 1
    while after < len(words) and (words[after].tag in ("ADJ", "CCONJ", "NUM") or words[after].lemma in ",-"):
        after += 1
    has_noun = after < len(words) and (words[after].is_nominal or words[after].tag == "X")
    return not has_noun and (before < 0 or words[before].tag not in ("DET", "ADP"))


def inversion_sites(words: Sequence[Word], asking: Sequence[str]) -> Iterator[tuple[range, int, list[str]]]:
    """Each subject and finite verb in a question, with the features that tell whether they change places."""
    for question in questions(words):
        own = words[question.start : question.stop]
        parts = [part for part in clauses(own) if part]
        verbs = [at for at, word in enumerate(own) if word.is_finite]
        last = own[parts[-1].start :] if parts else ()
        for number, verb in enumerate(verbs):
            if subject := subject_before(own, verb, asking):
                clause = next(part for part in parts if verb in part)
                lead = own[clause.start : max(subject.start, clause.start)]
                opener = own[clause.start - 1].tag if clause.start else "start"
                opener = "SCONJ" if lead and lead[0].tag == "SCONJ" and lead[0].small not in asking else opener
                opener = "verb" if any(each in clause for each in verbs[:number]) else opener
                asks = any(word.small in asking for word in lead)
                is_last = verb >= parts[-1].start or not any(word.lemma == "," for word in own[verb:])
                ending = "none" if is_last else f"{last[0].tag} {len(last) > 3}"
                features = [
                    "any",
                    f"opener {opener}",
                    f"opener {opener} {asks} {min(number, 1)}",
                    f"verbs {min(number, 1)}",
                ]
                features += [f"then {ending}", f"then {ending} {asks}"]
                start = question.start
                yield range(start + subject.start, start + subject.stop), start + verb, features


class ClauseForms:
    def __init__(self, classifier: Classifier) -> None:
        self._classifier = classifier
        self.asking = tuple(classifier.counts.get(ASKING, ()))
        self.verb_habits = habits_of(classifier.counts)
        self.has_bare_adjectives = is_habit(classifier.counts.get(BARE, {}))
        patterns = map(parse_words, classifier.counts.get(NEGATING, ()))
        self.negator = next((word for words in patterns for word in words if word.has(tags.NEGATION)), None)
        self._negated = lru_cache(1 << 12)(self._spelled_out)

    def says(self, group: str, features: Sequence[str]) -> bool:
        return self._classifier.probabilities(group, features).get(YES, 0.0) > 0.5

    def is_taught(self, verb: Word) -> bool:
        """Whether the sentence pairs show how to make the forms of its person, which the corpus lacks."""
        return person_groups(verb, "")[-1] in self._classifier.counts

    def in_person(self, verb: Word, model: str) -> str:
        first, space, rest = model.partition(" ")
        counts = next(
            self._classifier.counts[each] for each in person_groups(verb, first) if each in self._classifier.counts
        )
        cut, _, ending = max(counts, key=counts.__getitem__).partition(" -")
        return first[: len(first) - int(cut)] + ending + space + rest

    def asked_by(self, pronoun: Word) -> tuple[str, ...]:
        """The person and number of the verbs of a pronoun that has no number, as a polite one may not."""
        counts = self._classifier.counts.get(f"{AGREEING} {pronoun.lemma}", {})
        return tuple(max(counts, key=counts.__getitem__, default="").split())

    def takes_bare_infinitive(self, verb: Word) -> bool:
        return is_habit(self._classifier.counts.get(f"{UNMARKED} {verb.lemma}", {}))

    def _is_always_auxiliary(self, lemma: str) -> bool:
        """Then it asks and negates as one in `be glad` too, unlike the verb of `have lunch`."""
        counts = self._classifier.counts.get(f"{AUXILIARY} {lemma}", {})
        return counts.get(NO, 0.0) < _SLIPS * counts.get(YES, 0.0)

    def mark(self, usual: str) -> str:
        """How the language writes this punctuation mark."""
        counts = self._classifier.counts.get(f"{MARK} {usual}", {})
        return max(counts, key=counts.__getitem__) if counts else usual

    def leads(self, adverb: Word) -> bool:
        """Whether it has been seen before its verb several times, and never after."""
        counts = self._classifier.counts.get(leading_group(adverb), {})
        return counts.get(YES, 0) > 2 and NO not in counts

    def pattern(self, group: str, verb: Word) -> tuple[Word, ...]:
        """The verb with what this group's likeliest outcome puts around it. A helper takes over its tense."""
        first, _, rest = verb.lemma.partition(" ")
        model = Word(first, "AUX", verb.features) if rest and self._is_always_auxiliary(first) else verb
        outcomes = self._classifier.probabilities(group, verb_features(model))
        pattern = parse_words(max(outcomes, key=outcomes.__getitem__)) if outcomes else (VERB,)
        tense = verb.features if verb.is_finite else ("Person=2", "Tense=Pres", "VerbForm=Fin")
        tense = tuple([each for each in tense if not each.startswith(WRITTEN)])
        words: list[Word] = []
        for word in pattern:
            if word == VERB:  # What follows a verb of several words follows the first of them.
                words.append(verb._replace(lemma=first))
            elif word == INFINITIVE:
                words.append(verb._replace(features=word.features))
            else:
                words.append(word._replace(features=tense) if word.is_verbal else word)
        return (*words, Word(rest, "X")) if rest and VERB in pattern else tuple(words)

    def negate(self, unit: Unit) -> Unit:
        if not any(word.has(tags.NEGATED) for each in unit.readings for word in each.words):
            return unit
        return unit.with_readings(tuple([Reading(self._negated(each.words), each.cost) for each in unit.readings]))

    def _spelled_out(self, words: tuple[Word, ...]) -> tuple[Word, ...]:
        at = next((at for at, word in enumerate(words) if word.has(tags.NEGATED)), None)
        if at is None or not self.negator:
            return words
        verb = with_features(words[at], tags.NEGATED.partition("=")[0] + "=")
        if verb.is_verbal and verb.feature("VerbForm") in ("Fin", "" if at else "Inf") or verb.tag == "AUX":
            return (*words[:at], *self.pattern(NEGATING, verb), *words[at + 1 :])
        return (self.negator, *words[:at], *[verb] * bool(verb.lemma), *words[at + 1 :])
