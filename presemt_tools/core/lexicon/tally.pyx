"""Adding up weights for a few dozen texts, in a flat array."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc


@cython.final
@cython.no_gc
cdef class Tally:
    def __cinit__(self):
        self._texts = []

    def __dealloc__(self):
        PyMem_Free(self._entries)

    def __len__(self):
        return len(self._texts)

    cdef Py_ssize_t _place(self, Py_hash_t key, text) except -1:
        """A new text starts with no weight."""
        cdef Py_ssize_t size = len(self._texts), at
        cdef void* entries
        for at in range(size):
            if self._entries[at].key == key and self._texts[at] == text:
                return at
        if size == self._room:
            entries = PyMem_Realloc(self._entries, (2 * size + 4) * sizeof(Entry))
            if entries == NULL:
                raise MemoryError
            self._entries, self._room = <Entry*>entries, 2 * size + 4
        self._entries[size] = Entry(key, 0.0)
        self._texts.append(text)
        return size

    cpdef object add(self, str text, double weight):
        cdef Py_ssize_t at = self._place(hash(text), text)
        self._entries[at].weight += weight

    cpdef object add_all(self, Tally other, double factor):
        cdef Py_ssize_t own, at
        for at in range(len(other._texts)):
            own = self._place(other._entries[at].key, other._texts[at])
            self._entries[own].weight += factor * other._entries[at].weight

    cpdef double weight(self, str text) except? -1:
        cdef Py_ssize_t at = self._place(hash(text), text)
        return self._entries[at].weight

    cpdef list best(self, Py_ssize_t most):
        """Texts with their weights, the heaviest first. Of two that weigh the same, the earlier comes first."""
        cdef list places = []
        cdef Py_ssize_t at, rank
        for at in range(len(self._texts)):
            rank = len(places)
            while rank and self._entries[at].weight > self._entries[<Py_ssize_t>places[rank - 1]].weight:
                rank -= 1
            if rank < most:
                places.insert(rank, at)
                if len(places) > most:
                    places.pop()
        return [(self._texts[at], self._entries[at].weight) for at in places]
