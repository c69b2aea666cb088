"""Linking words: by the dictionary, then by spelling, then by position and what the corpus shows."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.alignment.position import Anchors
from presemt_tools.analysis.spelling import similarity
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.stream import tags
from presemt_tools.stream.model import Word

Candidate = tuple[float, int, range]

_LONGEST_TRANSLATION = 4
_LEAST_SIMILARITY = 0.45
_LEAST_TAG_PROBABILITY = 0.12
_FARTHEST = 7
# How far from its neighbours a listed translation may stand. Auxiliaries and pronouns move through a whole clause.
_REACH = {"ADP": -1, "DET": -1, "AUX": 10, "PRON": 6, "PART": 6}
_POSSESSIVE_REACH = 4
_FAR_FETCHED = 0.005


class _Habits:
    """Which tags and which lemmas the links found so far pair up."""

    def __init__(self, pairs: Iterable[SentencePair]) -> None:
        linked = [(pair.source[at], pair.target[to[-1]]) for pair in pairs for at, to in pair.links.items()]
        self._tags = Counter(source.tag for source, _ in linked)
        self._tag_pairs = Counter((source.tag, target.tag) for source, target in linked)
        self._lemma_pairs = Counter((source.lemma.lower(), target.lemma.lower()) for source, target in linked)

    def tag_probability(self, source: Word, target: Word) -> float:
        return (self._tag_pairs[source.tag, target.tag] + (source.tag == target.tag)) / (self._tags[source.tag] + 1)

    def seen_together(self, source: Word, target: Word) -> bool:
        return self._lemma_pairs[source.lemma.lower(), target.lemma.lower()] > 1


def link_surely(pair: SentencePair, lexicon: Lexicon) -> None:
    """Fill in the links that need no other pair to vouch for them."""
    pair.listed = list(_dictionary_matches(pair, lexicon))
    _link_content(pair)
    pair.sure = dict(pair.links)


def link_by_habits(pairs: Sequence[SentencePair]) -> None:
    """Fill in the other links. The second round uses the habits that the first one shows."""
    for _ in range(2):
        habits = _Habits(pairs)
        for pair in pairs:
            pair.links = dict(pair.sure)
            _take_best(pair, _guessed_content(pair, habits))
            _take_best(pair, _function_words(pair, habits))


def _take_best(pair: SentencePair, candidates: Iterable[Candidate]) -> None:
    taken = pair.linked_targets()
    for _, at, positions in sorted(candidates, key=lambda candidate: -candidate[0]):
        if at not in pair.links and taken.isdisjoint(positions):
            pair.links[at] = positions
            taken.update(positions)


def _dictionary_matches(pair: SentencePair, lexicon: Lexicon) -> Iterator[tuple[int, range]]:
    places: dict[str, list[range]] = {}
    for start in range(len(pair.target)):
        texts = {""}
        for end in range(start + 1, min(start + _LONGEST_TRANSLATION, len(pair.target)) + 1):
            spellings = {pair.target[end - 1].lemma.lower(), pair.target_units[end - 1].surface.lower()}
            texts = {f"{text} {spelling}".lstrip() for text in texts for spelling in spellings}
            for text in texts:
                places.setdefault(text, []).append(range(start, end))
    for at, word in enumerate(pair.source):
        surface = pair.source_units[at].surface
        senses = (lexicon.listed(word, surface) + lexicon.dictionary.senses(word.lemma, "")) or lexicon.guesses(word)
        texts = {
            sense.word.lemma.lower() for sense in senses if sense.probability > _FAR_FETCHED or word.tag in tags.CONTENT
        }
        if word.tag == "PROPN":
            texts.update(name.lower() for name, _ in lexicon.names(surface))
        if word.tag not in tags.FUNCTION:
            texts.add(word.lemma.lower())
        found = {positions for text in texts for positions in places.get(text, ())}
        if word.tag in tags.FUNCTION:
            found = {positions for positions in found if _is_function_phrase([pair.target[to] for to in positions])}
        if word.tag == "PUNCT" and word.features:
            found = {range(to, to + 1) for to, other in enumerate(pair.target) if other.features == word.features}
        yield from ((at, positions) for positions in sorted(found, key=lambda r: (r.start, r.stop)))


def _is_function_phrase(words: Sequence[Word]) -> bool:
    """An article at the end of several words belongs to the noun after them."""
    return any(word.tag != "NOUN" for word in words) and not (len(words) > 1 and "PronType=Art" in words[-1].features)


def _link_content(pair: SentencePair) -> None:
    matches = [(at, to) for at, to in pair.listed if pair.source[at].tag in tags.CONTENT]
    per_source = Counter(at for at, _ in matches)
    per_target = Counter(position for _, to in matches for position in to)
    sure = [
        (0.0, at, to)
        for at, to in matches
        if per_source[at] == per_target[to[-1]] == 1 and any(pair.target[j].tag in tags.CONTENT for j in to)
    ]
    _take_best(pair, sure)
    distance = Anchors(pair).distance
    near = [(len(to) - distance(at, to.start), at, to) for at, to in matches]
    _take_best(pair, [candidate for candidate in near if candidate[0] > -_FARTHEST])
    _take_best(pair, _spelled_alike(pair))


def _spelled_alike(pair: SentencePair) -> Iterator[Candidate]:
    distance = Anchors(pair).distance
    for at, to in _free(pair, tags.CONTENT):
        score = similarity(pair.source[at].lemma, pair.target[to].lemma)
        if score >= _LEAST_SIMILARITY and distance(at, to) < _FARTHEST:
            yield score, at, range(to, to + 1)


def _free(pair: SentencePair, classes: frozenset[str]) -> list[tuple[int, int]]:
    taken = pair.linked_targets()
    sources = [at for at, word in enumerate(pair.source) if word.tag in classes and at not in pair.links]
    targets = [at for at, word in enumerate(pair.target) if word.tag in classes and at not in taken]
    return [(at, to) for at in sources for to in targets]


def _guessed_content(pair: SentencePair, habits: _Habits) -> Iterator[Candidate]:
    distance = Anchors(pair).distance
    for at, to in _free(pair, tags.CONTENT):
        source, target = pair.source[at], pair.target[to]
        fit = habits.tag_probability(source, target) + habits.seen_together(source, target)
        away = distance(at, to)
        if (fit >= _LEAST_TAG_PROBABILITY or source.mark or target.mark) and away <= 2 + 2 * fit:
            yield fit + similarity(source.lemma, target.lemma) - 0.15 * away, at, range(to, to + 1)


def _function_words(pair: SentencePair, habits: _Habits) -> Iterator[Candidate]:
    anchors = Anchors(pair)
    distance, slot_fit = anchors.distance, anchors.slot_fit
    for at, positions in pair.listed:
        if at not in pair.links:
            fit, away = slot_fit(at, positions.start), distance(at, positions.start)
            if fit or away <= _REACH.get(pair.source[at].tag, 3):
                yield 1.5 + 2 * fit + 0.2 * len(positions) - 0.1 * away, at, positions
    for at, to in _free(pair, tags.ALL - {"PUNCT"}):
        source, target = pair.source[at], pair.target[to]
        negations = (tags.NEGATION in source.features) + (tags.NEGATION in target.features)
        # One language has a possessive before its noun and another after, and dictionaries list it under one person.
        both_possess = tags.POSSESSIVE in source.features and tags.POSSESSIVE in target.features
        if both_possess and (away := distance(at, to)) <= _POSSESSIVE_REACH:
            yield 3.5 - 0.1 * away, at, range(to, to + 1)
        familiar = habits.seen_together(source, target) or negations == 2
        if source.tag in tags.FUNCTION and target.tag in tags.FUNCTION and not negations:
            likely = habits.tag_probability(source, target) >= _LEAST_TAG_PROBABILITY
            plausible = familiar or (likely and _same_kind(source, target))
        else:
            plausible = familiar
        if plausible:
            fit, away = slot_fit(at, to), distance(at, to)
            if fit or (familiar and source.tag == target.tag and away <= _REACH.get(source.tag, -1)):
                yield 0.7 * familiar + 2 * fit - 0.1 * away, at, range(to, to + 1)


def _same_kind(source: Word, target: Word) -> bool:
    """Pronouns that merely stand in the same place, like an object and a subject, do not correspond."""
    if source.tag != "PRON" or target.tag != "PRON":
        return True
    cases = {source.feature("Case"), target.feature("Case")} - {""}
    return len(cases) < 2 and all(source.feature(name) == target.feature(name) for name in ("Reflex", "PronType"))
