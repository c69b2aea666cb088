# distutils: language = c++
cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector


cdef struct Move:
    int state
    uint32_t word
    int following
    float score


@cython.final
cdef class Automaton:
    cdef object _owner
    cdef void* _model
    cdef size_t _width, _longest, _words
    cdef vector[uint32_t] _states
    cdef vector[int] _numbers
    cdef vector[Move] _moves  # some of the last, since the ways through a sentence share many
    cdef readonly double score
    cdef size_t _slot_of(self, size_t state) noexcept
    cdef int _number_last(self) except -1
    cpdef object forget(self)
    cpdef Py_ssize_t index(self, str word) except -1
    cpdef Py_ssize_t move(self, Py_ssize_t state, Py_ssize_t word) except -1
    cpdef double sequence(self, list words) except? 1
    cpdef double alone(self, Py_ssize_t word)
