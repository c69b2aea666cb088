cimport cython

from presemt_tools.core.stream.model cimport Item, Order, Phrase, Sentence, Unit, Value


@cython.final
cdef class Block(Value):
    cdef readonly tuple[Item, ...] items
    cdef readonly tuple rewrites, hints, rivals
    cdef readonly Item main
    cdef readonly Py_ssize_t start, size
