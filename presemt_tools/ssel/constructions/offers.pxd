cimport cython

from presemt_tools.core.stream.model cimport Construction, Unit
from presemt_tools.core.stream.ranking cimport rounded
from presemt_tools.ssel.constructions.symbols cimport Match, Slot
from presemt_tools.ssel.transfer.context cimport Translated


@cython.final
cdef class _Scored:
    cdef str key
    cdef object rule, cost, reward
    cdef list fixed, unsaid
    cdef readonly double least


@cython.final
cdef class _Found:
    cdef _Scored scored
    cdef tuple borders
    cdef object cost
    cdef Py_ssize_t start, end
    cdef readonly double plain
