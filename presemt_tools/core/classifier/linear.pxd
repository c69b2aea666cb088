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


cdef class WeightTable:
    cdef Table _owners, _features, _weights
    # Room to work in, which all groups share so that it stays in the processor's cache.
    cdef vector[long] _starts
    cdef vector[double] _scores


cdef class Softmax:
    cdef list _outcomes
    cdef WeightTable _table
    cdef Table _rows
    cdef vector[Slot] _parameters
    cdef vector[float] _weights
    cdef long _add_row(self, uint64_t feature) except -2
