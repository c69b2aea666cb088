"""The features of a source word's context on which the classifier makes its translation depend."""

from dataclasses import dataclass
from functools import lru_cache

from presemt_tools.core.classifier.clues import Clues
from presemt_tools.core.grammar.clauses import NEGATOR, is_question
from presemt_tools.core.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import NO_WORD, Item, Unit, Word, is_affix, units_of
from presemt_tools.ssel.reordering.templates import describe
from presemt_tools.ssel.transfer.roles import Role, roles

_VERB_FEATURES = ("VerbForm", "Mood", "Tense")


@dataclass
class _Facts:
    lemma: str
    kind: str  # the lemma of a function word, else the tag
    tag: str
    verb_form: str
    agreement: str
    clues: Clues  # those about the word itself


@lru_cache(1 << 15)
def _facts(word: Word) -> _Facts:
    lemma = word.small
    tag = word.tag or "edge"
    if word.feature("NumForm"):
        lemma = "0" * len(lemma)
    elif word.tag == "PUNCT" and word.features:
        lemma = word.feature("PunctSide")
    is_closed = word.is_function or is_affix(word) or word.tag == "PUNCT" or word.has(tags.NEGATION)
    verb_form = ".".join([word.feature(name) for name in _VERB_FEATURES if word.feature(name)])
    if word.is_nominal and word.lemma[:1].isupper():
        tag = f"{tag}.{word.feature('NameType') or 'capital'}"
    if word.feature("Voice") == "Pass":
        verb_form += ".Pass"
    kind = lemma if is_closed else f"{tag}.{word.feature('VerbForm')}".rstrip(".")
    if word.tag == "PRON" and word.has(tags.POSSESSIVE):
        kind = "PRON.Poss"
    clues = ["any", f"is {lemma}", f"tag {tag}", f"form {verb_form}", f"is {lemma} {verb_form}"]
    if negator := word.feature(NEGATOR):  # Many languages have one of their own for commands.
        clues.append(f"negator {negator.lower()}")
    if word.feature("Voice"):  # A lemma's ending shows its class, such as verbs that are passive only in form.
        clues.append(f"ends {lemma[-2:]} {word.feature('Voice')}")
    clues += [each for each in word.features if not each.startswith(NEGATOR)]
    return _Facts(lemma, kind, tag, verb_form, word.feature("Person") + word.feature("Number"), Clues(clues))


@dataclass
class _Setting:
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
    item: Item
    clues: Clues | None  # once they have been asked for

    def shared_clues(self) -> Clues:
        if self.clues is None:
            head, verb, governor = self.head, self.verb, self.governor
            clues = Clues()
            clues.add("head", head.lemma)
            clues.add("head tag", head.tag, head.agreement)
            clues.add("verb", verb.verb_form)
            clues.add("governor", governor.lemma)
            clues.add("governor tag", governor.tag, head.tag)
            clues.add("last verb", self.last_verb.verb_form, verb.verb_form)
            clues.add("then", self.following.kind)
            clues.add("clause", self.role.clause.subject, self.first.tag == "ADP")
            clues.add("after phrase", self.before.kind, verb.verb_form)
            _add_marks(clues, self.item)
            self.clues = clues
        return self.clues

    def next_phrase(self) -> str:
        return "" if self.next_item is None else describe(self.next_item)


class Place:
    """A source word in its sentence, after the phrases have been put in target order.

    `gap` is the type of its phrase, if words that the source lacks, like an article or a subject, go before this one.
    `facts[at]` is about this word. Most words translate alike everywhere, so clues are made only when asked for.
    """

    def __init__(
        self, unit: Unit, word: Word, gap: str, facts: list[_Facts], at: int, setting: _Setting, reflexive: bool
    ) -> None:
        self.unit, self.word, self.gap, self.reflexive = unit, word, gap, reflexive
        self.role: Role = setting.role
        self.asks: bool = setting.asks
        self._facts, self._at, self._setting = facts, at, setting
        self._clues: Clues | None = None

    def for_word(self, word: Word) -> "Place":
        return Place(self.unit, word, self.gap, self._facts, self._at, self._setting, False)

    def _near(self, offset: int) -> _Facts:
        return self._facts[self._at + offset]

    def joins_literals(self) -> bool:
        """Whether it stands between two placeholders or the like, which would run together without it."""
        return self._near(-1).tag == "X" and self._near(1).tag == "X"

    def is_cut(self) -> bool:
        """Whether its surface has affixes that are words of their own."""
        return self._near(1).lemma[:1] == "-" != self._near(1).lemma and self.word.lemma in self.unit.surface

    def touches_name(self) -> bool:
        return self._near(-1).tag.startswith("PROPN") or self._near(1).tag.startswith("PROPN")

    def continues_nouns(self) -> bool:
        """Whether it may be the rest of a compound or a name that the phraser has cut."""
        before = self._near(-1)
        return before.tag.startswith(("NOUN", "PROPN", "ADJ")) or before.lemma == "-"

    def follows_number(self) -> bool:
        return self._near(-1).tag == "NUM"

    def clues(self) -> Clues:
        if self._clues is not None:
            return self._clues
        before, this, after, role = self._near(-1), self._near(0), self._near(1), self.role
        clues = Clues()
        clues.add("left", before.lemma)
        clues.add("left kind", before.kind)
        clues.add("left kind", before.kind, this.verb_form)
        clues.add("left form", before.verb_form)
        clues.add("right", after.lemma)
        clues.add("right kind", after.kind)
        clues.add("right kinds", after.kind, self._near(2).kind)
        clues.add("right form", after.verb_form)
        clues.add("between", before.tag, after.tag)
        own: _Facts = this if self.word is self.unit.word else _facts(self.word)
        clues.extend(own.clues)
        clues.extend(self._setting.shared_clues())
        if this.verb_form:
            clues.add("opener", role.clause.opener, this.verb_form)
            clues.add("asks", self.asks, this.verb_form)
            clues.add("negated", role.negated, role.clause.opener, this.verb_form)
            clues.add("subject", role.subject, this.verb_form)
            if role.is_reflexive:  # Of a thing, that is a passive in many languages.
                clues.add("reflexive verb", this.verb_form)
                clues.add("reflexive verb", role.clause.subject)
        elif self.word.tag in ("PRON", "DET", "ADV"):
            clues.add("negated", role.negated, self.asks)
        if self.word.tag == "PRON":
            clues.add("reflexive", self.reflexive)
            clues.add("repeats", self.reflexive, bool(role.doubled))
            if role.doubled:
                clues.add("repeated with", role.doubled)
        self._clues = clues
        return clues

    def gap_clues(self) -> Clues:
        before, this, setting = self._near(-1), self._near(0), self._setting
        verb, subject, head = setting.verb, self.role.clause.subject, setting.item.word
        finite = verb.verb_form.partition(".")[0] if verb.verb_form else ""
        clues = Clues()
        clues.extend(self.clues())
        clues.add("starts", this.kind)
        clues.add("starts", this.kind, setting.head.agreement, before.kind)
        clues.add("subject", subject, finite)
        clues.add("subject", subject, finite, verb.agreement)
        clues.add("subject", subject, finite, this.kind, verb.agreement)
        clues.add("person", verb.agreement)
        clues.add("asks", self.asks, finite)
        clues.add("next phrase", setting.next_phrase(), finite)
        if owner := head.feature("Person[psor]") + head.feature("Number[psor]"):
            clues.add("head owner", owner)
        if head.feature("Case"):
            clues.add("head case", head.feature("Case"))
        return clues

    def subject_clues(self) -> Clues:
        """For the place where its verb's subject would stand."""
        role, setting = self.role, self._setting
        verb: _Facts = _facts(role.verb)
        clause, next_phrase = role.clause, setting.next_phrase()
        clues = Clues()
        clues.add("any")
        clues.add("verb", verb.lemma)
        clues.add("verb", verb.lemma, verb.agreement)
        clues.add("verb", verb.lemma, next_phrase)
        clues.add("head", setting.head.lemma)
        clues.add("form", verb.verb_form, clause.opener)
        clues.add("form", verb.verb_form, setting.last_verb.lemma)
        clues.add("person", verb.agreement)
        clues.add("clause", clause.opener, clause.subject)
        clues.add("after", self._near(-1).kind)
        clues.add("starts", self._near(0).kind)
        clues.add("next", next_phrase)
        clues.add("next", "" if setting.next_item is None else setting.next_item.word.lemma)
        clues.add("asks", self.asks, verb.agreement)
        clues.add("negator", role.verb.feature(NEGATOR).lower(), clause.opener)
        _add_marks(clues, setting.item)
        clues.add("antecedent", role.antecedent.gender)
        clues.add("reflexive", role.is_reflexive, next_phrase)
        clues.add("reflexive", role.is_reflexive)
        clues.add("verb", verb.lemma, "goes on", role.next_verb is not NO_WORD)
        clues.add("after verb", setting.last_verb.lemma, clause.opener, bool(role.antecedent.gender))
        return clues


def _add_marks(clues: Clues, item: Item) -> None:
    """Clues to its function words. Only a word with no features of its own needs them."""
    if len(item.word.features) < 2 and item.size > 1:
        for unit in units_of(item):
            if unit.word.is_function or is_affix(unit.word):
                clues.add("with", unit.word.lemma)


def places(items: list[Item]) -> list[Place]:
    units: list[Unit] = [unit for item in items for unit in units_of(item)]
    words: list[Word] = [unit.word for unit in units]
    edge: _Facts = _facts(NO_WORD)
    facts: list[_Facts] = [edge, *[_facts(word) for word in words], edge, edge]
    asks, found_roles = is_question(words), roles(items)
    found: list[Place] = []
    governor = last_verb = edge
    for number in range(len(items)):
        item, start = items[number], len(found)
        end = start + item.size
        # A lone adposition is told by the word after it.
        head, verb = facts[start + 1 + item.head + (item.size == 1 and item.word.tag == "ADP")], edge
        for at in reversed(range(start, end)):
            verb = facts[at + 1] if facts[at + 1].verb_form else verb
        following = items[number + 1] if number + 1 < len(items) else None
        setting = _Setting(
            head,
            verb,
            facts[start],
            facts[start + 1],
            facts[end + 1],
            governor,
            last_verb,
            found_roles[number],
            following,
            asks,
            item,
            None,
        )
        gap = item.type
        for at in range(start, end):
            leads = words[at].tag == "ADP"  # The gap comes after any adpositions that lead the phrase.
            reflexive = words[at].tag == "PRON" and is_personal(words[at]) and is_reflexive(words, at)
            found.append(Place(units[at], words[at], "" if leads else gap, facts, at + 1, setting, reflexive))
            gap = gap if leads else ""
        if item.type:
            governor = head
            last_verb = verb if verb.verb_form.startswith("Fin") else last_verb
    return found
