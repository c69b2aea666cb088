"""Learning which function words cross their phrase, and bringing the sentence pairs into that order."""

from collections.abc import Iterator, Sequence

from presemt_tools.core.grammar.verb_places import last_verbs
from presemt_tools.core.stream.model import Word, units_of
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.classifier import Example
from presemt_tools.ssel.reordering.mirror import CROSSES, STAYS, Mirror, outer_words
from presemt_tools.ssel.reordering.plain_clauses import HELPER, PlainClauses


def _phrases(pair: SentencePair) -> Iterator[tuple[int, list[Word]]]:
    start = 0
    for item in pair.sentence.items:
        yield start, [unit.word for unit in units_of(item)]
        start += len(units_of(item))


def mirror_examples(pair: SentencePair) -> Iterator[Example]:
    """The source side must have its phrases."""
    for start, words in _phrases(pair):
        outer = dict(outer_words(words))
        linked = {at: pair.links[start + at].start for at in range(len(words)) if start + at in pair.links}
        core = [to for at, to in linked.items() if at not in outer]
        for at in linked.keys() & outer.keys() if core else ():
            crosses = linked[at] < min(core) if outer[at].startswith("after") else linked[at] > max(core)
            yield Example(outer[at], (), CROSSES if crosses else STAYS)


def habit_examples(sources: Sequence[Sequence[Word]], helper: str) -> Iterator[Example]:
    """For `PlainClauses`, which shares the table."""
    yield from (Example(group, (), outcome) for words in sources for group, outcome in last_verbs(words))
    if helper:
        yield Example(HELPER, (), helper)


def with_plain_clauses(pair: SentencePair, plain: PlainClauses) -> SentencePair:
    return pair.edited(*plain.traced(pair.sentence), dict(enumerate(pair.target_units)), lambda _: pair.target_phrases)


def mirrored(pair: SentencePair, mirror: Mirror) -> SentencePair:
    order = [start + at for start, words in _phrases(pair) for at in mirror.order(words)]
    return pair.edited(mirror(pair.sentence), order, dict(enumerate(pair.target_units)), lambda _: pair.target_phrases)
