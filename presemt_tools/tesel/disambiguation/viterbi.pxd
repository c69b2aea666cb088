cimport cython

from presemt_tools.core.lm.automaton cimport Automaton


@cython.final
cdef class _Node:
    cdef Py_ssize_t state
    cdef readonly double so_far, rest


@cython.final
cdef class _Arc:
    cdef _Node start, end
    cdef tuple tokens
    cdef double prior, cost


cdef class ContextScorer:
    cdef Automaton _model
    cdef object _numbered


cdef _Node _reach(list[_Node] nodes, cython.py_int state, double cost)
