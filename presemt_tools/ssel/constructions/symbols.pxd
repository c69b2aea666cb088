cimport cython

from presemt_tools.core.files.mapped cimport KeyFilter, code_of, spaced
from presemt_tools.core.stream.model cimport Unit, Word, units_of
from presemt_tools.ssel.reordering.blocks cimport Block


@cython.final
cdef class Slot:
    cdef readonly str written, lemma, tensed, negated, pronoun
    cdef readonly tuple variables
    cdef readonly bint joins


@cython.final
cdef class Match:
    cdef readonly str key
    cdef readonly tuple borders
    cdef readonly Py_ssize_t code, end


cdef object _extend(
    KeyFilter keys, Match before, str symbol, cython.py_int end,
    list[Slot] slots, list[Match] found, list[Match] pending
)
