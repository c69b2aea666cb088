"""Putting each clause's verbs where the target side of the sentence pairs has the habit of putting them.

    wenn es regnet wir bleiben heute hier  ->  wenn es regnet, bleiben wir heute hier

The earlier stages say every clause in one plain order: the subject, its verbs, and the rest.
"""

from presemt_tools.core.grammar import verb_places
from presemt_tools.core.grammar.clauses import opens_subordinate_clause
from presemt_tools.core.grammar.verb_groups import subject_end
from presemt_tools.core.grammar.verb_places import last_sites, second_site, unparted_clauses, verb_stretches
from presemt_tools.core.stream.model import Word
from presemt_tools.tgen.layout import Token, are_plain, move_left

_COMMA = Word(",", "PUNCT")


class VerbOrderer:
    def __init__(self, habits: set[str], asking: tuple[str, ...]) -> None:
        self._habits, self._asking = habits, asking

    def part_clauses(self, tokens: list[Token]) -> None:
        words = [token.word for token in tokens]
        for at in reversed(unparted_clauses(words, self._asking)) if verb_places.PARTED in self._habits else ():
            if tokens[at].blank == " ":
                tokens.insert(at, Token("", ",", _COMMA, "", False, False, (), None))

    def restore_plain_order(self, tokens: list[Token]) -> None:
        """The surface model likes a verb last, but cannot tell the main clauses, where the finite one never is."""
        words = [token.word for token in tokens]
        is_second = verb_places.SECOND in self._habits and verb_places.MAIN not in self._habits
        for clause in verb_stretches(words) if is_second else ():
            verbs = [at for at in clause if words[at].is_finite]
            if verbs and not self._is_subordinate(words, clause):
                place = subject_end(words, clause.start, verbs[0])
                between = words[place : verbs[0]]
                is_late = any(word.tag in ("PRON", "PART", "ADV", "VERB") for word in between)
                is_late = is_late or (bool(between) and verbs[0] == clause.stop - 1)
                if place > clause.start and is_late and are_plain(tokens, place, verbs[0] + 1):
                    move_left(tokens, verbs[0], place)

    def _is_subordinate(self, words: list[Word], clause: range) -> bool:
        first = words[clause.start]
        is_joined = clause.start > 0 and words[clause.start - 1].tag == "CCONJ"
        return opens_subordinate_clause(first) or (clause.start > 0 and (is_joined or first.small in self._asking))

    def place_verbs(self, tokens: list[Token]) -> None:
        words = [token.word for token in tokens]
        stretches = list(verb_stretches(words))
        for number, clause in reversed(list(enumerate(stretches))):
            end = clause.stop
            for group, own, is_last in last_sites(words, clause, self._asking):
                is_free = not tokens[own.start].capital and are_plain(tokens, own.start, min(own.stop + 1, end))
                if group in self._habits and not is_last and is_free:
                    tokens[own.start : end] = tokens[own.stop : end] + tokens[own.start : own.stop]
            if verb_places.SECOND in self._habits:
                self._put_second(tokens, clause, words[: clause.start] if number == 1 else [])

    def _put_second(self, tokens: list[Token], clause: range, opening: list[Word]) -> None:
        """A sentence's `opening` may be a clause, or an adverbial whose comma then goes."""
        start = clause.start
        is_opened = len(opening) > 1 and opening[-1].lemma == ","
        is_adverbial = is_opened and opening[0].tag in ("ADV", "ADP") and not any(word.is_verbal for word in opening)
        is_opened = is_adverbial or (is_opened and opening[0].tag == "SCONJ")
        site = second_site([token.word for token in tokens[start : clause.stop]], self._asking, is_opened)
        if site and site[1] and are_plain(tokens, start + site[1].start, start + site[0] + 1):
            move_left(tokens, start + site[0], start + site[1].start)
            if is_adverbial and not (tokens[start - 1].blank or tokens[start - 1].markup):
                del tokens[start - 1]
