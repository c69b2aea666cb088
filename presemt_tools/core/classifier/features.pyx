"""The binary features of one context. Each is given in parts and hashed, so only learning has to build its text.

    features.add("asks", True, "Fin")  ->  "asks True Fin"
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.string cimport memcpy

from presemt_tools.core.files.mapped cimport code_of, spaced

cdef bint _keeps_texts = False


def keep_texts():
    """From now on, new features can be listed as texts."""
    global _keeps_texts
    _keeps_texts = True


cdef inline str _text(part):
    return part if type(part) is str else "True" if part is True else "False" if part is False else str(part)


@cython.final
@cython.no_gc
cdef class FeatureSet:
    def __cinit__(self, texts=None):
        self._texts = [] if _keeps_texts or texts is not None else None
        for text in texts or ():
            self.add(text)

    def __dealloc__(self):
        PyMem_Free(self._codes)

    cdef int _reserve(self, Py_ssize_t more) except -1:
        cdef Py_ssize_t room = 2 * self._size + more + 15
        cdef void* codes = PyMem_Realloc(self._codes, room * sizeof(uint64_t))
        if codes == NULL:
            raise MemoryError
        self._codes, self._room = <uint64_t*>codes, room
        return 0

    cpdef object add(self, str first, second=None, third=None, fourth=None, fifth=None):
        """One feature, with a space between its parts."""
        cdef uint64_t code = code_of(first)
        code = code if second is None else spaced(code, _text(second))
        code = code if third is None else spaced(code, _text(third))
        code = code if fourth is None else spaced(code, _text(fourth))
        code = code if fifth is None else spaced(code, _text(fifth))
        if self._size == self._room:
            self._reserve(1)
        self._codes[self._size] = code
        self._size += 1
        if self._texts is not None:
            parts = first, second, third, fourth, fifth
            self._texts.append(first if second is None else " ".join([_text(each) for each in parts if each is not None]))

    cpdef object extend(self, FeatureSet others):
        if self._size + others._size >= self._room:
            self._reserve(others._size)
        if others._size:
            memcpy(self._codes + self._size, others._codes, others._size * sizeof(uint64_t))
        self._size += others._size
        if self._texts is not None:
            self._texts += others

    def __len__(self):
        return self._size

    def __iter__(self):
        if self._texts is None:
            raise RuntimeError("these features were made before keep_texts()")
        return iter(self._texts)
