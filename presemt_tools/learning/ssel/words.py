"""Learning from the links how words translate, vanish and appear, and how they inflect."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from presemt_tools.core.grammar.pronouns import NEXT_PRONOUN, OWN_PRONOUN, persona
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.pivots import pivots
from presemt_tools.learning.classifier import Example
from presemt_tools.learning.ssel.rewrites import inversions
from presemt_tools.ssel.constructions.table import SAME
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.transfer.context import Place, places
from presemt_tools.ssel.transfer.outcomes import (
    ADVERB_GROUP,
    AFTER,
    BEFORE,
    LEAST_PROBABILITY,
    NOTHING,
    SAID,
    adverb_features,
    gap_group,
    inflection_group,
    is_literal,
    repeating_group,
    subject_group,
    word_group,
)

# A feature is carried over from the source where the two sides agree on it this often.
_CARRIED_SHARE = 0.8
# An insertion or an inflection that was seen less than this is more often a missed link than a habit.
_LEAST_COUNT = 1.2
_MOST_OUTCOMES = 32
_CONTEXT_FREE = tags.CONTENT - {"ADV", "VERB"}
_NEIGHBOURS = ("any", "right", "left", "then", "with", "governor")
# What a link teaches that only its neighbours vouch for.
_UNSUPPORTED = 0.3


def transfer_examples(ordered: Sequence[tuple[SentencePair, Sequence[Block]]], target: Language) -> list[Example]:
    """`ordered` gives each pair with its blocks in the order that the templates put them in."""
    carried = _carried_features([pair for pair, _ in ordered], target)

    def examples() -> Iterator[Example]:
        return (each for pair, blocks in ordered for each in _Lesson(pair, target, carried).examples(blocks))

    found = list(examples())
    seen: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for group, _, outcome, weight in found:
        seen[group][outcome] += weight
    kept = {
        group: {
            outcome
            for outcome in sorted(own, key=own.__getitem__, reverse=True)[:_MOST_OUTCOMES]
            if own[outcome] >= _LEAST_COUNT
            or (
                group.startswith("word:")
                and outcome != NOTHING
                and own[outcome] >= LEAST_PROBABILITY / 4 * sum(own.values())
            )
        }
        for group, own in seen.items()
    }
    return [each for each in found if each.outcome in kept[each.group]]


def _helps(pair: SentencePair, at: int) -> bool:
    """Whether a verb may be an auxiliary that the tagger does not know as such."""
    following = pair.source[at + 1 : at + 3]
    return pair.source[at].tag == "VERB" and any(word.feature("VerbForm") not in ("", "Fin") for word in following)


def _takes_noun_for_adjective(pair: SentencePair, verb: int) -> bool:
    """As in `tengo hambre -> I am hungry` and `tengo diez años -> I am ten years old`."""
    nouns = [at for at in range(verb + 1, min(verb + 4, len(pair.source))) if pair.source[at].tag == "NOUN"]
    if pair.source[verb].tag != "VERB" or not nouns:
        return False
    if nouns[0] not in pair.links:
        return True
    to = pair.main_word(nouns[0])
    return any(word.tag == "ADJ" for word in pair.target[to : to + 2])


def _is_subject(pair: SentencePair, to: int) -> bool:
    word, following = pair.target[to], (each for each in pair.target[to + 1 :] if each.tag != "ADV")
    is_free = word.tag == "PRON" and not word.feature("PronType") and word.feature("Case") in ("", "Nom")
    return is_free and next(following, word).tag in tags.VERBAL


def _carried_features(pairs: Iterable[SentencePair], target: Language) -> dict[str, set[str]]:
    stated: Counter[tuple[str, str]] = Counter()
    equal: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        for at in pair.links:
            source, word = pair.source[at], pair.target[pair.main_word(at)]
            for name in target.inflection.get(tags.family(word.tag), set()) & target.agreement.keys():
                if name == "Case" or (name == "Gender" and word.tag != "PRON"):  # These are the target noun's own.
                    continue
                if source.feature(name) and word.feature(name):
                    stated[tags.family(word.tag), name] += 1
                    values = set(source.feature(name).split(","))
                    equal[tags.family(word.tag), name] += not values.isdisjoint(word.feature(name).split(","))
    carried: dict[str, set[str]] = {}
    for (tag, name), count in stated.items():
        if equal[tag, name] >= _CARRIED_SHARE * count:
            carried.setdefault(tag, set()).add(name)
    return carried


class _Lesson:
    """What one sentence pair teaches."""

    def __init__(self, pair: SentencePair, language: Language, carried: dict[str, set[str]]) -> None:
        self._pair, self._language, self._carried = pair, language, carried
        self._linked = pair.linked_targets()
        self._subjects = {to for to in range(len(pair.target)) if to not in self._linked and _is_subject(pair, to)}
        # Content words that share a translation teach a construction, and nothing about each of them.
        mains = {to: at for at, own in pair.links.items() for to in own}
        shared = {to for at, to in pair.further if mains.get(to, at) != at and pair.source[at].is_content}
        self._joint = {at for at, to in pair.further if to in shared}
        self._joint |= {at for at, own in pair.links.items() if not shared.isdisjoint(own)}
        # Words that vanish or appear because their neighbours change places belong to the word orders.
        self._rewritten = {at for each in inversions(pair) for at in range(each.start + 1, each.end)}

    def examples(self, blocks: Sequence[Block]) -> Iterator[Example]:
        order = [at for block in blocks for at in range(block.start, block.start + block.size)]
        ends = [block.start + block.size for block in blocks for _ in range(block.size)]
        found = list(places([item for block in blocks for item in block.items]))
        self._rewritten |= {order[at] for at in pivots(self._pair, order)[0]}
        for number, (at, place) in enumerate(zip(order, found, strict=True)):
            if subject_group(place):
                adverb = (order[number - 1], found[number - 1]) if number else None
                yield from self._subject(order[number:], place, adverb)
            if place.role.doubled and not place.reflexive:
                yield Example(repeating_group(place), (), SAID if at in self._pair.links else NOTHING)
            if not is_literal(place.word) and at not in self._joint:
                yield from self._translation(at, place)
            if place.gap and at not in self._rewritten:
                yield from self._insertion(range(at, ends[number]), place)

    def _subject(self, rest: Sequence[int], place: Place, before: tuple[int, Place] | None) -> Iterator[Example]:
        pair = self._pair
        verb = next(at for at in rest if pair.source[at] == place.role.verb)
        group = takewhile(lambda at: at == verb or pair.source[at].is_verbal, rest[rest.index(verb) :])
        linked = [pair.main_word(at) for at in group if at in pair.links]
        if not linked or pair.target[linked[0]].tag not in tags.VERBAL:
            return
        to = linked[0] - 1
        while to >= 0 and (pair.target[to].tag in ("AUX", "ADV") or pair.target[to].has(tags.NEGATION)):
            to -= 1
        if to not in self._subjects:
            origin = next((at for at, own in pair.links.items() if to in own), None)
            is_nominal = origin is not None and pair.target[to].tag in (*tags.NOMINAL, "PRON")
            if not (is_nominal and origin is not None and self._changes_role(origin, rest)):
                yield Example(subject_group(place), place.subject_features(), NOTHING, pair.closeness)
            return
        word = pair.target[to]
        is_own = word.is_personal and not word.has("Gender=Neut")
        is_own = is_own and bool(place.role.verb.feature("Person"))
        is_own = is_own and persona(place.role.verb).of_any_gender().fits(persona(word))
        following = persona(place.role.next_verb).of_any_gender()
        is_raised = bool(following.person) and word.is_personal and following.fits(persona(word))
        if is_raised and not is_own and not word.has("Gender=Neut"):
            yield Example(subject_group(place), place.subject_features(), format_words((NEXT_PRONOUN,)), pair.closeness)
        elif is_own or place.role.verb.feature("Person") not in ("1", "2"):
            outcome = format_words((OWN_PRONOUN if is_own else Word(word.lemma, word.tag),))
            yield Example(subject_group(place), place.subject_features(), outcome, pair.closeness)
        if before and before[1].word.tag == "ADV" and before[0] in pair.links:
            is_inside = to < pair.links[before[0]].start <= linked[0] + 1
            yield Example(ADVERB_GROUP, adverb_features(before[1]), BEFORE if is_inside else AFTER)

    def _changes_role(self, at: int, rest: Sequence[int]) -> bool:
        """Whether the target's subject comes later in the source, or is none there. That says nothing of pronouns."""
        return at in rest or self._pair.source[at].feature("Case") not in ("", "Nom")

    def _translation(self, at: int, place: Place) -> Iterator[Example]:
        pair, source = self._pair, place.word
        if at not in pair.links:
            may_vanish = (not source.is_content or _helps(pair, at)) and source.tag != "CCONJ"
            if may_vanish and not source.has(tags.NEGATION) and at not in self._rewritten:
                yield Example(word_group(source), place.features(), NOTHING, pair.trust(at))
            return
        support = pair.support[at]
        weight = pair.closeness * max(support, _UNSUPPORTED * pair.trust(at))
        main = pair.target[pair.main_word(at)]
        if (
            source.is_finite and source.feature("Tense") and main.tag in ("NOUN", "ADJ")
        ):  # Only with its copula can it stand for a verb.
            return
        is_object = source.is_personal and source.feature("Case") not in ("", "Nom", "Gen")
        if is_object and (_is_subject(pair, pair.main_word(at)) or main.has(tags.POSSESSIVE)):
            return  # An object becomes a subject or an owner only with certain words.
        if main.tag == "AUX" and _takes_noun_for_adjective(pair, at):
            return  # A verb becomes a copula only with certain nouns.
        lemma = " ".join(pair.target[to].lemma for to in pair.links[at])
        tag = source.tag if main.mark else main.tag
        if source.tag != "PROPN" or (tag == "PROPN" and lemma != source.lemma):
            # A few occurrences say nothing about the contexts of a noun's senses; tdis has better evidence.
            features = [] if source.tag in _CONTEXT_FREE else list(place.features())
            if source.tag == "VERB":  # Its tense and person have no say in its sense.
                features = [each for each in features if each.startswith(_NEIGHBOURS)]
            yield Example(word_group(source), features, format_words((Word(lemma, tag),)), weight)
        if not main.mark:
            auxiliaries = self._unlinked_before(pair.links[at].start, within_verb_group=True)
            if not auxiliaries and not source.has("PronType=Dem"):
                auxiliaries = self._comma_before(pair.links[at].start)
            inflection = [
                *self._own_features(main),
                *self._free_case(pair.main_word(at)),
                *(gender := self._free_gender(source, main)),
                *(f"{name}={SAME}" for name in self._carried_for(main) if not (gender and name == "Gender")),
                *self._unmarked_number(source, main),
            ]
            words = (*self._bare(auxiliaries), Word(SAME, SAME, tuple(sorted(inflection))))
            yield Example(inflection_group(source.tag, main.tag), place.features(), format_words(words), weight)

    def _insertion(self, rest_of_block: range, place: Place) -> Iterator[Example]:
        links = self._pair.links
        if starts := [links[at].start for at in rest_of_block if at in links]:
            start = min(starts) - len(self._unlinked_before(min(starts), within_verb_group=True))
            unlinked = self._unlinked_before(start, within_verb_group=False)
            if any(self._pair.target[to].tag == "AUX" for to in unlinked) and self._follows_verb(rest_of_block.start):
                return
            added = list(takewhile(lambda to: to not in self._subjects, unlinked))
            is_owned = any("[psor]" in each for at in rest_of_block for each in self._pair.source[at].features)
            if any(self._pair.target[to].is_personal for to in added) and not is_owned:  # No person comes from nowhere.
                return
            inserted = self._bare(added)
            yield Example(
                gap_group(place),
                place.gap_features(),
                format_words(inserted) or NOTHING,
                self._pair.trust(rest_of_block.start),
            )

    def _follows_verb(self, at: int) -> bool:
        return at > 0 and self._pair.source[at - 1].is_finite

    def _unlinked_before(self, end: int, within_verb_group: bool) -> range:
        pair = self._pair
        phrase = pair.phrase_at.get(end)
        first = 0 if not within_verb_group else phrase.start if phrase and phrase.type == "VC" else end
        start = end
        while start > first and start - 1 not in self._linked:
            word = pair.target[start - 1]
            if not word.is_function or word.has(tags.NEGATION):
                break
            start -= 1
        return range(start, end)

    def _comma_before(self, to: int) -> range:
        """A comma that the target language sets before a conjunction or a relative pronoun."""
        target = self._pair.target
        opens_clause = target[to].tag in ("SCONJ", "CCONJ") or target[to].has("PronType=Rel")
        return (
            range(to - 1, to)
            if to and opens_clause and target[to - 1].lemma == "," and to - 1 not in self._linked
            else range(0)
        )

    def _bare(self, positions: Sequence[int]) -> tuple[Word, ...]:
        """Target words without the features that agreement will give them."""
        words = (self._pair.target[to] for to in positions)
        return tuple(Word(word.lemma, word.tag, self._own_features(word)) for word in words)

    def _own_features(self, word: Word) -> tuple[str, ...]:
        language = self._language
        periphrastic = language.periphrases.values()
        names = language.inflection.get(tags.family(word.tag), frozenset()) - language.agreement.keys()
        return tuple(f for f in word.features if f.partition("=")[0] in names and f not in periphrastic)

    def _free_case(self, to: int) -> list[str]:
        """The case of a noun phrase is learned here, unless an adposition governs it."""
        word, phrase = self._pair.target[to], self._pair.phrase_at.get(to)
        if not phrase or phrase.head != to or "Case" not in self._language.agreement:
            return []
        first = self._pair.target[phrase.start]
        case = first.feature("Case") or word.feature("Case")
        return [f"Case={case}"] if case and first.tag != "ADP" else []

    def _free_gender(self, source: Word, target: Word) -> list[str]:
        """A pronoun that only points has no noun to agree with."""
        is_free = source.tag == "PRON" and source.has("PronType=Dem") and not source.feature("Gender")
        return [each for each in target.features if is_free and each.startswith("Gender=")]

    def _unmarked_number(self, source: Word, target: Word) -> list[str]:
        """Where nouns do not show their number, it is learned from what stands around them."""
        is_unmarked = source.tag == target.tag == "NOUN" and "Number" not in self._carried_for(target)
        return [each for each in target.features if is_unmarked and each.startswith("Number=")]

    def _carried_for(self, word: Word) -> set[str]:
        return self._carried.get(tags.family(word.tag), set())
