"""The clues to one choice. Each is a text, but is given in parts and known by a hash, so only learning spells it out.

    clues.add("asks", True, "Fin")  ->  "asks True Fin"
"""

from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.string cimport memcpy

cimport cython

from presemt_tools.files.mapped cimport code_of, spaced


@cython.final
@cython.no_gc
cdef class Clues:
    """`_parts` has the parts of each clue and then None; or other clues as a whole."""

    def __cinit__(self, texts=()):
        self._parts = []
        for text in texts:
            self.add(text)

    def __dealloc__(self):
        PyMem_Free(self._codes)

    cdef int _reserve(self, Py_ssize_t more) except -1:
        cdef void* codes
        if self._size + more > self._room:
            codes = PyMem_Realloc(self._codes, (2 * self._size + more + 15) * sizeof(uint64_t))
            if codes == NULL:
                raise MemoryError
            self._codes, self._room = <uint64_t*>codes, 2 * self._size + more + 15
        return 0

    cdef uint64_t _with(self, uint64_t code, part) except? 0:
        cdef str text = part if type(part) is str else "True" if part is True else "False" if part is False else str(part)
        self._parts.append(text)
        return spaced(code, text)

    cpdef object add(self, str first, second=None, third=None, fourth=None, fifth=None):
        """One clue, with a space between its parts."""
        cdef uint64_t code = code_of(first)
        self._parts.append(first)
        code = code if second is None else self._with(code, second)
        code = code if third is None else self._with(code, third)
        code = code if fourth is None else self._with(code, fourth)
        code = code if fifth is None else self._with(code, fifth)
        self._parts.append(None)
        self._reserve(1)
        self._codes[self._size] = code
        self._size += 1

    cpdef object extend(self, Clues others):
        if others._size:
            self._reserve(others._size)
            self._parts.append(others)
            memcpy(self._codes + self._size, others._codes, others._size * sizeof(uint64_t))
            self._size += others._size

    def __len__(self):
        return self._size

    def __iter__(self):
        texts, parts = [], []
        for part in self._parts:
            if isinstance(part, Clues):
                texts += part
            elif part is not None:
                parts.append(part)
            else:
                texts.append(" ".join(parts))
                parts = []
        return iter(texts)
