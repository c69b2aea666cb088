from libc.stdint cimport uint64_t
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from presemt_tools.tgen.models cimport Features, State, SurfaceModels, Token


cdef class Masks:
    cdef list _masks
    cdef dict _numbers
    cdef unordered_map[uint64_t, int] _meets
    cdef int number(self, mask) except -1
    cdef int meet(self, int first, int second) except -2


cdef class Spelling:
    cdef readonly object cost
    cdef readonly tuple written
    cdef double _cost
    cdef vector[Token] _tokens
    cdef int _mask
    cdef bint _is_finite


cdef struct Hypothesis:
    double cost
    State state
    int group, mask  # what the next word of this group must agree with
    bint has_finite
    int before, edge, reading, spelling, clashes  # how it was reached
    int rival  # the next that reached the same node in the same state
    int best, last_rival, following  # in the first such: the cheapest and the last of them, and the node's next state


cdef struct Node:
    int first, last  # its hypotheses that are the first of their state
    double limit
    int beam, beam_end


cdef class Beam:
    cdef object _lattice
    cdef SurfaceModels _models
    cdef Masks _masks
    cdef object _clash, _spell
    cdef bint _keeps_rivals
    cdef vector[Hypothesis] _all
    cdef vector[Node] _nodes
    cdef vector[int] _beams
    cdef int _prune(self, Node* node) except -1
    cdef int _extend(self, int number, int reading, int choice, Spelling spelling, double cost) except -1
    cdef int _add(self, Node* node, Hypothesis* new) except -1
    cpdef list endings(self)
    cpdef list rivals(self, Py_ssize_t state)
    cpdef double cost(self, Py_ssize_t way)
    cpdef Py_ssize_t before(self, Py_ssize_t way)
    cpdef object edge(self, Py_ssize_t way)
    cpdef Spelling spelling(self, Py_ssize_t way)
    cpdef object slope(self, list ways)
