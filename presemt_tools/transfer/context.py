"""The clues about a source word's surroundings on which its translation may depend."""

from dataclasses import dataclass
from functools import lru_cache

from presemt_tools.grammar.clauses import NEGATOR, is_question
from presemt_tools.grammar.pronouns import is_personal, is_reflexive
from presemt_tools.reordering.templates import describe
from presemt_tools.stream import tags
from presemt_tools.stream.model import NO_WORD, Item, Unit, Word, is_affix, units_of
from presemt_tools.transfer.roles import Role, roles

_VERB_FEATURES = ("VerbForm", "Mood", "Tense")


@dataclass
class _Facts:
    lemma: str
    kind: str  # the lemma of a function word, else the tag
    tag: str
    verb_form: str
    agreement: str
    clues: list[str]  # those about the word itself


@lru_cache(maxsize=1 << 15)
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
    return _Facts(lemma, kind, tag, verb_form, word.feature("Person") + word.feature("Number"), clues)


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
    clues: list[str]  # once they have been asked for

    def shared_clues(self) -> list[str]:
        if not self.clues:
            head, verb, governor = self.head, self.verb, self.governor
            self.clues = [
                f"head {head.lemma}",
                f"head tag {head.tag} {head.agreement}",
                f"verb {verb.verb_form}",
                f"governor {governor.lemma}",
                f"governor tag {governor.tag} {head.tag}",
                f"last verb {self.last_verb.verb_form} {verb.verb_form}",
                f"then {self.following.kind}",
                f"clause {self.role.clause.subject} {self.first.tag == 'ADP'}",
                f"after phrase {self.before.kind} {verb.verb_form}",
            ]
            self.clues += _marks(self.item)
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
        self._clues: list[str] | None = None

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

    def clues(self) -> list[str]:
        if self._clues is not None:
            return self._clues
        before, this, after, role = self._near(-1), self._near(0), self._near(1), self.role
        clues = [
            f"left {before.lemma}",
            f"left kind {before.kind}",
            f"left kind {before.kind} {this.verb_form}",
            f"left form {before.verb_form}",
            f"right {after.lemma}",
            f"right kind {after.kind}",
            f"right kinds {after.kind} {self._near(2).kind}",
            f"right form {after.verb_form}",
            f"between {before.tag} {after.tag}",
        ]
        clues += (this if self.word is self.unit.word else _facts(self.word)).clues
        clues += self._setting.shared_clues()
        if this.verb_form:
            clues += [
                f"opener {role.clause.opener} {this.verb_form}",
                f"asks {self.asks} {this.verb_form}",
                f"negated {role.negated} {role.clause.opener} {this.verb_form}",
                f"subject {role.subject} {this.verb_form}",
            ]
            if role.is_reflexive:  # Of a thing, that is a passive in many languages.
                clues += [f"reflexive verb {this.verb_form}", f"reflexive verb {role.clause.subject}"]
        elif self.word.tag in ("PRON", "DET", "ADV"):
            clues.append(f"negated {role.negated} {self.asks}")
        if self.word.tag == "PRON":
            clues += [f"reflexive {self.reflexive}", f"repeats {self.reflexive} {bool(role.doubled)}"]
            if role.doubled:
                clues.append(f"repeated with {role.doubled}")
        self._clues = clues
        return clues

    def gap_clues(self) -> list[str]:
        before, this, setting = self._near(-1), self._near(0), self._setting
        verb, subject, head = setting.verb, self.role.clause.subject, setting.item.word
        finite = verb.verb_form.partition(".")[0]
        clues = [
            f"starts {this.kind}",
            f"starts {this.kind} {setting.head.agreement} {before.kind}",
            f"subject {subject} {finite}",
            f"subject {subject} {finite} {verb.agreement}",
            f"subject {subject} {finite} {this.kind} {verb.agreement}",
            f"person {verb.agreement}",
            f"asks {self.asks} {finite}",
            f"next phrase {setting.next_phrase()} {finite}",
        ]
        if owner := head.feature("Person[psor]") + head.feature("Number[psor]"):
            clues.append(f"head owner {owner}")
        if head.feature("Case"):
            clues.append(f"head case {head.feature('Case')}")
        return self.clues() + clues

    def subject_clues(self) -> list[str]:
        """For the place where its verb's subject would stand."""
        role, setting = self.role, self._setting
        verb: _Facts = _facts(role.verb)
        clause, next_phrase = role.clause, setting.next_phrase()
        return [
            "any",
            f"verb {verb.lemma}",
            f"verb {verb.lemma} {verb.agreement}",
            f"verb {verb.lemma} {next_phrase}",
            f"head {setting.head.lemma}",
            f"form {verb.verb_form} {clause.opener}",
            f"form {verb.verb_form} {setting.last_verb.lemma}",
            f"person {verb.agreement}",
            f"clause {clause.opener} {clause.subject}",
            f"after {self._near(-1).kind}",
            f"starts {self._near(0).kind}",
            f"next {next_phrase}",
            f"next {'' if setting.next_item is None else setting.next_item.word.lemma}",
            f"asks {self.asks} {verb.agreement}",
            f"negator {role.verb.feature(NEGATOR).lower()} {clause.opener}",
            *_marks(setting.item),
            f"antecedent {role.antecedent.gender}",
            f"reflexive {role.is_reflexive} {next_phrase}",
            f"reflexive {role.is_reflexive}",
            f"verb {verb.lemma} goes on {role.next_verb is not NO_WORD}",
            f"after verb {setting.last_verb.lemma} {clause.opener} {bool(role.antecedent.gender)}",
        ]


def _marks(item: Item) -> list[str]:
    """Clues to its function words. Only a word with no features of its own needs them."""
    if len(item.word.features) > 1 or item.size == 1:
        return []
    return [f"with {unit.word.lemma}" for unit in units_of(item) if unit.word.is_function or is_affix(unit.word)]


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
            [],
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
