"""Choosing among a source word's analyses by its translation in the sentence pair, to train the retagger."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from presemt_tools.core.grammar.clauses import clauses, is_negator, questions
from presemt_tools.core.grammar.pronouns import may_be_subject, persona
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word

# How much it speaks for two analyses that they have the same tag, tense, mood or person; or that one is the tagger's.
_SAME_TAG, _SAME_FEATURE, _TAGGERS = 2.5, 1.5, 1.2
# The likeness of two verbs that makes them no likelier than two nouns.
_USUAL = 1.5

# Each word's analyses, the tagger's first.
Choices = Sequence[Sequence[Word]]


class Witness:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._translations = lru_cache(maxsize=1 << 15)(self._look_up)

    def _look_up(self, word: Word) -> dict[str, tuple[float, str]]:
        if word.tag == "PROPN":
            return dict.fromkeys(
                (word.lemma, *(each.word.lemma for each in self._dictionary.senses(word.lemma, word.tag))),
                (1.0, "PROPN"),
            )
        is_listed = {tags.family(word.tag), ""} & self._dictionary.tags_of(word.lemma)
        senses = self._dictionary.senses(word.lemma, word.tag)[::-1] if is_listed else ()
        # A verb's particle may stand apart from it.
        heads = {each.word.lemma.partition(" ")[0]: (0.3, "VERB") for each in senses if each.word.tag == "VERB"}
        return heads | {each.word.lemma: (each.probability**0.25, each.word.tag) for each in senses}

    def __call__(self, source: Choices, target: Choices) -> tuple[list[int | None], list[int | None]]:
        """For each word of each side, the number of its analysis; None where nothing speaks for any."""
        places: dict[str, list[tuple[int, int]]] = {}
        for to, own in enumerate(target):
            for number, word in enumerate(own):
                for lemma in {word.lemma, word.lemma.partition(" ")[0]}:
                    places.setdefault(lemma, []).append((to, number))
        firsts = [own[0] for own in target]
        commands = set(_commands(target))
        found = []
        for at, own in enumerate(source):
            for number, word in enumerate(own):
                for lemma, (score, tag) in self._translations(word).items():
                    for to, other in places.get(lemma, ()):
                        partner = target[to][other]
                        if number and word.is_function and _is_as_open(own[0], word, target[to]):
                            continue
                        fit = score * math.exp(-abs(at / len(source) - to / len(target)))
                        fit *= _SAME_TAG ** (tags.family(tag) == tags.family(partner.tag))
                        fit *= _TAGGERS ** ((not number) + (not other))
                        if word.is_verbal and partner.is_verbal:
                            fit *= _SAME_FEATURE ** (_likeness(word, partner, firsts[:to], to in commands) - _USUAL)
                        found.append((fit, at, number, to, other))
        sources, targets = dict[int, int](), dict[int, int]()
        for _, at, number, to, other in sorted(found, reverse=True):  # A word vouches for one other at most.
            if at not in sources and to not in targets:
                sources[at], targets[to] = number, other
        return list(map(sources.get, range(len(source)))), list(map(targets.get, range(len(target))))


def _is_as_open(first: Word, rival: Word, partners: Sequence[Word]) -> bool:
    """A word that has both their tags, as `that` may be a pronoun or a conjunction, cannot choose between them."""
    return first.is_function and first.tag != rival.tag and {first.tag, rival.tag} <= {each.tag for each in partners}


def _likeness(source: Word, target: Word, before: Sequence[Word], is_command: bool) -> float:
    """A verb's auxiliary and subject show what its own form may not."""
    if is_command:
        return 2 * (source.feature("Mood") == "Imp") + (source.tag == target.tag)
    near = [word for word in before[-4:] if word.tag == "AUX" or may_be_subject(word)][::-1]
    tensed = next((word for word in near if word.tag == "AUX"), target) if not target.is_finite else target
    subject = next((word for word in near if word.tag == "PRON"), None)
    same_person = subject is not None and persona(source).of_any_gender().fits(persona(subject))
    same_tense = source.feature("Tense") == tensed.feature("Tense")
    same_form = source.feature("VerbForm") in (target.feature("VerbForm"), tensed.feature("VerbForm"))
    is_statement = source.feature("Mood") != "Imp"
    return (same_person + same_tense + same_form + (source.tag == target.tag)) / 2 + is_statement - 1


def _commands(target: Choices) -> Iterator[int]:
    """A verb that is one by its mood; or that opens its clause in its plain form, where nothing has had a subject."""
    words = [own[0] for own in target]
    asked = {at for question in questions(words) for at in question}
    has_subject = False
    for clause in filter(None, clauses(words)):
        has_subject &= words[clause.start - 1].tag == "CCONJ"
        at = next((at for at in clause if words[at].tag not in ("ADV", "INTJ")), clause.start)
        at += 2 * (at + 2 in clause and words[at].is_verbal and is_negator(words[at + 1]))
        is_plain = any(word.has("VerbForm=Inf") for word in target[at])
        if at not in asked and is_plain and not has_subject:
            yield at
        else:
            has_subject = True
        yield from (each for each in clause if words[each].has("Mood=Imp"))


def with_one_finite_verb(units: Sequence[Unit], choices: Choices) -> list[Unit]:
    """A verb's form follows from its place: a clause's first verb is finite, and one that it helps is not."""
    settled, commands = (
        list(units),
        set(_commands([(unit.word, *own) for unit, own in zip(units, choices, strict=True)])),
    )
    asked = {at for question in questions([unit.word for unit in units]) for at in question}
    for clause in clauses([unit.word for unit in units]):
        helper: Word | None = None
        is_first = True
        for at in clause:
            word, before = units[at].word, units[at - 1].word if at > clause.start else Word("", "")
            if not word.is_verbal:
                # Only in a question does a subject stand between a verb and its helper.
                helper = (
                    None
                    if may_be_subject(word) and (at not in asked or before.tag not in (*tags.VERBAL, "PART"))
                    else helper
                )
                continue
            forms = {
                each.feature("VerbForm"): each
                for each in reversed(choices[at])
                if each.lemma == word.lemma and each.is_verbal
            }
            if units[at].surface == word.lemma:
                forms.setdefault("Inf", word._replace(features=("VerbForm=Inf",)))
            is_helped = helper is not None or before.tag == "ADP" or at in commands
            if is_helped and word.is_finite and (other := forms.get("Inf") or forms.get("Part")):
                word = other._replace(tag=word.tag)
            elif (
                is_first
                and not is_helped
                and word.feature("VerbForm") in ("Inf", "Part")
                and "Fin" in forms
                and before.tag != "DET"
            ):
                word = forms["Fin"]._replace(tag=word.tag)
            helps = word.tag == "AUX" or (
                is_first and (at in asked or any(is_negator(each.word) for each in units[at + 1 : at + 2]))
            )
            settled[at], helper, is_first = units[at].with_word(word), word if helps else None, False
    return settled
