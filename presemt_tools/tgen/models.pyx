# distutils: language = c++
"""The target's language models as one: from a state and some words to a cost and the next state.

One model of words is of the corpus. The other is of the target side of the sentence pairs, which knows the user's
register but few words, so their probabilities are mixed and not multiplied. One more may be of word classes, and one
of subword pieces. A word that is put together from pieces is scored as a word once it is whole.
"""

cimport cython
from libc.math cimport M_LN10, M_LOG10E, exp, log, log10

from presemt_tools.core.lm.automaton import NO_CONTEXT, SENTENCE_START
from presemt_tools.core.lm.pieces import GOES_ON
from presemt_tools.core.lm.tokens import RARE_NAME, RARE_WORD, rare_class, surface_tokens

# The weight of each field of Features, and then of JointFeatures.
FEATURES = (
    "surface", "sentence_model", "unseen_word", "unseen_name", "sentence_context", "sentence_words",
    "classes", "pieces", "joint_word", "joint_jump", "joined_numbers", "polarity",
)
# The more sentence pairs there are, the more their model counts. Its surprise at an unseen word, in log10, shows their
# number: it is 4 for the thousand or two that the weights were tuned with, and 4.6 for ten thousand.
_USUAL_UNSEEN, _GROWTH = 4.0, 0.75
_MOST_KNOWN = 1 << 16
cdef int _NO_CONTEXT = NO_CONTEXT, _START = SENTENCE_START


@cython.final
cdef class Text:
    """Some words or pieces, as the models know them. `head` runs up to the first end of a word, and is None if there is
    none; `first_word` counts its tokens. `tail` is what follows the last end of a word."""

    def __len__(self):
        return self.tokens.size()


@cython.final
cdef class SurfaceModels:
    """`classes` is a WordClasses and `pieces` a PieceModel, if the pair has them."""

    def __init__(self, corpus, sentences, classes, pieces, weights, joint=None):
        self.joint = joint
        self._corpus = Automaton(corpus)
        self._sentences = None if sentences is None else Automaton(sentences)
        self._weights = Features(
            weights.surface, 0, weights.unseen_word, weights.unseen_name, weights.sentence_context,
            weights.sentence_words, weights.classes, weights.pieces,
        )
        if self._sentences is not None:
            self._share = 1 / (1 + exp(-max(min(weights.sentence_model, 9), -99)))  # Its weight is its log odds.
            self._weights.context += _GROWTH * max(-self._sentences.alone(0) - _USUAL_UNSEEN, 0.0)
        self._unshown = log10(1 - self._share)
        if classes is not None:
            self._class_of, self._classes = classes.of, Automaton(classes.model)
        if pieces is not None:
            self._cut, self._pieces = pieces.cut, Automaton(pieces.model)
        self._end, self._known = self._token("</s>"), {}

    cdef Token _token(self, str text) except *:
        cdef str small = text.lower(), rare = rare_class(text)
        cdef Token token = Token(self._corpus.index(small), 0, 0, 0.0, False, False, False)
        if not token.in_corpus:
            token.in_corpus = self._corpus.index(rare)
            token.is_rare_word, token.is_rare_name = rare == RARE_WORD, rare == RARE_NAME
        if self._sentences is not None:
            token.in_sentences = self._sentences.index(small)
            token.is_shown, token.alone = token.in_sentences != 0, self._sentences.alone(token.in_sentences)
        if self._classes is not None:
            token.in_classes = self._classes.index(self._class_of(small) or self._class_of(rare) or small)
        return token

    cdef int _add_tokens(self, str word, vector[Token]& tokens) except -1:
        cdef Text known = self._known.get(word)
        if known is None:
            if len(self._known) > _MOST_KNOWN:
                self._known.clear()
            known = self._known[word] = Text()
            for text in surface_tokens(word):
                known.tokens.push_back(self._token(text))
        tokens.insert(tokens.end(), known.tokens.begin(), known.tokens.end())
        return 0

    def text(self, words):
        """For words as they are written. One that ends in GOES_ON is a piece, which the next continues."""
        cdef Text text = Text()
        text.tail = ""
        for word in words:
            if self.joint is not None:
                text.words.push_back(self.joint.number(word))
            if self._pieces is not None:
                for piece in self._cut(word):
                    text.pieces.push_back(self._pieces.index(piece))
            if len(word) > 1 and word.endswith(GOES_ON):
                text.tail += word[:-1]
                continue
            self._add_tokens(text.tail + word, text.tokens)
            if text.head is None:
                text.head, text.first_word = text.tail + word, text.tokens.size()
            text.tail = ""
        return text

    cdef int _number(self, str fragment) except -1:
        number = self._numbers.setdefault(fragment, len(self._fragments))
        if number == len(self._fragments):
            self._fragments.append(fragment)
        return number

    cdef State start(self) except *:
        """The states of earlier sentences are forgotten."""
        for model in (self._corpus, self._sentences, self._classes, self._pieces):
            if model is not None:
                model.forget()
        self._fragments, self._numbers = [""], {"": 0}
        self._finished.clear()
        return State(_START, _START if self._sentences is not None else _NO_CONTEXT, _START, _START, 0)

    cdef double _move(self, State* state, const Token* token, Features* features) except? -1:
        """The cost of a token, after which `state` is the next. What the weights multiply is added to `features`."""
        cdef double cost = 0, surprise, own, mixed
        if self._classes is not None:
            state.classes = self._classes.move(state.classes, token.in_classes)
            features.classes -= self._classes.score
            cost -= self._weights.classes * self._classes.score
        state.corpus = self._corpus.move(state.corpus, token.in_corpus)
        if token.is_shown:
            state.sentences = self._sentences.move(state.sentences, token.in_sentences)
            own = mixed = self._share * exp(M_LN10 * self._sentences.score)
            if not (token.is_rare_word or token.is_rare_name):
                mixed += (1 - self._share) * exp(M_LN10 * self._corpus.score)
            surprise = -M_LOG10E * log(mixed)
            features.share += self._weights.surface * M_LOG10E * (self._share - own / mixed)
            features.context -= self._sentences.score - token.alone
            features.shown_words -= 1
            cost -= self._weights.context * (self._sentences.score - token.alone) + self._weights.shown_words
        else:
            state.sentences, surprise = _NO_CONTEXT, -self._corpus.score - self._unshown
            features.share += self._weights.surface * M_LOG10E * self._share
            features.unseen_word += token.is_rare_word
            features.unseen_name += token.is_rare_name
            cost += self._weights.unseen_word * token.is_rare_word + self._weights.unseen_name * token.is_rare_name
        features.surface += surprise
        return cost + self._weights.surface * surprise

    cdef double _finish_word(self, State* state, str head, Features* features) except? -1:
        cdef uint64_t key = <uint64_t>state.fragment << 32 | self._number(head)
        cdef bint is_new = not self._finished.count(key)
        cdef vector[Token]* tokens = &self._finished[key]
        cdef double cost = 0
        cdef size_t at
        if is_new:
            self._add_tokens(self._fragments[state.fragment] + head, tokens[0])
        state.fragment = 0
        for at in range(tokens.size()):
            cost += self._move(state, &tokens[0][at], features)
        return cost

    cdef double say(self, State* state, Text text, Features* features) except? -1:
        cdef double cost = 0
        cdef size_t at, first = 0
        for at in range(text.pieces.size()):
            state.pieces = self._pieces.move(state.pieces, text.pieces[at])
            features.pieces -= self._pieces.score
            cost -= self._weights.pieces * self._pieces.score
        if state.fragment and text.head is not None:
            cost, first = cost + self._finish_word(state, text.head, features), text.first_word
        for at in range(first, text.tokens.size()):
            cost += self._move(state, &text.tokens[at], features)
        if text.tail:
            state.fragment = self._number(self._fragments[state.fragment] + text.tail)
        return cost

    cdef double end(self, State* state, Features* features) except? -1:
        cdef double cost = self._finish_word(state, "", features) if state.fragment else 0
        return cost + self._move(state, &self._end, features)

    cdef double estimate(self, Text text) except? -1:
        """Its cost with no context."""
        cdef State state = State(_NO_CONTEXT, _NO_CONTEXT, _NO_CONTEXT, _NO_CONTEXT, 0)
        cdef Features unused = Features(0, 0, 0, 0, 0, 0, 0, 0)
        return self.say(&state, text, &unused)
