from libc.stdint cimport uint64_t

cimport cython


@cython.final
cdef class FeatureSet:
    cdef uint64_t* _codes
    cdef Py_ssize_t _size, _room
    cdef list _texts
    cdef int _reserve(self, Py_ssize_t more) except -1
    cpdef object add(self, str first, second=*, third=*, fourth=*, fifth=*)
    cpdef object extend(self, FeatureSet others)
