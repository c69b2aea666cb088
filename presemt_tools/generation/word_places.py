"""What is settled once the words are chosen: agreement, the places of verbs and adverbs, and a question's order."""

from dataclasses import replace
from itertools import takewhile

from presemt_tools.chooser.model import Chooser
from presemt_tools.generation import clause_forms
from presemt_tools.generation.clause_forms import ClauseForms, adverb_clues, inversion_sites, is_lone_adjective
from presemt_tools.generation.contractions import usual_contraction
from presemt_tools.generation.inflector import Inflector, cased_like
from presemt_tools.generation.layout import Token
from presemt_tools.generation.verb_places import (
    LAST,
    SECOND,
    last_sites,
    second_site,
    verb_stretches,
)
from presemt_tools.grammar.clauses import is_finite, is_main_verb, with_features
from presemt_tools.grammar.pronouns import may_be_subject
from presemt_tools.grammar.subjects import subject_before
from presemt_tools.stream import tags
from presemt_tools.stream.markup import is_space
from presemt_tools.stream.model import WRITTEN, Word


class ClauseShaper:
    def __init__(self, forms: ClauseForms, inflector: Inflector, contractions: Chooser | None) -> None:
        self._forms, self._inflector, self._contractions = forms, inflector, contractions
        self._verb_habits: set[str] = {group for group in (SECOND, *LAST) if forms.is_habit(group)}
        agrees = not inflector.agreement.names.isdisjoint(inflector.language.inflection.get("ADJ", ()))
        self._has_bare_adjectives: bool = agrees and forms.is_habit(clause_forms.BARE)

    def __call__(self, tokens: list[Token]) -> None:
        for token in tokens:
            token.text = self._forms.mark(token.text) if token.word.tag == "PUNCT" else token.text
        for at in range(2, len(tokens)):
            is_late = tokens[at].word.tag == "ADV" and is_main_verb(tokens[at - 1].word)
            if is_late and tokens[at].blank == tokens[at - 1].blank == " " and self._forms.leads(tokens[at].word):
                _move(tokens, at, at - 1)
        words: list[Word] = [token.word for token in tokens]
        for at in range(len(words)):
            if is_finite(words[at]) and not words[at].feature(WRITTEN):
                self._agree(tokens, words, at)
        for at in range(len(words) if self._has_bare_adjectives else 0):
            if is_lone_adjective(words, at) and not words[at].feature(WRITTEN) and not tokens[at].mark:
                tokens[at].text = cased_like(tokens[at].text[:1], words[at].lemma)
        sites = [
            site
            for site in inversion_sites(words, self._forms.asking)
            if self._forms.says(clause_forms.INVERTING, site[2])
        ]
        for subject, verb, _ in reversed(sites):
            if all(token.blank == " " for token in tokens[subject.start + 1 : verb + 1]):
                self._invert(tokens, subject.start, verb)
        for at in range(2, len(tokens)):
            before, adverb, verb_word = tokens[at - 2].word, tokens[at - 1].word, tokens[at].word
            if (
                adverb.tag == "ADV"
                and verb_word.tag == "AUX"
                and is_finite(verb_word)
                and (before.tag == "PRON" or before.is_nominal)
            ):
                is_denied = any(token.word == self._forms.negator for token in tokens[at + 1 : at + 2])
                is_movable = tokens[at].blank == " " and " " not in tokens[at].text
                if is_movable and self._forms.says(clause_forms.ADVERB, adverb_clues(adverb, verb_word, is_denied)):
                    _move(tokens, at, at - 1)
                    if is_denied:
                        _move(tokens, at + 1, at)
        if self._verb_habits:
            self._place_verbs(tokens)

    def _place_verbs(self, tokens: list[Token]) -> None:
        words = [token.word for token in tokens]
        for clause in verb_stretches(words):
            end = clause.stop
            for group, own, is_last in last_sites(words, clause):
                is_free = not tokens[own.start].capital and _are_plain(tokens, own.start, min(own.stop + 1, end))
                if group in self._verb_habits and not is_last and is_free:
                    tokens[own.start : end] = tokens[own.stop : end] + tokens[own.start : own.stop]
            own_words = [token.word for token in tokens[clause.start : end]]
            site = (
                second_site(own_words, range(len(clause)), self._forms.asking) if SECOND in self._verb_habits else None
            )
            if site and site[1] and _are_plain(tokens, clause.start + site[1].start, clause.start + site[0] + 1):
                _move(tokens, clause.start + site[0], clause.start + site[1].start)

    def _agree(self, tokens: list[Token], words: list[Word], verb: int) -> None:
        """With a subject that has one head, and may follow in a question; or, if that has no number, the next noun."""
        own = [words[at] for at in subject_before(words, verb, self._forms.asking) or ()]
        if not own and words[verb].tag == "AUX" and words[-1].lemma == "?":
            own = list(takewhile(lambda word: word.tag in ("DET", "ADJ", "CCONJ", *tags.NOMINAL), words[verb + 1 :]))
        if not own or any(word.tag in ("ADP", "CCONJ") for word in own) or own[-1].has("PronType=Rel"):
            return
        head = own[-1]
        if "Case" in self._inflector.agreement.names and not (may_be_subject(head) and head.has("Case=Nom")):
            return  # Where case tells the subject, a noun before the verb need not be it.
        if head.tag == "PRON" and not head.features:
            following = takewhile(lambda word: word.tag not in ("PUNCT", "ADP", "SCONJ"), words[verb + 1 :])
            head = next((word for word in following if word.tag == "NOUN"), head)
        is_sure = head.tag == "PRON" or "3" in (words[verb].feature("Person") or "3")
        number = head.feature("Number") or "Sing" * (head.tag == "PROPN")
        if is_sure and (number or head.feature("Person")):
            person = f"Person={head.feature('Person') or 3}"
            self._write(tokens[verb], with_features(words[verb], person, f"Number={number}"))

    def _write(self, token: Token, word: Word) -> None:
        forms = [form.text for form in self._inflector.forms(word)]
        token.word, token.text = word, token.text if token.text in forms else forms[0]

    def _invert(self, tokens: list[Token], subject: int, verb: int) -> None:
        token = tokens[verb]
        following = tokens[verb + 1] if verb + 1 < len(tokens) else None
        if following and following.word == self._forms.negator:
            if self._contractions and (joined := usual_contraction(token.text, following.text, self._contractions)):
                token.text = joined
                del tokens[verb + 1]
        else:
            first, *rest = self._forms.pattern(clause_forms.FRONTING, self._as_written(token))
            others = [replace(token, blank=" ", capital=False, markup=_without_spaces(token)) for _ in rest]
            for own, word in zip((token, *others), (first, *rest), strict=True) if rest else ():
                self._write(own, word)
            tokens[verb + 1 : verb + 1] = others
        _move(tokens, verb, subject)

    def _as_written(self, token: Token) -> Word:
        """Where the search has chosen the form, a helper must take the same person."""
        if token.word.feature("Person") or len(forms := self._inflector.forms(token.word)) < 2:
            return token.word
        mask = next((form.mask for form in forms if form.text == token.text), 0)
        return with_features(token.word, *self._inflector.agreement.features(mask))


def _are_plain(tokens: list[Token], start: int, end: int) -> bool:
    """Only plain spaces stand before these."""
    return not [token for token in tokens[start:end] if token.blank != " "]


def _without_spaces(token: Token) -> tuple[str, ...]:
    return tuple(entry for entry in token.markup if not is_space(entry))


def _move(tokens: list[Token], old: int, new: int) -> None:
    """Leftwards. The blank and the capital of the new place stay there."""
    moved, displaced = tokens[old], tokens[new]
    moved.blank, displaced.blank = displaced.blank, moved.blank
    moved.capital, displaced.capital = displaced.capital, False
    tokens.insert(new, tokens.pop(old))
