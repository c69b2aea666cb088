cimport cython
from libc.stdint cimport uint64_t


cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) noexcept


cdef struct Field:
    Py_ssize_t start
    uint64_t code


cdef Py_ssize_t code_fields(str row, Field* fields, Py_ssize_t most) except -1
cpdef Py_ssize_t extended(Py_ssize_t code, str text) except? -1
cpdef Py_ssize_t spaced(Py_ssize_t code, str text) except? -1
cpdef Py_ssize_t code_of(str text) except? -1


@cython.final
cdef class KeyFilter:
    cdef object _content
    cdef const uint64_t* _blocks
    cdef uint64_t _size
    cpdef bint holds(self, Py_ssize_t code) except -1
    cpdef bint continues(self, Py_ssize_t code) except -1


@cython.final
cdef class MappedRows:
    cdef const uint64_t[::1] _places
    cdef const unsigned char[::1] _bytes
    cpdef str text(self, Py_ssize_t number)
