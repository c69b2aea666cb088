# distutils: language = c++
# cython: cdivision = True
"""A KenLM model as an automaton over integers: from a state and a word to a score and the next state."""

cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport UINT32_MAX, uint64_t
from libc.string cimport memcmp, memcpy

import os

import kenlm

from presemt_tools.errors import PresemtError
from presemt_tools.core.lm.query import vocabulary_size


cdef extern from "presemt_tools/core/lm/kenlm_interface.h" namespace "kenlm":
    cdef struct Piece:
        const char* letters
        size_t size

    cdef cppclass Vocabulary:
        unsigned int index(const Piece& word) const

    cdef cppclass Model:
        float score(const void* state, unsigned int word, void* following) const
        size_t state_size
        const void* sentence_start
        const void* no_context
        const Vocabulary* vocabulary

    cdef struct ModelObject:
        Model* model
        const Vocabulary* vocabulary

# The first two states. Words are numbered by `index`, which gives 0 for one that the model lacks.
SENTENCE_START, NO_CONTEXT = 0, 1
cdef size_t _FIRST_SLOTS = 1024, _MOVES = 512
cdef int _FREE = -1


@cython.final
cdef class Automaton:
    """KenLM's state is its words, their back-offs, and their number. Each distinct one is kept once, and numbered."""

    def __cinit__(self, owner):
        cdef ModelObject* parts = <ModelObject*><PyObject*>owner
        is_known = type(owner) is kenlm.Model and kenlm.Model.__basicsize__ == sizeof(ModelObject)
        if not is_known or parts.model.vocabulary != parts.vocabulary or parts.model.state_size % 8 != 4:
            raise PresemtError("this build of kenlm is not supported; remove it, and install presemt-tools again")
        self._owner, self._model = owner, parts.model
        self._width = parts.model.state_size // sizeof(uint32_t)
        self._longest = self._width // 2
        self._words = vocabulary_size(owner) or UINT32_MAX
        self.forget()

    cpdef object forget(self):
        """All states but the first two, which keeps memory small and near."""
        cdef Model* model = <Model*>self._model
        self._numbers.assign(_FIRST_SLOTS, _FREE)
        self._moves.assign(_MOVES, Move(_FREE, 0, 0, 0.0))
        self._states.resize(2 * self._width)
        memcpy(self._states.data(), model.sentence_start, model.state_size)
        memcpy(self._states.data() + self._width, model.no_context, model.state_size)
        self._numbers[self._slot_of(0)] = 0
        self._numbers[self._slot_of(1)] = 1

    cdef size_t _slot_of(self, size_t state) noexcept:
        """In a hash table of the states' numbers: the slot of one that is equal, or else a free one."""
        cdef const uint32_t* words = self._states.data() + state * self._width
        cdef size_t size = (<const unsigned char*>(words + 2 * self._longest))[0], last = self._numbers.size() - 1, at
        cdef const uint32_t* other
        cdef uint64_t code = size
        for at in range(size):
            code = (code + words[at]) * 0x9E3779B97F4A7C15ULL
        at = code >> 32 & last
        while self._numbers[at] != _FREE:
            other = self._states.data() + self._numbers[at] * self._width
            if (<const unsigned char*>(other + 2 * self._longest))[0] == size and not memcmp(words, other, 4 * size):
                break
            at = (at + 1) & last
        return at

    cdef int _number_last(self) except -1:
        """The number of the state that was written last, which is dropped if it is not new."""
        cdef size_t last = self._states.size() // self._width - 1, slot = self._slot_of(last), state
        if self._numbers[slot] != _FREE:
            self._states.resize(last * self._width)
            return self._numbers[slot]
        self._numbers[slot] = last
        if 2 * last > self._numbers.size():
            self._numbers.assign(4 * self._numbers.size(), _FREE)
            for state in range(last + 1):
                self._numbers[self._slot_of(state)] = state
        return last

    cpdef Py_ssize_t index(self, str word) except -1:
        """KenLM trusts a word's number, so a damaged one is refused here."""
        cdef bytes letters = word.encode("utf-8", "replace")
        cdef Piece piece = Piece(letters, len(letters))
        cdef size_t number = (<Model*>self._model).vocabulary.index(piece)
        if number > self._words:
            raise PresemtError(f"{os.fsdecode(self._owner.path)}: the KenLM binary is damaged; build it again")
        return number

    cpdef Py_ssize_t move(self, Py_ssize_t state, Py_ssize_t word) except -1:
        """The state after a word. Its log10 probability is left in `score`."""
        cdef size_t end = self._states.size()
        if <size_t>state * self._width >= end or <size_t>word > self._words:
            raise IndexError(state, word)
        cdef Move* known = &self._moves[(state * 0x9E3779B1ULL + word * 0x85EBCA6BULL) >> 16 & (_MOVES - 1)]
        if known.state != state or known.word != word:
            self._states.resize(end + self._width)
            self.score = (<Model*>self._model).score(&self._states[state * self._width], word, &self._states[end])
            known[0] = Move(state, word, self._number_last(), self.score)
        self.score = known.score
        return known.following

    cpdef double alone(self, Py_ssize_t word):
        """The log10 probability of a word with no context."""
        self.move(1, word)
        return self.score

    cpdef double sequence(self, list words) except? 1:
        """Likewise of several in a row."""
        cdef Py_ssize_t state = 1
        cdef double total = 0
        for word in words:
            state = self.move(state, word)
            total += self.score
        return total
