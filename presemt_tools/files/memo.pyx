"""Remembering a function's results in one flat table, so that finding one touches memory once.

Arguments are known by their hashes of 64 bits alone. So each must hash by all that it holds, as texts, words and tuples
of them do. Negative numbers do not: Python hashes -1 like -2.
"""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.ref cimport Py_INCREF, Py_XDECREF, PyObject
from libc.stdint cimport uint64_t

cdef object _ABSENT = object()
cdef size_t _FIRST_SLOTS = 64


cdef struct Slot:
    uint64_t key
    PyObject* result  # NULL in a free slot


cdef inline uint64_t _joined(uint64_t key, argument) except? 0:
    if argument is not _ABSENT:
        key = (key ^ key >> 32) * 0x9E3779B97F4A7C15ULL + <uint64_t>hash(argument)
    return key


@cython.final
cdef class _Memo:
    cdef object _function
    cdef Slot* _slots
    cdef size_t _room, _size, _most

    def __cinit__(self, function, size_t most):
        self._function, self._most = function, most
        self._move(_FIRST_SLOTS, False)

    def __dealloc__(self):
        for at in range(self._room):
            Py_XDECREF(self._slots[at].result)
        PyMem_Free(self._slots)

    cdef inline Slot* _find(self, uint64_t key) noexcept:
        """The slot with this key, or else a free one."""
        cdef size_t last = self._room - 1, at = (key * 0x9E3779B97F4A7C15ULL) >> 32 & last
        while self._slots[at].result != NULL and self._slots[at].key != key:
            at = (at + 1) & last
        return &self._slots[at]

    cdef int _move(self, size_t room, bint keeps) except -1:
        cdef Slot* old = self._slots
        cdef Slot* new = <Slot*>PyMem_Calloc(room, sizeof(Slot))
        cdef size_t old_room = self._room
        if new == NULL:
            raise MemoryError
        self._slots, self._room, self._size = new, room, self._size if keeps else 0
        for at in range(old_room):
            if not keeps:
                Py_XDECREF(old[at].result)
            elif old[at].result != NULL:
                self._find(old[at].key)[0] = old[at]
        PyMem_Free(old)
        return 0

    def call(self, first, second=_ABSENT, third=_ABSENT, fourth=_ABSENT, /):
        cdef uint64_t key = _joined(_joined(_joined(_joined(1, first), second), third), fourth)
        cdef Slot* slot = self._find(key)
        if slot.result != NULL:
            return <object>slot.result
        if second is _ABSENT:
            result = self._function(first)
        elif third is _ABSENT:
            result = self._function(first, second)
        elif fourth is _ABSENT:
            result = self._function(first, second, third)
        else:
            result = self._function(first, second, third, fourth)
        if self._size == self._most:
            self._move(self._room, False)
        elif 2 * self._size == self._room:
            self._move(2 * self._room, True)
        slot = self._find(key)
        if slot.result == NULL:
            Py_INCREF(result)
            slot[0] = Slot(key, <PyObject*>result)
            self._size += 1
        return result


def memo(most):
    """A decorator for a function of one to four arguments. After `most` results it forgets all and starts again."""
    return lambda function: _Memo(function, most).call
