from presemt_tools.core.classifier.features cimport FeatureSet
from presemt_tools.core.stream.model cimport Item, Phrase, Word, units_of
from presemt_tools.ssel.clauses cimport Clause, finite_verb
from presemt_tools.ssel.reordering.blocks cimport Block


cdef class _Sorting:
    cdef list[Block] _blocks, _placed
    cdef list[Clause] _clauses
    cdef bint _asks
    cdef Py_ssize_t _at
