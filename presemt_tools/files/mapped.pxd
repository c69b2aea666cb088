from libc.stdint cimport uint64_t


cdef class KeyFilter:
    cdef const uint64_t[::1] _blocks
    cdef bint _holds(self, uint64_t code) except -1
    cpdef bint has(self, str key)
    cpdef bint continues(self, str key)


cdef class MappedRows:
    cdef const uint64_t[::1] _places
    cdef const unsigned char[::1] _bytes
    cpdef str text(self, Py_ssize_t number)
