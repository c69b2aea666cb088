"""From the search's plain clauses to the target's own: agreement, a question's order, and where verbs and adverbs go.

The search says every clause as a statement, since that is what a corpus mostly has. Its model judges words worse once
they stand in a question's order.
"""

from itertools import takewhile

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import is_main_verb, with_features
from presemt_tools.core.grammar.subjects import subject_before
from presemt_tools.core.grammar.verb_places import infinitives, is_marked, verb_stretches
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.markup import is_space
from presemt_tools.core.stream.model import WRITTEN, Word
from presemt_tools.tgen import clause_forms
from presemt_tools.tgen.clause_forms import ClauseForms, inversion_sites, is_lone_adjective
from presemt_tools.tgen.contractions import usual_contraction
from presemt_tools.tgen.inflector import Inflector, cased_like
from presemt_tools.tgen.layout import Token, move_left
from presemt_tools.tgen.verb_order import VerbOrderer


class ClauseShaper:
    def __init__(self, forms: ClauseForms, inflector: Inflector, contractions: Classifier | None) -> None:
        self._forms, self._inflector, self._contractions = forms, inflector, contractions
        self._orderer = VerbOrderer(forms.verb_habits, forms.asking) if forms.verb_habits else None
        agrees = not inflector.agreement.names.isdisjoint(inflector.language.inflection.get("ADJ", ()))
        self._has_bare_adjectives = agrees and forms.has_bare_adjectives

    def __call__(self, tokens: list[Token]) -> None:
        for token in tokens:
            token.text = self._forms.mark(token.text) if token.word.tag == "PUNCT" else token.text
        if tokens and tokens[0].word.tag == "SCONJ" and tokens[0].word.small in self._forms.asking:
            verbs = [token for token in tokens if token.word.is_finite]
            if tokens[-1].word.lemma == "?" and len(verbs) == 1:  # It opens no subordinate clause.
                tokens[0].word = tokens[0].word._replace(tag="ADV")
        for at in range(2, len(tokens)):
            is_late = tokens[at].word.tag == "ADV" and is_main_verb(tokens[at - 1].word)
            if is_late and tokens[at].blank == tokens[at - 1].blank == " " and self._forms.leads(tokens[at].word):
                move_left(tokens, at, at - 1)
        if self._orderer is not None:
            self._drop_spare_words(tokens)
            self._orderer.part_clauses(tokens)
            self._make_finite(tokens)
            self._orderer.restore_plain_order(tokens)
        words = [token.word for token in tokens]
        for at, (token, word) in enumerate(zip(tokens, words, strict=True)):
            if word.is_finite and not word.feature(WRITTEN):
                self._agree(tokens, words, at)
            elif (
                self._has_bare_adjectives and is_lone_adjective(words, at) and not (word.feature(WRITTEN) or token.mark)
            ):
                token.text = cased_like(token.text[:1], word.lemma)
        sites = [
            site
            for site in inversion_sites(words, self._forms.asking)
            if self._forms.says(clause_forms.INVERTING, site[2])
        ]
        for subject, verb, _ in reversed(sites):
            if all(token.blank == " " for token in tokens[subject.start + 1 : verb + 1]):
                self._invert(tokens, subject.start, verb)
        if self._orderer is not None:
            self._orderer.place_verbs(tokens)

    def _drop_spare_words(self, tokens: list[Token]) -> None:
        """An auxiliary before a verb that is finite itself, and a marker that the infinitive's helper never has."""
        words = [token.word for token in tokens]
        spare = [
            to - 1
            for at, to in infinitives(words)
            if is_marked(words, to) and self._forms.takes_bare_infinitive(words[at])
        ]
        for at in range(1, len(words) - 1):
            if (
                words[at].tag == "AUX"
                and words[at + 1].tag == "VERB"
                and words[at].is_finite
                and words[at + 1].is_finite
            ):
                spare.append(at)
        for at in sorted(spare, reverse=True):
            if tokens[at].blank == " " and not (tokens[at].markup or tokens[at].capital):
                del tokens[at]

    def _make_finite(self, tokens: list[Token]) -> None:
        """A subject pronoun or name that opens a clause needs a finite verb. A participle says the past."""
        words = [token.word for token in tokens]
        for clause in verb_stretches(words):
            verbs = [at for at in clause if words[at].is_verbal]
            if not verbs or any(words[at].is_finite or is_marked(words, at) for at in verbs):
                continue
            subjects = [at for at in clause[: verbs[0] - clause.start] if words[at].has("Case=Nom")]
            if (
                subjects
                and not words[verbs[0]].feature(WRITTEN)
                and words[verbs[0]].feature("VerbForm") in ("Inf", "Part")
            ):
                tense = "Past" if words[verbs[0]].has("VerbForm=Part") else "Pres"
                finite = with_features(words[verbs[0]], "Mood=Ind", f"Tense={tense}", "VerbForm=Fin")
                self._write(tokens[verbs[0]], finite)

    def _agree(self, tokens: list[Token], words: list[Word], verb: int) -> None:
        """With a subject that has one head, and may follow in a question; or, if that has no number, the next noun."""
        own = [words[at] for at in subject_before(words, verb, self._forms.asking) or ()]
        if not own and words[verb].tag == "AUX" and words[-1].lemma == "?":
            own = list(takewhile(lambda word: word.tag in ("DET", "ADJ", "CCONJ", *tags.NOMINAL), words[verb + 1 :]))
        if not own or any(word.tag in ("ADP", "CCONJ") for word in own) or own[-1].has("PronType=Rel"):
            return
        head = own[-1]
        if "Case" in self._inflector.agreement.names and not head.has("Case=Nom"):
            return  # Where case tells the subject, a noun before the verb need not be it.
        if head.tag == "PRON" and not head.features:
            following = takewhile(lambda word: word.tag not in ("PUNCT", "ADP", "SCONJ"), words[verb + 1 :])
            head = next((word for word in following if word.tag == "NOUN"), head)
        is_sure = head.tag == "PRON" or "3" in (words[verb].feature("Person") or "3")
        number = head.feature("Number") or "Sing" * (head.tag == "PROPN")
        if is_sure and (number or head.feature("Person")):
            asked = f"Person={head.feature('Person') or 3}", f"Number={number}"
            self._write(
                tokens[verb], with_features(words[verb], *asked, *(() if number else self._forms.asked_by(head)))
            )

    def _write(self, token: Token, word: Word) -> None:
        forms = [form.text for form in self._inflector.forms(word)]
        if self._forms.is_taught(word):
            models = self._inflector.forms(with_features(word, "Person=3"))
            is_attested = self._inflector.forms(word)[0].mask & self._inflector.agreement.mask(word.features)
            forms = forms if is_attested else [self._forms.in_person(word, models[0].text)]
        token.word, token.text = word, token.text if token.text in forms else forms[0]

    def _invert(self, tokens: list[Token], subject: int, verb: int) -> None:
        token = tokens[verb]
        following = tokens[verb + 1] if verb + 1 < len(tokens) else None
        if following and following.word == self._forms.negator:
            if self._contractions and (joined := usual_contraction(token.text, following.text, self._contractions)):
                token.text = joined
                del tokens[verb + 1]
        elif not (following and following.word.is_verbal and following.word.has("VerbForm=Part")):  # Else it helps.
            first, *rest = self._forms.pattern(clause_forms.FRONTING, self._as_written(token))
            markup = _without_spaces(token)
            others = [
                Token(" ", token.text, token.word, token.mark, False, token.joins, markup, token.source) for _ in rest
            ]
            for own, word in zip((token, *others), (first, *rest), strict=True) if rest else ():
                self._write(own, word)
            tokens[verb + 1 : verb + 1] = others
        move_left(tokens, verb, subject)

    def _as_written(self, token: Token) -> Word:
        """Where the search has chosen the form, a helper must take the same person."""
        if token.word.feature("Person") or len(forms := self._inflector.forms(token.word)) < 2:
            return token.word
        mask = next((form.mask for form in forms if form.text == token.text), 0)
        return with_features(token.word, *self._inflector.agreement.features(mask))


def _without_spaces(token: Token) -> tuple[str, ...]:
    return tuple(entry for entry in token.markup if not is_space(entry))
