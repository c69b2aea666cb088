cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef struct Slot:
    uint64_t key
    long value


@cython.final
cdef class Table:
    cdef vector[Slot] _slots
    cdef size_t _size
    cdef inline size_t _home(self, uint64_t key) noexcept
    cdef inline void expect(self, uint64_t key) noexcept
    cdef inline Slot* find(self, uint64_t key) noexcept
    cdef int put(self, uint64_t key, long value) except -1


cdef class Votes:
    cdef Table _owners, _clues, _weights
    # Room to work in, which all groups share so that it stays in the processor's cache.
    cdef vector[long] _starts
    cdef vector[double] _scores


cdef class Ballots:
    cdef list _outcomes
    cdef Votes _votes
    cdef Table _rows
    cdef vector[Slot] _voters
    cdef vector[float] _weights
    cdef long _add_row(self, uint64_t clue) except -2
