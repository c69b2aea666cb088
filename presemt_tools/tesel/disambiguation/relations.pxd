cimport cython

from presemt_tools.core.files.mapped cimport KeyFilter, code_of, extended
from presemt_tools.core.stream.model cimport Word


@cython.final
cdef class Chunk:
    cdef readonly str type
    cdef readonly list places
    cdef readonly Py_ssize_t head


@cython.final
cdef class Partners:
    cdef readonly str kind
    cdef bint are_heads
    cdef list lemmas
    cdef double total


@cython.final
cdef class RelationTable:
    cdef KeyFilter _keys
    cdef object _table, _known
    cdef double _count(self, str kind, bint is_head, str lemma, str other)
    cpdef double mutual_information(self, str lemma, Partners partners)
