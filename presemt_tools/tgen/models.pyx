# distutils: language = c++
"""The two surface language models as one: from a state and a token to a cost and the next state.

One model is of the corpus. The other is of the target side of the sentence pairs, which knows the user's register but
few words, so their probabilities are mixed and not multiplied.
"""

from libc.math cimport M_LOG10E, exp, log10, pow

from presemt_tools.tgen.tokens import RARE_NAME, RARE_WORD, rare_class
from presemt_tools.core.lm.automaton import NO_CONTEXT, SENTENCE_START

# The more sentence pairs there are, the more their model counts. Its surprise at an unseen word, in log10, shows their
# number: it is 4 for the thousand or two that the weights were tuned with, and 4.6 for ten thousand.
_USUAL_UNSEEN, _GROWTH = 4.0, 0.75
cdef int _NO_CONTEXT = NO_CONTEXT


cdef class SurfaceModels:
    def __init__(self, corpus, sentences, weights):
        self._corpus, self._weights = Automaton(corpus), weights
        self._sentences = None if sentences is None else Automaton(sentences)
        self._context, self._shown_word = weights.sentence_context, weights.sentence_words
        self._unseen_word, self._unseen_name = weights.unseen_word, weights.unseen_name
        if self._sentences is not None:
            self._share = 1 / (1 + exp(-max(min(weights.sentence_model, 9), -99)))  # Its weight is its log odds.
            self._context += _GROWTH * max(-self._sentences.alone(0) - _USUAL_UNSEEN, 0.0)
        self._unshown = log10(1 - self._share)

    cdef Token token(self, str text) except *:
        cdef str small = text.lower()
        cdef Token token = Token(self._corpus.index(small), 0, 0.0, False, False, False)
        if not token.in_corpus:
            rare = rare_class(text)
            token.in_corpus = self._corpus.index(rare)
            token.is_rare_word, token.is_rare_name = rare == RARE_WORD, rare == RARE_NAME
        if self._sentences is not None:
            token.in_sentences = self._sentences.index(small)
            token.is_shown, token.alone = token.in_sentences != 0, self._sentences.alone(token.in_sentences)
        return token

    cdef State start_sentence(self) except *:
        """The states of earlier sentences are forgotten."""
        self._corpus.forget()
        if self._sentences is not None:
            self._sentences.forget()
        return State(SENTENCE_START, SENTENCE_START if self._sentences is not None else NO_CONTEXT)

    cdef double move(self, State* state, const Token* token, Features* features) except? -1:
        """The cost of a token, after which `state` is the next. What the weights multiply is added to `features`."""
        state.corpus = self._corpus.move(state.corpus, token.in_corpus)
        if not token.is_shown:
            state.sentences = _NO_CONTEXT
            features.share += self._share
            features.rare_words += token.is_rare_word
            features.rare_names += token.is_rare_name
            return (
                -self._corpus.score - self._unshown
                + self._unseen_word * token.is_rare_word
                + self._unseen_name * token.is_rare_name
            )
        state.sentences = self._sentences.move(state.sentences, token.in_sentences)
        cdef double shown = self._sentences.score, own = self._share * pow(10, shown), mixed = own
        if not (token.is_rare_word or token.is_rare_name):
            mixed += (1 - self._share) * pow(10, self._corpus.score)
        features.share += self._share - own / mixed
        features.context -= shown - token.alone
        features.shown_words -= 1
        return -log10(mixed) - (self._context * (shown - token.alone) + self._shown_word)

    cdef object slope(self, vector[Token]& tokens):
        """Nought; but with traced weights, its gradient is that of the cost of a sentence of these tokens."""
        cdef Features features = Features(0, 0, 0, 0, 0)
        cdef State state = State(SENTENCE_START, SENTENCE_START)
        for at in range(tokens.size()):
            self.move(&state, &tokens[at], &features)
        weights = self._weights
        cost = weights.sentence_model * (M_LOG10E * features.share)
        cost += weights.unseen_word * features.rare_words + weights.unseen_name * features.rare_names
        cost += weights.sentence_context * features.context + weights.sentence_words * features.shown_words
        return cost - float(cost)
