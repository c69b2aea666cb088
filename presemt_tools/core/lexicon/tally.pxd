cimport cython


cdef struct Entry:
    Py_hash_t key
    double weight


@cython.final
cdef class Tally:
    cdef list _texts
    cdef Entry* _entries
    cdef Py_ssize_t _room
    cdef Py_ssize_t _place(self, Py_hash_t key, text) except -1
    cpdef object add(self, str text, double weight)
    cpdef object add_all(self, Tally other, double factor)
    cpdef double weight(self, str text) except? -1
    cpdef list best(self, Py_ssize_t most)
