cimport cython

from presemt_tools.core.stream.model cimport Value, Word


@cython.final
cdef class Part(Value):
    cdef readonly Py_ssize_t symbol
    cdef readonly Word word
    cdef readonly bint translates
