"""The clues about a source word's surroundings on which its translation may depend."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from presemt_tools.grammar.clauses import NEGATOR, is_question
from presemt_tools.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.reordering.templates import describe
from presemt_tools.stream import tags
from presemt_tools.stream.model import NO_WORD, Item, Phrase, Unit, Word, is_affix, units_of
from presemt_tools.transfer.roles import Role, roles

_VERB_FEATURES = ("VerbForm", "Mood", "Tense")


class _Facts(NamedTuple):
    lemma: str
    kind: str  # the lemma of a function word, else the tag
    tag: str
    verb_form: str
    agreement: str


@lru_cache(maxsize=1 << 16)
def _facts(word: Word) -> _Facts:
    lemma = word.lemma.lower()
    tag = word.tag or "edge"
    if word.feature("NumForm"):
        lemma = "0" * len(lemma)
    elif word.tag == "PUNCT" and word.features:
        lemma = word.feature("PunctSide")
    is_closed = word.tag in tags.FUNCTION or is_affix(word) or word.tag == "PUNCT" or tags.NEGATION in word.features
    verb_form = ".".join(filter(None, map(word.feature, _VERB_FEATURES)))
    if word.tag in tags.NOMINAL and word.lemma[:1].isupper():
        tag = f"{tag}.{word.feature('NameType') or 'capital'}"
    if word.feature("Voice") == "Pass":
        verb_form += ".Pass"
    kind = lemma if is_closed else f"{tag}.{word.feature('VerbForm')}".rstrip(".")
    if word.tag == "PRON" and tags.POSSESSIVE in word.features:
        kind = "PRON.Poss"
    return _Facts(lemma, kind, tag, verb_form, word.feature("Person") + word.feature("Number"))


@lru_cache(maxsize=1 << 16)
def _own_clues(word: Word) -> tuple[str, ...]:
    facts = _facts(word)
    return (
        "any",
        f"is {facts.lemma}",
        f"tag {facts.tag}",
        f"form {facts.verb_form}",
        f"is {facts.lemma} {facts.verb_form}",
        # A lemma's ending shows its class, such as verbs that are passive only in form.
        *([f"ends {facts.lemma[-2:]} {word.feature('Voice')}"] if word.feature("Voice") else []),
        *(each for each in word.features if not each.startswith(NEGATOR)),
    )


class _Setting(NamedTuple):
    """What all the words of an item share."""

    head: _Facts
    verb: _Facts
    before: _Facts  # the word before the item
    first: _Facts
    following: _Facts
    governor: _Facts
    last_verb: _Facts
    role: Role
    next_item: Item | None
    asks: bool
    head_features: Sequence[str]
    marks: Sequence[str]  # clues to its function words


class Place:
    """A source word in its sentence, after the phrases have been put in target order.

    Most words translate alike everywhere, so the clues are put into words only when they are asked for.
    """

    __slots__ = ("_clues", "_setting", "_window", "gap", "reflexive", "role", "unit", "word")

    def __init__(
        self, unit: Unit, word: Word, gap: str, window: Sequence[_Facts], setting: _Setting, reflexive: bool = False
    ) -> None:
        self.unit, self.word, self.role, self.reflexive = unit, word, setting.role, reflexive
        # The type of its phrase, if words that the source lacks, like an article or a subject, go before this one.
        self.gap = gap
        self._window, self._setting = window, setting
        self._clues: tuple[str, ...] = ()

    def for_word(self, word: Word) -> "Place":
        return Place(self.unit, word, self.gap, self._window, self._setting)

    @property
    def asks(self) -> bool:
        return self._setting.asks

    @property
    def joins_literals(self) -> bool:
        """Whether it stands between two placeholders or the like, which would run together without it."""
        return self._window[0].tag == self._window[2].tag == "X"

    @property
    def is_cut(self) -> bool:
        """Whether its surface has affixes that are words of their own."""
        return self._window[2].lemma[:1] == "-" != self._window[2].lemma and self.word.lemma in self.unit.surface

    @property
    def follows_number(self) -> bool:
        return self._window[0].tag == "NUM"

    @property
    def clues(self) -> tuple[str, ...]:
        if not self._clues:
            before, this, after, beyond = self._window
            head, verb, outside, first, following, governor, last_verb, role, _, asks, _, marks = self._setting
            clause = role.clause
            self._clues = (
                *_own_clues(self.word),
                f"head {head.lemma}",
                f"head tag {head.tag} {head.agreement}",
                f"verb {verb.verb_form}",
                f"governor {governor.lemma}",
                f"governor tag {governor.tag} {head.tag}",
                f"last verb {last_verb.verb_form} {verb.verb_form}",
                f"then {following.kind}",
                f"clause {clause.subject} {first.tag == 'ADP'}",
                f"after phrase {outside.kind} {verb.verb_form}",
                f"left {before.lemma}",
                f"left kind {before.kind}",
                f"left kind {before.kind} {this.verb_form}",
                f"left form {before.verb_form}",
                f"right {after.lemma}",
                f"right kind {after.kind}",
                f"right kinds {after.kind} {beyond.kind}",
                f"right form {after.verb_form}",
                f"between {before.tag} {after.tag}",
                *marks,
            )
            if this.verb_form:
                self._clues += (
                    f"opener {clause.opener} {this.verb_form}",
                    f"asks {asks} {this.verb_form}",
                    f"negated {role.negated} {clause.opener} {this.verb_form}",
                    f"subject {role.subject} {this.verb_form}",
                )
            elif self.word.tag in ("PRON", "DET", "ADV"):
                self._clues += (f"negated {role.negated} {asks}",)
            if self.word.tag == "PRON":
                self._clues += (f"reflexive {self.reflexive}", f"repeats {self.reflexive} {bool(role.doubled)}")
                self._clues += (f"repeated with {role.doubled}",) * bool(role.doubled)
        return self._clues

    @property
    def gap_clues(self) -> tuple[str, ...]:
        before, this, _, _ = self._window
        setting = self._setting
        verb, subject = setting.verb, setting.role.clause.subject
        finite = verb.verb_form.partition(".")[0]
        return (
            *self.clues,
            f"starts {this.kind}",
            f"starts {this.kind} {setting.head.agreement} {before.kind}",
            f"subject {subject} {finite}",
            f"subject {subject} {finite} {verb.agreement}",
            f"subject {subject} {finite} {this.kind} {verb.agreement}",
            f"person {verb.agreement}",
            *setting.head_features,
            f"asks {setting.asks} {finite}",
            f"next phrase {describe(setting.next_item) if setting.next_item else ''} {finite}",
        )

    @property
    def subject_clues(self) -> tuple[str, ...]:
        """For the place where its verb's subject would stand."""
        role, setting, before = self.role, self._setting, self._window[0]
        verb, clause = _facts(role.verb), role.clause
        next_phrase = describe(setting.next_item) if setting.next_item else ""
        return (
            "any",
            f"verb {verb.lemma}",
            f"verb {verb.lemma} {verb.agreement}",
            f"verb {verb.lemma} {next_phrase}",
            f"head {setting.head.lemma}",
            f"form {verb.verb_form} {clause.opener}",
            f"form {verb.verb_form} {setting.last_verb.lemma}",
            f"person {verb.agreement}",
            f"clause {clause.opener} {clause.subject}",
            f"after {before.kind}",
            f"starts {self._window[1].kind}",
            f"next {next_phrase}",
            f"next {setting.next_item.word.lemma if setting.next_item else ''}",
            f"asks {setting.asks} {verb.agreement}",
            *setting.marks,
            f"antecedent {role.antecedent.gender}",
            f"after verb {setting.last_verb.lemma} {clause.opener} {bool(role.antecedent.gender)}",
        )


@lru_cache(maxsize=1 << 12)
def _owner_and_case(head: Word) -> list[str]:
    owner = head.feature("Person[psor]") + head.feature("Number[psor]")
    return [f"head {name} {value}" for name, value in (("owner", owner), ("case", head.feature("Case"))) if value]


def _marks(item: Item) -> list[str]:
    """Only a word with no features of its own needs them."""
    if len(item.word.features) > 1 or len(units := units_of(item)) == 1:
        return []
    return [f"with {unit.word.lemma}" for unit in units if unit.word.tag in tags.FUNCTION or is_affix(unit.word)]


def places(items: Sequence[Item]) -> Iterator[Place]:
    units = [unit for item in items for unit in units_of(item)]
    words = [unit.word for unit in units]
    edge = _facts(NO_WORD)
    facts = [edge, *map(_facts, words), edge, edge]
    asks = is_question(words)
    governor = last_verb = edge
    start = 0
    for item, next_item, role in zip(items, [*items[1:], None], roles(items), strict=False):
        end = start + len(units_of(item))
        head = _facts(item.word)
        verb = next((each for each in facts[start + 1 : end + 1] if each.verb_form), edge)
        setting = _Setting(
            head,
            verb,
            facts[start],
            facts[start + 1],
            facts[end + 1],
            governor,
            last_verb,
            role,
            next_item,
            asks,
            _owner_and_case(item.word),
            _marks(item),
        )
        gap = item.type if isinstance(item, Phrase) else ""
        for at in range(start, end):
            leads = words[at].tag == "ADP"  # The gap comes after any adpositions that lead the phrase.
            reflexive = words[at].tag == "PRON" and is_personal(words[at]) and is_reflexive(words, at)
            yield Place(units[at], words[at], "" if leads else gap, facts[at : at + 4], setting, reflexive)
            gap = gap if leads else ""
        start = end
        if isinstance(item, Phrase):
            governor = head
            last_verb = verb if verb.verb_form.startswith("Fin") else last_verb
