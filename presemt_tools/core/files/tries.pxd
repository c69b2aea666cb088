cimport cython

from presemt_tools.core.files.mapped cimport KeyFilter, MappedRows, code_of


@cython.final
cdef class TrieTable:
    cdef MappedRows _rows
    cdef KeyFilter _filter
    cdef object _path, _trie, _find
    cpdef bint may_have(self, str key) except -1
    cpdef str text(self, str key)
