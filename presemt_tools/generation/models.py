"""The surface language models as one automaton over integers: from a state and a token to a cost and the next state.

One model is of the corpus. The other is of the target side of the sentence pairs, which knows the user's register but
few words, so their probabilities are mixed and not multiplied.
"""

import math

import kenlm

from presemt_tools.generation.tokens import RARE_NAME, RARE_WORD, rare_class
from presemt_tools.settings.weights import Weights

START = 0
# The more sentence pairs there are, the more their model counts. Its surprise at an unseen word, in log10, shows their
# number: it is 4 for the thousand or two that the weights were tuned with, and 4.6 for ten thousand.
_USUAL_UNSEEN, _GROWTH = 4.0, 0.75
_MOST_MOVES = 300_000
# A state and a token are one number: the state shifted by this, plus the token.
TOKEN_BITS = 32


class SurfaceModels:
    def __init__(self, corpus: kenlm.Model, sentences: kenlm.Model | None, weights: Weights) -> None:
        self._corpus, self._sentences, self._weights = corpus, sentences, weights
        # Its weight is the log odds of its share.
        self._share = 1 / (1 + math.exp(-max(min(weights.sentence_model, 9), -99))) if sentences else 0.0
        # Nought, but the tuner reads from it how a cost moves with that weight.
        self._nudge = (weights.sentence_model - float(weights.sentence_model)) * math.log10(math.e)
        unseen = -sentences.score("<unk>", bos=False, eos=False) if sentences else 0.0
        self._context = weights.sentence_context + _GROWTH * max(unseen - _USUAL_UNSEEN, 0.0)
        self._token_numbers: dict[tuple[str, str], int] = {}
        # For each token: how the two models spell it, and its log probability alone in the second, if that has it.
        self._tokens: list[tuple[str, str, float | None]] = []
        self.moves: dict[int, tuple[float, int]] = {}
        self._states: list[tuple[kenlm.State, kenlm.State]] = []
        self._state_numbers: dict[tuple[kenlm.State, kenlm.State], int] = {}
        self._forget()
        self.end = self.token("</s>")

    def _forget(self) -> None:
        start = kenlm.State(), kenlm.State()
        self._corpus.BeginSentenceWrite(start[0])
        if self._sentences:
            self._sentences.BeginSentenceWrite(start[1])
        self.moves.clear()
        self._states, self._state_numbers = [start], {start: START}

    def start_sentence(self) -> None:
        if len(self.moves) > _MOST_MOVES:
            self._forget()

    def token(self, text: str) -> int:
        small = text.lower()
        is_shown = self._sentences is not None and small in self._sentences
        key = small if small in self._corpus else rare_class(text), small if is_shown else "<unk>"
        if key not in self._token_numbers:
            self._token_numbers[key] = len(self._tokens)
            alone = self._sentences.score(small, bos=False, eos=False) if self._sentences and is_shown else None
            self._tokens.append((*key, alone))
        return self._token_numbers[key]

    def move(self, key: int) -> tuple[float, int]:
        """Work out a move that `moves` does not have yet."""
        before = self._states[key >> TOKEN_BITS]
        in_corpus, in_sentences, alone = self._tokens[key & ((1 << TOKEN_BITS) - 1)]
        after = kenlm.State(), kenlm.State() if self._sentences else before[1]
        weights = self._weights
        score = self._corpus.BaseScore(before[0], in_corpus, after[0])
        is_rare = in_corpus in (RARE_WORD, RARE_NAME)
        if alone is None or not self._sentences:
            cost = self._nudge * self._share - score - math.log10(1 - self._share)
            if is_rare:
                cost += weights.unseen_word if in_corpus == RARE_WORD else weights.unseen_name
            if self._sentences:
                self._sentences.NullContextWrite(after[1])
        else:
            shown = self._sentences.BaseScore(before[1], in_sentences, after[1])
            own = self._share * 10**shown
            mixed = own if is_rare else own + (1 - self._share) * 10**score
            cost = self._nudge * (self._share - own / mixed) - math.log10(mixed)
            cost -= self._context * (shown - alone) + weights.sentence_words
        if (state := self._state_numbers.get(after)) is None:
            state = self._state_numbers[after] = len(self._states)
            self._states.append(after)
        self.moves[key] = cost, state
        return cost, state
