cimport cython

from presemt_tools.core.stream.model cimport Construction, Item, Sentence, Unit, orders_of, units_of, word_places


@cython.final
cdef class Placed:
    cdef readonly Unit unit
    cdef readonly Py_ssize_t item, place


@cython.final
cdef class Step:
    cdef readonly Py_ssize_t end, construction
    cdef readonly list parts
    cdef readonly object cost
    cdef readonly bint has_variables


@cython.final
cdef class Paths:
    cdef Sentence _sentence
    cdef set _cuts
    cdef readonly list[Placed] words
    cdef readonly list[list[Step]] steps
    cdef readonly list ends_item
