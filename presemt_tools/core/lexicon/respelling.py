"""Guessing a target word from the spelling of a source word: cognates, and names across scripts."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, islice
from operator import itemgetter
from pathlib import Path

from presemt_tools.core.files.mapped import code_of, extended
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.lexicon.tally import Tally
from presemt_tools.core.writing.scripts import script_of

Guesses = list[tuple[str, float]]

# The table's keys: the alphabet; a kind and a folded target word; RULE, a kind and a letter in its context.
# SHARE and a kind has the share of new words that are respelled.
ALPHABET, RULE, SHARE, COGNATE, NAME = "alphabet", "rule ", "share ", "word ", "name "
EDGE = "#"
# Letters to the left and to the right, in groups of equal width.
_WINDOWS = ([(0, 0)], [(0, 1), (1, 0)], [(0, 2), (1, 1), (2, 0)], [(1, 2), (2, 1)], [(2, 3), (3, 2)])
_LONGEST_WORD = 40
_MOST_GUESSES = 3
_PIECES = 16
_BEAM = {COGNATE: 12, NAME: 15}
# Weights are relative to the rules' own best spelling, which has 1.
_FAINTEST = 1e-4
# Names follow the rules more loosely than cognates do, so frequency has more say.
_RULE_POWER = {COGNATE: 1.0, NAME: 0.6}
_FREQUENCY_POWER = {COGNATE: 0.45, NAME: 0.8}
# A word seen once is as often as not a slip or a quotation.
_COUNT_DISCOUNT = 0.8
# Short words match by chance: a guess pays for the letters that it lacks, and a short source needs a closer match.
_SHORTENING = 0.5
_NO_COGNATE, _USUAL_LENGTH, _LENGTH_POWER = 3.0, 8, 4
_LEAST_COGNATE = 0.25
_NAME_AS_COGNATE = 0.1
_WORD_AS_NAME = 0.3
_UNLISTED_NAME = 0.1
_DOUBLED_LETTER = 0.2
# The share of rare words that a language must respell before any spelling is made up for it.
_RESPELLS_MANY = 0.2
_SHORTEST_LOAN = 4


def fold(word: str) -> str:
    return without_accents(word.casefold())


def _is_letter(character: str) -> bool:
    # Many scripts write their vowels as marks.
    return unicodedata.category(character)[0] in "LM"


def letters_of(text: str) -> str:
    return "".join(filter(_is_letter, without_accents(text.lower())))


def contexts(folded: str) -> list[list[list[str]]]:
    """For each letter, and then for the end of the word, groups of ever wider contexts, such as `#a[b]cd`."""
    padded, found = EDGE + folded + EDGE, []
    for at in range(1, len(padded)):
        marked = f"{padded[:at]}[{padded[at]}]{padded[at + 1 :]}"
        found.append([[marked[max(at - left, 0) : at + 3 + right] for left, right in group] for group in _WINDOWS])
    return found


def _best(weights: dict[str, float], most: int) -> Guesses:
    return sorted(weights.items(), key=itemgetter(1), reverse=True)[:most]


def _shares(weights: dict[str, float], rest: float = 0.0) -> Guesses:
    total = (sum(weights.values()) + rest) * (1 + 1e-12)  # Rounding must not lift the sum over 1.
    return [(word, weight / total) for word, weight in _best(weights, _MOST_GUESSES)]


@dataclass
class _Rule:
    pieces: Tally  # with their probabilities
    rest: float  # the share left to the narrower context


class Respeller:
    """Applies the rules that `learn_respelling` wrote. Guesses come best first, with their probabilities."""

    def __init__(self, path: Path) -> None:
        self._table = TrieTable(path, "respelling")
        self._alphabet = {letter for row in self._table.rows(ALPHABET) for letter in row[0]}
        self._scripts = {script_of(letter) for letter in self._alphabet} | {""}
        self._rule = lru_cache(1 << 14)(self._read_rule)
        self._pieces = lru_cache(1 << 14)(self._weigh_pieces)
        self._begins_word = lru_cache(1 << 16)(self._table.has_prefix)
        self._cognates = lru_cache(1 << 13)(self._find_cognates)
        self._names = lru_cache(1 << 13)(self._find_names)

    def is_foreign(self, word: str) -> bool:
        """Whether it has letters of a script that the target language does not use. Any other name stays as it is."""
        if not self._alphabet or self._alphabet.issuperset(word.lower()):
            return False
        return not self._scripts.issuperset(map(script_of, letters_of(word)))

    def is_target_word(self, word: str) -> bool:
        """Whether the target corpus has it as a lemma, in small letters."""
        return word.lower() in [row[0] for row in self._table.rows(COGNATE + fold(word))]

    def cognates(self, word: str) -> Guesses:
        """Words of the target vocabulary; none if none is close."""
        return list(self._cognates(word)) if len(word) <= _LONGEST_WORD and word.isprintable() else []

    def names(self, word: str) -> Guesses:
        """Known names, or else a transliteration. A word with a letter that no rule covers stays as it is."""
        if len(word) <= _LONGEST_WORD and all(map(_is_letter, word)):
            return list(self._names(word)) if fold(word) else [(word, 1.0)] * bool(word)
        parts = ("".join(run) for _, run in groupby(word, _is_letter))
        return [("".join(map(self._name_part, parts)), 1.0)]

    def loans(self, word: str) -> Guesses:
        """Other spellings of a new word: the corpus's cognates and, if the language respells many, the rules' own."""
        if not (_SHORTEST_LOAN <= len(word) <= _LONGEST_WORD and word.isalpha()):
            return []
        kind = NAME if word.istitle() else COGNATE
        share = sum(float(row[0]) for row in self._table.rows(SHARE + kind))
        found = dict(self._cognates(word)) if kind == COGNATE and share else {}
        if share >= _RESPELLS_MANY:
            plain = "".join(pieces[0][0] for pieces in self._choices(fold(word), kind))
            known = [row[0] for row in self._table.rows(kind + plain)]  # with its accents
            found.setdefault(known[0] if known else plain.title() if kind == NAME else plain, share)
        return [(text, own) for text, own in found.items() if text and text != word]

    def vocabulary(self) -> dict[str, int]:
        return {word: int(count) for key in self._table.keys(COGNATE) for word, count in self._table.rows(key)}

    def _name_part(self, part: str) -> str:
        if not self.is_foreign(part):
            return part
        if len(part) <= _LONGEST_WORD:
            return self._names(part)[0][0]
        letters = (self._rule(NAME, f"[{letter}]").pieces.best(1) or [(letter, 1.0)] for letter in fold(part))
        return "".join(pieces[0][0] for pieces in letters).capitalize() or part

    def _find_cognates(self, word: str) -> Guesses:
        if not (folded := fold(word)):
            return []
        found = self._search(self._choices(folded, COGNATE), COGNATE)
        if word.islower():
            found = {text: weight * (1 if text.islower() else _NAME_AS_COGNATE) for text, weight in found.items()}
        doubt = _NO_COGNATE * (_USUAL_LENGTH / len(folded)) ** _LENGTH_POWER
        return [guess for guess in _shares(found, doubt) if guess[1] >= _LEAST_COGNATE]

    def _find_names(self, word: str) -> Guesses:
        choices = self._choices(fold(word), NAME)
        plain = "".join(pieces[0][0] for pieces in choices).capitalize()
        if not plain or self.is_foreign(plain) and fold(plain) == fold(word):
            return [(word, 1.0)]
        found = self._search(choices, NAME)
        for common, weight in self._search(choices, COGNATE).items():
            found.setdefault(common[0].upper() + common[1:], weight * _WORD_AS_NAME)
        plain = word if self.is_foreign(plain) else plain  # A word half in each script helps nobody.
        found[plain] = found.get(plain, 0.0) + _UNLISTED_NAME
        return _shares(found)

    def _read_rule(self, kind: str, context: str) -> _Rule:
        rule = _Rule(Tally(), 0.0)
        total = 0.0
        for piece, share in self._table.rows(RULE + kind + context):
            rule.pieces.add(piece, float(share))
            total += float(share)
        rule.rest = max(1 - total, 0.002)
        return rule

    def _choices(self, folded: str, kind: str) -> list[Guesses]:
        """What each letter, and the end of the word, may be written as."""
        choices, start, keys = [], code_of(RULE + kind), self._table.key_filter()
        for at, widening in enumerate(contexts(folded)):
            # Few wide contexts have a rule, so the letters of many words come to the same.
            ruled = [tuple([each for each in group if keys.holds(extended(start, each))]) for group in widening]
            choices.append(self._pieces(folded[at : at + 1], kind, tuple(ruled)))
        return choices

    def _weigh_pieces(self, letter: str, kind: str, widening: tuple[tuple[str, ...], ...]) -> Guesses:
        weights = Tally()
        left = 1.0
        for group in reversed(widening):
            # Contexts of one width vote, each by how sure it is.
            rules = [self._rule(kind, context) for context in group]
            left /= 1 + sum([1 / rule.rest - 1 for rule in rules])
            for rule in rules:
                weights.add_all(rule.pieces, left / rule.rest)
        if not len(weights) or letter in self._alphabet:
            weights.add(letter, left)
        if kind == NAME:
            # Whether a name doubles a letter seldom shows in another script.
            for piece, weight in weights.best(2):
                doubled = piece + piece[-1:]
                weights.add(doubled, max(weight * _DOUBLED_LETTER - weights.weight(doubled), 0.0))
        best, power = weights.best(_PIECES), _RULE_POWER[kind]
        return [(piece, (weight / best[0][1]) ** power) for piece, weight in best]

    def _search(self, choices: list[Guesses], kind: str) -> dict[str, float]:
        """A beam search for the spellings that are in the vocabulary, weighted by frequency."""
        beam = [(kind, 1.0)]
        for pieces in choices:
            longer = Tally()
            for start, weight in beam:
                for piece, share in pieces:
                    if weight * share < _FAINTEST:
                        break
                    longer.add(start + piece, weight * share)
            beam = list(islice((each for each in longer.best(len(longer)) if self._begins_word(each[0])), _BEAM[kind]))
        length = len(kind) + sum(len(pieces[0][0]) for pieces in choices)
        found = {}
        for key, weight in beam:
            for word, count in self._table.rows(key):
                frequency = (int(count) - _COUNT_DISCOUNT) ** _FREQUENCY_POWER[kind]
                found[word] = weight * frequency * _SHORTENING ** (max(length - len(key), 0) ** 2)
        return found
