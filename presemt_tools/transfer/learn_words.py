"""Learning from the links how words translate, vanish and appear, and how they inflect."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.chooser.learn import Example
from presemt_tools.reordering.blocks import Block
from presemt_tools.reordering.learn_rewrites import inversions
from presemt_tools.settings.language import Language
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word, units_of
from presemt_tools.stream.writer import format_words
from presemt_tools.transfer.context import Place, places
from presemt_tools.transfer.outcomes import NOTHING, SAME, gap_group, inflection_group, is_literal, word_group

# A feature is carried over from the source where the two sides agree on it this often.
_CARRIED_SHARE = 0.8
# One sighting of a word vanishing or appearing is more often a missed link than a habit.
_LEAST_SIGHTINGS = 2
_LEAST_VANISHING = 0.1
_RAREST = 0.006
_WELL_KNOWN = 40
_LEAST_HELPING = 5
_CONTEXT_FREE = tags.CONTENT - {"ADV"}


def transfer_examples(ordered: Sequence[tuple[SentencePair, Sequence[Block]]], target: Language) -> list[Example]:
    """`ordered` gives each pair with its blocks in the order that the templates put them in."""
    carried = _carried_features([pair for pair, _ in ordered], target)
    helpers = _helper_verbs([pair for pair, _ in ordered])
    examples = [each for pair, blocks in ordered for each in _Lesson(pair, target, carried, helpers).examples(blocks)]
    sightings = Counter((example.group, example.outcome) for example in examples)
    totals = Counter(example.group for example in examples)

    def is_habit(group: str, outcome: str) -> bool:
        seen, total = sightings[group, outcome], totals[group]
        if not group.startswith("word:"):
            return seen >= max(_LEAST_SIGHTINGS, _RAREST * total)
        if outcome == NOTHING:
            return seen > max(_LEAST_SIGHTINGS, _LEAST_VANISHING * total)
        return seen > 1 or total < _WELL_KNOWN

    return [example for example in examples if is_habit(example.group, example.outcome)]


def _helper_verbs(pairs: Sequence[SentencePair]) -> set[str]:
    """Verbs that mostly have no translation before another verb: auxiliaries that the tagger does not know as such."""
    seen = Counter(
        (pair.source[at].lemma, at in pair.sure) for pair in pairs for at in range(len(pair.source)) if _helps(pair, at)
    )
    return {lemma for lemma, _ in seen if seen[lemma, False] >= max(_LEAST_HELPING, 2 * seen[lemma, True])}


def _helps(pair: SentencePair, at: int) -> bool:
    following = pair.source[at + 1 : at + 3]
    return pair.source[at].tag == "VERB" and any(word.feature("VerbForm") not in ("", "Fin") for word in following)


def _main_word(pair: SentencePair, at: int) -> int:
    """Of the target words linked to a source word, the one that inflects like it."""
    positions = pair.links[at]
    alike = [to for to in positions if tags.family(pair.target[to].tag) == tags.family(pair.source[at].tag)]
    return (alike or positions)[-1]


def _carried_features(pairs: Iterable[SentencePair], target: Language) -> dict[str, set[str]]:
    stated: Counter[tuple[str, str]] = Counter()
    equal: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        for at in pair.links:
            source, word = pair.source[at], pair.target[_main_word(pair, at)]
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

    def __init__(self, pair: SentencePair, language: Language, carried: dict[str, set[str]], helpers: set[str]) -> None:
        self._pair, self._language, self._carried, self._helpers = pair, language, carried, helpers
        self._linked = pair.linked_targets()
        # Words that vanish or appear because their neighbours change places belong to the word orders.
        self._rewritten = {at for each in inversions(pair) for at in range(each.start + 1, each.end)}

    def examples(self, blocks: Sequence[Block]) -> Iterator[Example]:
        found = places([item for block in blocks for item in block.items])
        for block in blocks:
            end = block.start + sum(len(units_of(item)) for item in block.items)
            for at, place in zip(range(block.start, end), found, strict=False):
                if not is_literal(place.word) and at not in self._pair.doubtful:
                    yield from self._translation(at, place)
                if place.gap and at not in self._rewritten:
                    yield from self._insertion(range(at, end), place)

    def _translation(self, at: int, place: Place) -> Iterator[Example]:
        pair, source = self._pair, place.word
        is_helper = source.lemma in self._helpers and source.tag == "VERB"
        only_helps = is_helper and _helps(pair, at) and at not in pair.sure
        if only_helps or at not in pair.links:
            may_vanish = only_helps or (source.tag not in tags.CONTENT and source.tag != "CCONJ")
            if may_vanish and tags.NEGATION not in source.features and at not in self._rewritten:
                yield Example(word_group(source), place.clues, NOTHING)
            return
        main = pair.target[_main_word(pair, at)]
        lemma = " ".join(pair.target[to].lemma for to in pair.links[at])
        tag = source.tag if main.mark else main.tag
        if source.tag != "PROPN" or (tag == "PROPN" and lemma != source.lemma):
            # A few sightings say nothing about the contexts of a noun's senses; tdis has better evidence.
            clues = () if source.tag in _CONTEXT_FREE and not is_helper else place.clues
            yield Example(word_group(source), clues, format_words((Word(lemma, tag),)))
        if not main.mark:
            auxiliaries = self._unlinked_before(pair.links[at].start, within_verb_group=True)
            auxiliaries = auxiliaries or self._comma_before(pair.links[at].start)
            features = [
                *self._own_features(main),
                *self._free_case(_main_word(pair, at)),
                *(f"{name}={SAME}" for name in self._carried_for(main)),
            ]
            words = (*self._bare(auxiliaries), Word(SAME, SAME, tuple(sorted(features))))
            yield Example(inflection_group(source.tag, main.tag), place.clues, format_words(words))

    def _insertion(self, rest_of_block: range, place: Place) -> Iterator[Example]:
        links = self._pair.links
        if starts := [links[at].start for at in rest_of_block if at in links]:
            start = min(starts) - len(self._unlinked_before(min(starts), within_verb_group=True))
            inserted = self._bare(self._unlinked_before(start, within_verb_group=False))
            yield Example(gap_group(place), place.gap_clues, format_words(inserted) or NOTHING)

    def _unlinked_before(self, end: int, within_verb_group: bool) -> range:
        pair = self._pair
        phrase = pair.phrase_at.get(end)
        first = 0 if not within_verb_group else phrase.start if phrase and phrase.type == "VC" else end
        start = end
        while start > first and start - 1 not in self._linked:
            word = pair.target[start - 1]
            if word.tag not in tags.FUNCTION or tags.NEGATION in word.features:
                break
            start -= 1
        return range(start, end)

    def _comma_before(self, to: int) -> range:
        """A comma that the target language sets before a conjunction or a relative pronoun."""
        target = self._pair.target
        opens_clause = target[to].tag in ("SCONJ", "CCONJ") or "PronType=Rel" in target[to].features
        return (
            range(to - 1, to)
            if to and opens_clause and target[to - 1].lemma == "," and to - 1 not in self._linked
            else range(0)
        )

    def _bare(self, positions: range) -> tuple[Word, ...]:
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

    def _carried_for(self, word: Word) -> set[str]:
        return self._carried.get(tags.family(word.tag), set())
