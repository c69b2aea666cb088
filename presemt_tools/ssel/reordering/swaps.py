"""Templates of two phrases that hold only in some contexts, such as a subject after its verb.

Each phrase in turn moves left past its neighbours for as long as a classifier favours it. So a verb can cross
any number of phrases, which no template learned from a few hundred sentences could show.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import log

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import is_question
from presemt_tools.core.grammar.pronouns import is_reflexive
from presemt_tools.core.stream.model import Item, Phrase, Word, units_of
from presemt_tools.ssel.clauses import Clause, finite_verb
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.templates import describe

SWAP, STAY = "swap", "stay"
_FARTHEST = 12
_LEAST = 0.01

# Whether the second block goes before the first, given their group and a way to get the features.
Judge = Callable[[Block, Block, str, Callable[[], FeatureSet]], bool]


def sort_blocks(blocks: Sequence[Block], blanks: Sequence[str], judge: Judge) -> list[Block]:
    return _Sorting(list(blocks)).run(blanks, judge)


class _Sorting:
    def __init__(self, blocks: list[Block]) -> None:
        self._blocks = blocks
        self._placed: list[Block] = []
        self._clauses: list[Clause] = [Clause()]  # before each placed block, as far as features have needed it
        self._asks = is_question([block.main.word for block in blocks[-2:]])
        self._at = 0  # where the next block has got to

    def run(self, blanks: Sequence[str], judge: Judge) -> list[Block]:
        for block in self._blocks:
            self._at = len(self._placed)
            kind = _kind(describe(block.main))
            is_free = not self._is_hyphened(self._at, blanks)
            while is_free and self._at and len(self._placed) - self._at < _FARTHEST and blanks[self._at] == " ":
                left = self._placed[self._at - 1]
                if not (left.main.type and block.main.type):
                    break
                if not judge(left, block, f"move:{block.main.type} {left.main.type} {kind}", self.features):
                    break
                self._at -= 1
            self._placed.insert(self._at, block)
            del self._clauses[self._at + 1 :]
        return self._placed

    def _is_hyphened(self, number: int, blanks: Sequence[str]) -> bool:
        """To the next block, so that the two are one word."""
        return (
            number + 2 < len(self._blocks)
            and self._blocks[number + 1].main.word.lemma == "-"
            and not blanks[number + 1]
        )

    def features(self) -> FeatureSet:
        at, number = self._at, len(self._placed)
        for placed in self._placed[len(self._clauses) - 1 : at - 1]:
            self._clauses.append(self._clauses[-1].after(placed.main))
        following = self._blocks[number + 1].main if number + 1 < len(self._blocks) else None
        return _features(self._placed, at, self._blocks[number], following, self._clauses[at - 1], self._asks)


def is_reflexive_before(left: Item, right: Item) -> bool:
    verb = finite_verb(right)
    return bool(verb and left.word.tag == "PRON" and left.word.is_personal and is_reflexive([left.word, verb], 0))


@lru_cache(1 << 10)
def _kind(key: str) -> str:
    """A described phrase's case or verb form, or else its head's tag."""
    return key.rpartition(":")[2]


def _last_value(values: str) -> str:
    return values.rpartition(",")[2] if "," in values else values


def _agree(first: Word, second: Word, name: str, default: str) -> bool:
    own, other = _last_value(first.feature(name)) or default, _last_value(second.feature(name)) or default
    return own == other or not (own and other)


def _features(
    placed: list[Block], at: int, block: Block, following: Item | None, clause: Clause, asks: bool
) -> FeatureSet:
    left, right = placed[at - 1].main, block.main
    left_key, right_key = describe(left), describe(right)
    before = describe(placed[at - 2].main) if at > 1 else "edge"
    just_crossed = at > 1 and placed[at - 2].start > placed[at - 1].start
    first_left, first_right = units_of(left)[0].word, units_of(right)[0].word
    left_verb: Word = finite_verb(left) or left.word
    right_verb: Word = finite_verb(right) or right.word
    agrees = _agree(left_verb, right_verb, "Number", "") and _agree(left_verb, right_verb, "Person", "3")
    lacks_subject = bool(finite_verb(left)) and not clause.subject_of(left_verb) and not left_verb.has("Mood=Imp")
    kinds = f"{_kind(left_key)} {_kind(right_key)}"
    leads = first_right.tag == "ADP"
    features: FeatureSet = FeatureSet()
    features.add("any")
    features.add(left_key, right_key)
    features.add("left", left_key)
    features.add("right", right_key)
    features.add("left head", left.word.small, leads)
    features.add("right head", right.word.small)
    features.add("left starts", first_left.small if first_left.tag != left.word.tag else "", first_right.tag)
    features.add("right starts", first_right.small if first_right.tag != right.word.tag else "", just_crossed)
    for mark in _marks(left):
        features.add("left has", mark)
    for mark in _marks(right):
        features.add("right has", mark)
    features.add("before", before)
    features.add("before", before, kinds)
    features.add("after", describe(following) if following else "edge", kinds)
    features.add("subject", clause.subject, kinds)
    features.add("subject", clause.subject, agrees, leads)
    features.add("clause", clause.opener, clause.subject)
    features.add("clause", clause.opener, clause.subject, kinds)
    features.add("agrees", agrees)
    features.add("command", left_verb.has("Mood=Imp"), right_verb.has("Mood=Imp"))
    features.add("ends clause", not isinstance(following, Phrase), clause.subject, first_left.tag == "ADP")
    features.add("reflexive", is_reflexive_before(left, right))
    features.add("lacks subject", lacks_subject, agrees, kinds)
    features.add("lacks subject", lacks_subject, agrees, kinds, asks)
    features.add("lacks subject", lacks_subject, agrees, left.word.small)
    features.add("asks", asks, agrees, kinds, first_right.tag)
    features.add("asks", asks, agrees, before, leads)
    features.add("left asks", asks and _has_question_word(placed[max(at - 2, 0) : at]))
    features.add("crossed", just_crossed)
    features.add("crossed", placed[at - 2].main.word.small if just_crossed else "", left.word.tag)
    features.add("moving", at < len(placed))
    features.add("moving", at < len(placed), clause.subject)
    return features


def _has_question_word(blocks: list[Block]) -> bool:
    return any(units_of(block.items[0])[0].word.has("PronType=Int") for block in blocks)


def _marks(item: Item) -> list[str]:
    """The affixes, particles and trailing words that may show its role, where another language has features."""
    marks: list[str] = []
    units = units_of(item)
    for unit in units:
        word = unit.word
        trails = item.size > 1 and word.is_function and word == units[-1].word
        if (trails or word.is_affix or word.tag == "PART") and word.lemma not in marks:
            marks.append(word.lemma)
    return marks


def _rivals(met: list[tuple[int, float]]) -> tuple[tuple[int, float], ...]:
    """`met` has the start of each block that one has met, and the probability that it crosses that."""
    stops: list[float] = []  # the log probability that it stops before each of those, or crosses the last too
    crossing, chosen = 0.0, 0
    for _, probability in met:
        probability = min(max(probability, _LEAST), 1 - _LEAST)
        stops.append(crossing + log(1 - probability))
        crossing += log(probability)
        chosen += probability > 0.5
    stops.append(crossing)
    likely = [at for at, (_, probability) in enumerate(met) if probability > _LEAST]
    return tuple([(met[at][0], stops[chosen] - stops[at + (at == chosen)]) for at in likely])


class Swapper:
    def __init__(self, classifier: Classifier) -> None:
        self._classifier = classifier

    def __call__(self, blocks: Sequence[Block], blanks: Sequence[str]) -> list[Block]:
        ordered, decisions = self.decide(blocks, blanks)
        met: dict[int, list[tuple[int, float]]] = {}
        for left, right, probability in decisions:
            met.setdefault(right.start, []).append((left.start, probability))
        for at, block in enumerate(ordered):
            if block.start in met and (rivals := _rivals(met[block.start])):
                ordered[at] = Block(block.items, block.start, block.rewrites, block.hints, rivals)
        return ordered

    def decide(
        self, blocks: Sequence[Block], blanks: Sequence[str]
    ) -> tuple[list[Block], list[tuple[Block, Block, float]]]:
        """The new order; and each two blocks that met, with the probability that they swap."""
        decisions = []

        def judge(left: Block, right: Block, group: str, features: Callable[[], FeatureSet]) -> bool:
            decisions.append((left, right, self._probability(group, features)))
            return decisions[-1][2] > 0.5

        return sort_blocks(blocks, blanks, judge), decisions

    def _probability(self, group: str, features: Callable[[], FeatureSet]) -> float:
        if SWAP not in self._classifier.counts.get(group, ()):
            return 0.0
        return self._classifier.probabilities(group, features()).get(SWAP, 0.0)
