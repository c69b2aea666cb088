# distutils: language = c++
# cython: boundscheck = False, wraparound = False, initializedcheck = False
"""The costs in the search that depend on both sides: the joint model's, and those of edges that mislead side by side.

Two numbers would read as one. Two words may negate together, as Setswana's `ga` (of) does before a verb's concord.
"""

cimport cython
from libc.math cimport INFINITY, expf, logf
from libc.string cimport memcmp

from presemt_tools.core.lm.dense cimport dot

from presemt_tools.core.lm.joint import JUMP_PRIOR

cdef enum:
    _EDGE, _UNKNOWN  # the first words
    _HISTORY = 3
    _CONTEXTS = 256  # The hidden layers of so many are kept.


@cython.final
cdef class JointScorer:
    def __init__(self, model, weights):
        self._model, self._numbers = model, {}
        self._weights = JointFeatures(weights.joint_word, weights.joint_jump, weights.joined_numbers, weights.polarity)
        self._cues = {}
        for cues in model.negations:
            first, second = [self._cues.setdefault(each, len(self._cues)) for each in cues]
            self._negations.insert(pair[int, int](first, second))
        self._jumps, self._jump_score = model.jumps, model.jump_score
        self._prior, self._width = JUMP_PRIOR, len(model.jump_score)
        self._hidden.resize(_CONTEXTS * self._width)
        self.number("")
        self._targets.resize(2 * self._targets.size())
        self._is_number.push_back(False)
        self._cue.push_back(-1)

    cdef int number(self, str text) except -1:
        """Target words with the same features share one."""
        cdef const float[::1] row
        key = self._model.features(1, text), text[:1].isdecimal(), self._cues.get(text.lower(), -1)
        if key not in self._numbers:
            row, self._numbers[key] = self._model.target(key[0]), self._is_number.size()
            self._targets.insert(self._targets.end(), &row[0], &row[0] + row.shape[0])
            self._is_number.push_back(key[1])
            self._cue.push_back(key[2])
        return self._numbers[key]

    def read(self, words, bint is_negated):
        """The source words of the next sentence."""
        self._source, self._places, self._is_negated = self._model.source(words), len(words) + 1, is_negated
        self._contexts.assign(_CONTEXTS, Context(Past([0, 0, 0], 0, 0, 0, 0), 0, 0))
        self._steps.clear()
        self.spans.clear()

    cdef int place(self, const vector[int]& words, int start, int end) except -1:
        """The number of a span in which each word comes from the one of these source words that it fits best."""
        cdef Span span = Span(self._steps.size(), self._steps.size(), 0, 0, 0.0)
        cdef Past past = Past([_UNKNOWN, _UNKNOWN, _UNKNOWN], start, start, 0, 0)
        cdef JointFeatures unused = JointFeatures(0, 0, 0, 0)
        cdef double least, cost
        cdef int word, place, best = end
        for word in range(<int>words.size() if start < end < self._places else 0):
            least = INFINITY
            for place in range(start + 1, end + 1):
                cost = self._score(&past, Step(words[word], place), &unused)
                if cost < least:
                    least, best = cost, place
            self._steps.push_back(Step(words[word], best))
            _advance(&past, self._steps.back())
            span.steps_end, span.estimate = span.steps_end + 1, span.estimate + least
            span.number_start = self._is_number[words[0]] * (start if end - start == 1 and start else -1)
            span.number_end = self._is_number[words[word]] * (end if end - start == 1 else -1)
        self.spans.push_back(span)
        return self.spans.size() - 1

    cdef size_t _context(self, const Past* past, int place) noexcept:
        """The slot that has the hidden layer for a word from this place."""
        cdef unsigned int code = ((past.words[0] * 8191U + past.words[1]) * 8191U + past.words[2]) * 61U + past.place
        cdef size_t slot = ((code * 61U + place) * 0x9E3779B1U >> 16) % _CONTEXTS, at
        cdef Context* known = &self._contexts[slot]
        if known.place == place and not memcmp(&known.past, past, sizeof(Past)):
            return slot
        cdef float* hidden = &self._hidden[slot * self._width]
        cdef const float* here = &self._source[2 * place * self._width]
        cdef const float* last = &self._source[(2 * past.place + 1) * self._width]
        cdef const float* first = self._target(past.words[0], 0)
        cdef const float* second = self._target(past.words[1], 1)
        cdef const float* third = self._target(past.words[2], 2)
        cdef const float* jump = self._jump(place - past.place, 0)
        cdef const float* beyond = self._jump(place - past.furthest, 1)
        cdef const float* before = self._jump(past.jump, 2)
        for at in range(self._width):
            hidden[at] = here[at] + last[at] + first[at] + second[at] + third[at]
        for at in range(self._width):
            hidden[at] = max(hidden[at] + jump[at] + beyond[at] + before[at], <float>0)
        cdef float odds = self._prior[self._row(place - past.place)] + dot(hidden, &self._jump_score[0], self._width)
        known[0] = Context(past[0], place, -logf(1 + expf(min(-odds, <float>30))))
        return slot

    cdef inline int _row(self, int jump) noexcept:
        cdef int reach = self._prior.shape[0] // 2
        return min(max(jump, -reach), reach) + reach

    cdef inline const float* _jump(self, int jump, int part) noexcept:
        return &self._jumps[(part * self._prior.shape[0] + self._row(jump)) * self._width]

    cdef inline const float* _target(self, int word, int part) noexcept:
        return &self._targets[(word * (_HISTORY + 1) + part) * self._width]

    cdef double _score(self, const Past* past, Step step, JointFeatures* features) noexcept:
        cdef size_t slot = self._context(past, step.place)
        cdef float word = dot(&self._hidden[slot * self._width], self._target(step.word, _HISTORY), self._width)
        features.word -= word
        features.jump -= self._contexts[slot].jump
        return -self._weights.word * word - self._weights.jump * self._contexts[slot].jump

    cdef double say(self, Past* past, int span, JointFeatures* features) noexcept:
        cdef Span* own = &self.spans[span]
        cdef double cost = 0
        cdef int at
        if own.steps == own.steps_end:
            return 0
        # They would read as one, which is right only if the source has them so.
        if past.number_end and own.number_start and not past.number_end == own.number_start > 0:
            features.joined_numbers += 1
            cost = self._weights.joined_numbers
        cdef pair[int, int] cues = pair[int, int](self._cue[past.words[0]], self._cue[self._steps[own.steps].word])
        if not self._is_negated and min(cues.first, cues.second) >= 0 and self._negations.count(cues):
            features.polarity += 1
            cost += self._weights.polarity
        for at in range(own.steps, own.steps_end):
            cost += self._score(past, self._steps[at], features)
            _advance(past, self._steps[at])
        past.number_end = own.number_end
        return cost


cdef inline void _advance(Past* past, Step step) noexcept:
    past.words[2], past.words[1], past.words[0] = past.words[1], past.words[0], step.word
    past.jump = step.place - past.place or past.jump
    past.place, past.furthest = step.place, max(past.furthest, step.place)
