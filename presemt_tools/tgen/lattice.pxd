cimport cython

from presemt_tools.core.stream.model cimport Phrase, Sentence, Unit, Word, orders_of, units_of
from presemt_tools.core.stream.paths cimport Paths, Placed, Step


@cython.final
cdef class Edge:
    cdef readonly int source, target, group, closing
    cdef readonly Placed placed
    cdef readonly tuple constructions
    cdef readonly object cost


@cython.final
cdef class Lattice:
    cdef Paths _paths
    cdef Sentence _sentence
    cdef list[list] _groups
    cdef readonly list[Edge] edges
    cdef readonly list items, first_edges, walls
    cdef readonly int words, nodes
    cdef readonly object jumps
    cdef int _new_node(self)
    cdef object _add_step(
        self, cython.py_int start, Step step, cython.py_int node, cython.py_int last,
        tuple[cython.py_int, ...] used, list[Edge] shared,
    )
    cdef int _closing(self, cython.py_int start, Step step, Placed last) except -1


cdef Edge _leaving(list[Edge] edges, cython.py_int node, Placed placed)
