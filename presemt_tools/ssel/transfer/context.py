"""A source word in its sentence, and the features of that context on which its translation depends."""

from __future__ import annotations

from functools import lru_cache

from presemt_tools.core.classifier.features import FeatureSet
from presemt_tools.core.grammar.clauses import NEGATOR, is_question
from presemt_tools.core.grammar.pronouns import is_reflexive
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import NO_WORD, Item, Unit, Word, units_of
from presemt_tools.ssel.clauses import Role, roles
from presemt_tools.ssel.reordering.templates import describe

_VERB_FEATURES = ("VerbForm", "Mood", "Tense")


class _Facts:
    """What the features say of one word. Its `kind` is the lemma of a function word, and else the tag."""

    def __init__(self, word: Word) -> None:
        lemma, tag = word.small, word.tag or "edge"
        if word.feature("NumForm"):
            lemma = "0" * len(lemma)
        elif word.tag == "PUNCT" and word.features:
            lemma = word.feature("PunctSide")
        if word.is_nominal and word.lemma[:1].isupper():
            tag = f"{tag}.{word.feature('NameType') or 'capital'}"
        verb_form = ".".join([word.feature(name) for name in _VERB_FEATURES if word.feature(name)])
        verb_form += ".Pass" if word.feature("Voice") == "Pass" else ""
        is_closed = word.is_function or word.is_affix or word.tag == "PUNCT" or word.has(tags.NEGATION)
        self.kind = lemma if is_closed else f"{tag}.{word.feature('VerbForm')}".rstrip(".")
        if word.tag == "PRON" and word.has(tags.POSSESSIVE):
            self.kind = "PRON.Poss"
        self.lemma, self.tag, self.verb_form = lemma, tag, verb_form
        self.agreement = word.feature("Person") + word.feature("Number")
        features = ["any", f"is {lemma}", f"tag {tag}", f"form {verb_form}", f"is {lemma} {verb_form}"]
        if negator := word.feature(NEGATOR):  # Many languages have one of their own for commands.
            features.append(f"negator {negator.lower()}")
        if word.feature("Voice"):  # A lemma's ending shows its class, such as verbs that are passive only in form.
            features.append(f"ends {lemma[-2:]} {word.feature('Voice')}")
        self.features = FeatureSet(features + [each for each in word.features if not each.startswith(NEGATOR)])


_facts = lru_cache(1 << 15)(_Facts)


class _Setting:
    """What all the words of an item share. `facts[start]` is about the word before it."""

    def __init__(
        self, item: Item, next_item: Item | None, facts: list[_Facts], start: int, last: _Setting | None
    ) -> None:
        self.item, self.next_item = item, next_item
        self._features: FeatureSet | None = None
        self.before, self.first, self.following = facts[start], facts[start + 1], facts[start + item.size + 1]
        # A lone adposition is told by the word after it.
        self.head = facts[start + 1 + item.head + (item.size == 1 and item.word.tag == "ADP")]
        self.verb = self.governor = self.last_verb = facts[0]
        for at in range(start + item.size, start, -1):
            self.verb = facts[at] if facts[at].verb_form else self.verb
        if last is not None:
            self.governor = last.head if last.item.type else last.governor
            self.last_verb = last.verb if last.item.type and last.verb.verb_form.startswith("Fin") else last.last_verb

    def features(self, role: Role) -> FeatureSet:
        if self._features is None:
            head, verb, governor = self.head, self.verb, self.governor
            features: FeatureSet = FeatureSet()
            features.add("head", head.lemma)
            features.add("head tag", head.tag, head.agreement)
            features.add("verb", verb.verb_form)
            features.add("governor", governor.lemma)
            features.add("governor tag", governor.tag, head.tag)
            features.add("last verb", self.last_verb.verb_form, verb.verb_form)
            features.add("then", self.following.kind)
            features.add("clause", role.clause.subject, self.first.tag == "ADP")
            features.add("after phrase", self.before.kind, verb.verb_form)
            _add_marks(features, self.item)
            self._features = features
        return self._features

    def next_phrase(self) -> str:
        return "" if self.next_item is None else describe(self.next_item)


class Place:
    """A source word in its sentence, after the phrases have been put in target order. `facts[at]` is about it.

    Most words translate alike everywhere, so features are made only when asked for.
    """

    def __init__(self, unit: Unit, facts: list[_Facts], at: int, setting: _Setting, role: Role, asks: bool) -> None:
        self.unit, self.word, self.role, self.asks = unit, unit.word, role, asks
        self._facts, self._at, self._setting = facts, at, setting
        self._features: FeatureSet | None = None
        self.gap = ""  # the type of its phrase, if words that the source lacks, like an article, go before this one
        self.reflexive = False

    def for_word(self, word: Word) -> Place:
        place: Place = Place(self.unit, self._facts, self._at, self._setting, self.role, self.asks)
        place.word, place.gap = word, self.gap
        return place

    def _near(self, offset: int) -> _Facts:
        return self._facts[self._at + offset]

    def joins_literals(self) -> bool:
        """Whether it stands between two placeholders or the like, which would run together without it."""
        return self._near(-1).tag == "X" and self._near(1).tag == "X"

    def is_cut(self) -> bool:
        """Whether its surface has affixes that are words of their own."""
        return (
            self._near(1).lemma.startswith("-") and self._near(1).lemma != "-" and self.word.lemma in self.unit.surface
        )

    def touches_name(self) -> bool:
        return self._near(-1).tag.startswith("PROPN") or self._near(1).tag.startswith("PROPN")

    def continues_nouns(self) -> bool:
        """Whether it may be the rest of a compound or a name that the phraser has cut."""
        before = self._near(-1)
        return before.tag.startswith(("NOUN", "PROPN", "ADJ")) or before.lemma == "-"

    def follows_number(self) -> bool:
        return self._near(-1).tag == "NUM"

    def features(self) -> FeatureSet:
        if self._features is not None:
            return self._features
        before, this, after, role = self._near(-1), self._near(0), self._near(1), self.role
        features: FeatureSet = FeatureSet()
        features.add("left", before.lemma)
        features.add("left kind", before.kind)
        features.add("left kind", before.kind, this.verb_form)
        features.add("left form", before.verb_form)
        features.add("right", after.lemma)
        features.add("right kind", after.kind)
        features.add("right kinds", after.kind, self._near(2).kind)
        features.add("right form", after.verb_form)
        features.add("between", before.tag, after.tag)
        own: _Facts = this if self.word is self.unit.word else _facts(self.word)
        features.extend(own.features)
        features.extend(self._setting.features(role))
        if this.verb_form:
            features.add("opener", role.clause.opener, this.verb_form)
            features.add("asks", self.asks, this.verb_form)
            features.add("negated", role.negated, role.clause.opener, this.verb_form)
            features.add("subject", role.subject, this.verb_form)
            if role.is_reflexive:  # Of a thing, that is a passive in many languages.
                features.add("reflexive verb", this.verb_form)
                features.add("reflexive verb", role.clause.subject)
        elif self.word.tag in ("PRON", "DET", "ADV"):
            features.add("negated", role.negated, self.asks)
        if self.word.tag == "PRON":
            features.add("reflexive", self.reflexive)
            features.add("repeats", self.reflexive, bool(role.doubled))
            if role.doubled:
                features.add("repeated with", role.doubled)
        self._features = features
        return features

    def gap_features(self) -> FeatureSet:
        before, this, setting = self._near(-1), self._near(0), self._setting
        verb, subject, head = setting.verb, self.role.clause.subject, setting.item.word
        finite = verb.verb_form.partition(".")[0] if verb.verb_form else ""
        features: FeatureSet = FeatureSet()
        features.extend(self.features())
        features.add("starts", this.kind)
        features.add("starts", this.kind, setting.head.agreement, before.kind)
        features.add("subject", subject, finite)
        features.add("subject", subject, finite, verb.agreement)
        features.add("subject", subject, finite, this.kind, verb.agreement)
        features.add("person", verb.agreement)
        features.add("asks", self.asks, finite)
        features.add("next phrase", setting.next_phrase(), finite)
        if owner := head.feature("Person[psor]") + head.feature("Number[psor]"):
            features.add("head owner", owner)
        if head.feature("Case"):
            features.add("head case", head.feature("Case"))
        return features

    def subject_features(self) -> FeatureSet:
        """For the place where its verb's subject would stand."""
        role, setting = self.role, self._setting
        verb: _Facts = _facts(role.verb)
        clause, next_phrase = role.clause, setting.next_phrase()
        features: FeatureSet = FeatureSet()
        features.add("any")
        features.add("verb", verb.lemma)
        features.add("verb", verb.lemma, verb.agreement)
        features.add("verb", verb.lemma, next_phrase)
        features.add("head", setting.head.lemma)
        features.add("form", verb.verb_form, clause.opener)
        features.add("form", verb.verb_form, setting.last_verb.lemma)
        features.add("person", verb.agreement)
        features.add("clause", clause.opener, clause.subject)
        features.add("after", self._near(-1).kind)
        features.add("starts", self._near(0).kind)
        features.add("next", next_phrase)
        features.add("next", "" if setting.next_item is None else setting.next_item.word.lemma)
        features.add("asks", self.asks, verb.agreement)
        features.add("negator", role.verb.feature(NEGATOR).lower(), clause.opener)
        _add_marks(features, setting.item)
        features.add("antecedent", role.antecedent.gender)
        features.add("reflexive", role.is_reflexive, next_phrase)
        features.add("reflexive", role.is_reflexive)
        features.add("verb", verb.lemma, "goes on", role.next_verb is not NO_WORD)
        features.add("after verb", setting.last_verb.lemma, clause.opener, bool(role.antecedent.gender))
        return features


def _add_marks(features: FeatureSet, item: Item) -> None:
    """Its function words, which tell the role of a head that does not inflect."""
    if len(item.word.features) < 2 and item.size > 1:
        for unit in units_of(item):
            if unit.word.is_function or unit.word.is_affix:
                features.add("with", unit.word.lemma)


class Translated:
    """A source word with its own translation, and the words that may go before it: inserted ones, and a subject."""

    def __init__(self, place: Place, unit: Unit, inserted: Unit | None, subject: Unit | None) -> None:
        self.place, self.unit, self.inserted, self.subject = place, unit, inserted, subject

    def lead_in(self) -> list[Unit]:
        return [unit for unit in (self.inserted, self.subject) if unit is not None]


def places(items: list[Item]) -> list[Place]:
    words: list[Word] = [unit.word for item in items for unit in units_of(item)]
    facts: list[_Facts] = [_facts(word) for word in [NO_WORD, *words, NO_WORD, NO_WORD]]
    asks = is_question(words)
    found: list[Place] = []
    setting: _Setting | None = None
    for number, role in enumerate(roles(items)):
        item = items[number]
        setting = _Setting(item, items[number + 1] if number + 1 < len(items) else None, facts, len(found), setting)
        gap = item.type
        for unit in units_of(item):
            place: Place = Place(unit, facts, len(found) + 1, setting, role, asks)
            place.reflexive = unit.word.is_personal and unit.word.tag == "PRON" and is_reflexive(words, len(found))
            if unit.word.tag != "ADP":  # The gap comes after any adpositions that lead the phrase.
                place.gap, gap = gap, ""
            found.append(place)
    return found
