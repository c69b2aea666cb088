cimport cython

from presemt_tools.core.stream.model cimport Reading, Unit, Word


@cython.final
cdef class _Candidate:
    cdef readonly tuple[Word, ...] words
    cdef readonly double listed
    cdef readonly list outcomes
    cdef readonly object frequency, cost, weight


@cython.final
cdef class Entry:
    cdef readonly Word word
    cdef readonly tuple listed
    cdef readonly str group
    cdef readonly bint uses_features, overrides
    cdef readonly double trust
    cdef list[_Candidate] candidates
    cdef public list lemmas
    cdef public Unit translation
