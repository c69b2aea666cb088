"""The constructions in one aligned sentence pair.

Each stretch of source words whose translation is a stretch too gives one as written, and others in which words become
lemmas, pronouns stand for any person, and up to two words or phrases become variables:

    me gusta el café -> I like coffee
    <PRON.Acc> gustar <NP> -> _<PRON><Case=Nom> like <NP>
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from presemt_tools.core.grammar.pronouns import OWN_PRONOUN, may_be_subject, persona, role
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.constructions.lesson import Lesson
from presemt_tools.ssel.constructions.table import BY_CONTEXT, GAP, SAME, Part

# In symbols. A longer construction seldom fits again, unless it is an idiom: then it may be two longer.
_LONGEST = 4
_MOST_VARIABLES = 2
_LONGEST_STRETCH = 9
_MOST_SURPRISE = 7.0


Paradigm = tuple[tuple[str, ...], tuple[str, ...]]


class Instance(NamedTuple):
    key: str
    parts: tuple[Part, ...]
    forward: float
    backward: float
    is_idiom: bool
    paradigm: Paradigm  # the same for all persons and tenses of it, at every level


class _Variable(NamedTuple):
    symbol: str
    source: range
    target: range

    @property
    def is_verb(self) -> bool:
        return self.symbol.startswith("<VERB")


def instances(lesson: Lesson) -> Iterator[Instance]:
    slots = lesson.slots
    variables = list(_variables(lesson))
    for start in range(len(slots)):
        for end in range(start + 1, min(start + _LONGEST_STRETCH, len(slots)) + 1):
            if not slots[end - 1].written or (end - 1 > start and not slots[end - 2].joins):
                break
            source = range(start, end)
            inner = [each for each in variables if start <= each.source.start and each.source.stop <= end]
            verb = next((at for at in source if slots[at].tensed), None)
            is_idiom = lesson.is_idiomatic(source)
            longest = _LONGEST + 2 * is_idiom
            views: list[tuple[list[int], int | None]] = [(lesson.translation(source), None)]
            if verb is not None and lesson.is_verb_for_verb(verb):
                views.append((lesson.translation(source, without_helpers_of=verb), verb))
            for target, free_verb in views:
                if not target:
                    continue
                if (negated := lesson.own_negation(source, target)) is not None and free_verb is not None:
                    continue
                if free_verb is None and negated is None and len(source) <= longest + 1:
                    yield from _Generaliser(lesson, source, target, (), None).written()
                usable = [each for each in inner if each.source.start not in (free_verb, negated)]
                loose = [] if is_idiom else _loose_ends(lesson, source, target)
                if loose and len(source) >= _LONGEST:
                    continue
                for size in range(_MOST_VARIABLES + 1 if len(source) <= 2 or not loose else 1):
                    for chosen in combinations(usable, size):
                        symbols = len(source) - sum([len(each.source) - 1 for each in chosen])
                        if symbols <= longest and _are_worthwhile(lesson, chosen, source, target):
                            yield from _Generaliser(lesson, source, target, chosen, free_verb).general()


def _loose_ends(lesson: Lesson, source: range, target: Sequence[int]) -> list[int]:
    """Content words at an end that are translated as ever, at the same end. They only give the rest a context."""
    ends = ((source[0], target[0]), (source[-1], target[-1]))
    loose = (at for at, to in ends if lesson.owners[to] == at and lesson.is_as_ever(at))
    # A verb at the start may be what the rest is a construction of.
    return [at for at in loose if at > source.start or not lesson.source[at].is_verbal]


def _variables(lesson: Lesson) -> Iterator[_Variable]:
    for at, slot in enumerate(lesson.slots):
        for symbol, end in slot.variables:
            if target := lesson.filler(range(at, end), symbol):
                yield _Variable(symbol, range(at, end), target)


def _are_worthwhile(lesson: Lesson, chosen: Sequence[_Variable], source: range, target: Sequence[int]) -> bool:
    """A variable that ends both sides adds nothing to the construction without it."""
    if len(chosen) == 2 and chosen[0].source.stop > chosen[1].source.start:
        return False
    for each in chosen:
        leads = each.source.start == source.start and each.target.start == target[0]
        trails = each.source.stop == source.stop and each.target[-1] == target[-1]
        is_whole = all(lesson.owners[to] not in each.source for to in target if to not in each.target)
        if (leads or trails) and is_whole and (not each.is_verb or len(source) == 1):
            return False
    return True


class _Generaliser:
    def __init__(
        self,
        lesson: Lesson,
        source: range,
        target: Sequence[int],
        variables: Sequence[_Variable],
        free_verb: int | None,
    ) -> None:
        self._lesson, self._source, self._free_verb = lesson, source, free_verb
        self._variables = {each.source.start: each for each in variables}
        self._hidden = {to: each for each in variables if not each.is_verb for to in each.target}
        inside = {at for each in variables for at in each.source[1:]}
        self._numbers: dict[int, int] = {}
        self._symbols = [at for at in source if at not in inside]
        for at in source:
            self._numbers[at] = self._numbers[at - 1] if at in inside else self._symbols.index(at)
        # A subject that the source lacks is left to the context, which knows whether there is one already.
        self._target = target[1:] if lesson.is_restored_subject(target[0]) and len(target) > 1 else target
        self._subject = next((to for to in self._target if lesson.is_subject(to)), None)
        opens = self._subject is None and (
            lesson.is_linked(self._target[0]) or lesson.target[self._target[0]].tag in tags.VERBAL
        )
        self._gap = [Part(GAP)] * (
            opens and self._target[0] not in self._hidden and source.start not in self._hidden_sources()
        )

    def _hidden_sources(self) -> list[int]:
        return [start for start, each in self._variables.items() if not each.is_verb]

    def _instance(self, symbols: Sequence[str], parts: Sequence[Part]) -> Instance:
        lesson = self._lesson
        varying = {to for each in self._variables.values() for to in each.target}
        forward = sum([min(lesson.target_surprise[to], _MOST_SURPRISE) for to in self._target if to not in varying])
        backward = sum(
            [min(lesson.source_surprise[at], _MOST_SURPRISE) for at in self._symbols if at not in self._variables]
        )
        is_idiom, paradigm = lesson.is_idiomatic(self._source), self._paradigm(parts)
        return Instance(" ".join(symbols), (*self._gap, *parts), forward, backward, is_idiom, paradigm)

    def _paradigm(self, parts: Sequence[Part]) -> Paradigm:
        """By its source's most general symbols, and its target's lemmas other than those that show a person."""
        slots = [self._lesson.slots[at] for at in self._symbols]
        own = [
            self._variables[at].symbol if at in self._variables else slot.pronoun or slot.lemma or slot.written
            for at, slot in zip(self._symbols, slots, strict=True)
        ]
        said = sorted(part.word.lemma for part in parts if part.word and part.word.tag not in ("PRON", "DET"))
        return tuple(own), tuple(said)

    def _part(self, to: int, word: Word, at: int | None = None) -> Part:
        owner = self._lesson.owners[to] if at is None else at
        return Part(self._numbers[owner], word, self._lesson.main.get(owner) == to)

    def written(self) -> Iterator[Instance]:
        lesson = self._lesson
        symbols = [lesson.slots[at].written for at in self._source]
        # A subject of the third person that the source leaves out may be of either sex.
        parts = [
            self._part(to, OWN_PRONOUN if self._is_open_subject(to) else lesson.as_written(to)) for to in self._target
        ]
        yield self._instance(symbols, parts)

    def _is_open_subject(self, to: int) -> bool:
        lesson = self._lesson
        word, verb = lesson.target[to], lesson.source[lesson.owners[to]]
        is_own = verb.is_verbal and verb.feature("Person") not in ("", "1", "2")
        return is_own and lesson.is_restored_subject(to) and word.feature("Person") != "2"

    def general(self) -> Iterator[Instance]:
        parts: list[Part] = []
        self._agreeing: set[int] = set()  # the source pronouns whose person the target side follows
        for to in self._target:
            if variable := self._hidden.get(to):
                parts += [Part(self._numbers[variable.source.start])] * (to == variable.target.start)
            elif part := self._general_part(to):
                parts.append(part)
            else:
                return
        symbols = list(map(self._symbol, self._symbols))
        if all(symbols) and (len(symbols) > 1 or len(parts) > 1):
            yield self._instance(symbols, parts)

    def _symbol(self, at: int) -> str:
        slot = self._lesson.slots[at]
        if at in self._variables:
            return self._variables[at].symbol
        if at in self._agreeing or (slot.pronoun == "<PRON.Reflex>" and at not in self._lesson.main):
            return slot.pronoun
        if slot.negated and at == self._lesson.own_negation(self._source, self._target):
            return slot.negated
        return slot.lemma if at == self._free_verb else slot.tensed or slot.lemma

    def _general_part(self, to: int) -> Part | None:
        lesson = self._lesson
        word, owner = lesson.target[to], lesson.owners[to]
        if word.is_personal:
            return self._pronoun(to)
        if not word.is_verbal:
            return self._part(to, lesson.as_lemma(to))
        is_main = lesson.main.get(owner) == to
        # A subject that was no subject in the source, or is not its own, gives the verb its person by agreement.
        follows_source = self._subject is None or lesson.is_restored_subject(self._subject)
        if is_main and owner == self._free_verb:
            free = () if follows_source else ("Person=",)
            return self._part(to, Word(word.lemma, word.tag, (*free, BY_CONTEXT)))
        general = lesson.as_verb(to, follows_source)
        return self._part(to, general._replace(lemma=SAME) if is_main and owner in self._variables else general)

    def _pronoun(self, to: int) -> Part | None:
        """One that follows the person of a source word, or one that is the same for all."""
        lesson = self._lesson
        word, owner = lesson.target[to], lesson.owners[to]
        model = Word(SAME, word.tag, ("Case=Nom",) if lesson.is_subject(to) else role(word))
        source = lesson.source[owner]
        if (
            lesson.is_linked(to)
            and source.tag in ("PRON", "DET")
            and (source.is_personal or source.has(tags.POSSESSIVE))
        ):
            if not lesson.slots[owner].pronoun or persona(source).person != persona(word).person:
                return self._part(to, lesson.as_written(to))
            self._agreeing.add(owner)
            return self._part(to, model)
        if not word.has("Gender=Neut"):
            bearers = [at for at in self._symbols if lesson.slots[at].pronoun and not may_be_subject(word)]
            bearers += [at for at in (owner, *self._symbols) if lesson.source[at].is_finite]
            for at in bearers:
                own = persona(lesson.source[at])
                if own.person and own.of_any_gender().fits(persona(word)):
                    self._agreeing.update([at] if lesson.slots[at].pronoun else ())
                    return Part(self._numbers[at], model)
        # It stays as it is, unless that would lose a person that the source side leaves open.
        is_open = any(
            lesson.source[at].feature("Person") in ("1", "2") for at in self._symbols if lesson.slots[at].tensed
        )
        return (
            None
            if is_open or self._free_verb is not None and persona(word).person != "3"
            else self._part(to, lesson.as_written(to))
        )
