"""The parts of a mapped table that are read byte by byte: its Bloom filter, and the rows of each key."""

cimport cython
from cpython.unicode cimport PyUnicode_1BYTE_KIND, PyUnicode_DATA, PyUnicode_DecodeUTF8, PyUnicode_KIND, PyUnicode_READ

cdef uint64_t _START = 0xCBF29CE484222325ULL, _PRIME = 0x100000001B3ULL, _GOLDEN = 0x9E3779B97F4A7C15ULL
cdef enum:
    _KEYS_PER_BLOCK = 4
    _CHECK_BITS = 24  # A place has the end of its rows above their checksum.


cdef inline uint64_t _extended(uint64_t code, uint64_t unit) noexcept:
    """One step of the FNV-1a hash."""
    return (code ^ unit) * _PRIME


cdef inline uint64_t _mixed(uint64_t code) noexcept:
    code = (code ^ code >> 32) * _GOLDEN
    return code ^ code >> 29


cpdef Py_ssize_t extended(Py_ssize_t code, str text) except? -1:
    """The code of a text that goes on with this one. So a long key can be tried without being spelled out."""
    cdef Py_ssize_t size = len(text), at
    cdef int kind = PyUnicode_KIND(text)
    cdef void* letters = PyUnicode_DATA(text)
    if kind == PyUnicode_1BYTE_KIND:  # The commonest case gets a tighter loop.
        for at in range(size):
            code = _extended(code, (<unsigned char*>letters)[at])
    else:
        for at in range(size):
            code = _extended(code, PyUnicode_READ(kind, letters, at))
    return code


cpdef Py_ssize_t spaced(Py_ssize_t code, str text) except? -1:
    """Likewise, with a space before it."""
    return extended(_extended(code, ord(" ")), text)


cpdef Py_ssize_t code_of(str text) except? -1:
    return extended(_START, text)


cdef Py_ssize_t code_fields(str row, Field* fields, Py_ssize_t most) except -1:
    """Fill in the first tab-separated fields of a row, and tell how many it has."""
    cdef Py_ssize_t count = 0, at, size = len(row)
    cdef int kind = PyUnicode_KIND(row)
    cdef void* letters = PyUnicode_DATA(row)
    cdef Field field = Field(0, _START)
    cdef Py_UCS4 letter
    for at in range(size + 1):
        letter = PyUnicode_READ(kind, letters, at) if at < size else "\t"
        if letter == "\t":
            if count < most:
                fields[count] = field
            count, field = count + 1, Field(at + 1, _START)
        else:
            field.code = _extended(field.code, letter)
    return count


cdef inline uint64_t _bits_of(uint64_t mixed) noexcept:
    """A key sets four bits of one block, so a look-up touches memory once."""
    return 1ULL << (mixed >> 58) | 1ULL << (mixed >> 52 & 63) | 1ULL << (mixed >> 46 & 63) | 1ULL << (mixed >> 40 & 63)


def filter_of(list keys):
    """It holds each key, and each start of a key up to and with a space."""
    cdef uint64_t code, mixed, size = sum([1 + key.count(" ") for key in keys]) // _KEYS_PER_BLOCK + 1
    cdef Py_UCS4 letter
    content = bytearray(8 * size)
    cdef uint64_t[::1] blocks = memoryview(content).cast("Q")
    for key in keys:
        code = _START
        for letter in <str?>key + "\n":
            mixed = _mixed(code if letter == "\n" else _extended(code, letter))
            if letter in " \n":
                blocks[mixed % size] |= _bits_of(mixed)
            code = _extended(code, letter)
    return bytes(content)


@cython.final
cdef class KeyFilter:
    def __init__(self, content):
        if not len(content) or len(content) % 8:
            raise ValueError(len(content))
        cdef const uint64_t[::1] blocks = content.cast("Q")
        self._content, self._blocks, self._size = content, &blocks[0], len(blocks)

    cpdef bint holds(self, Py_ssize_t code) except -1:
        cdef uint64_t mixed = _mixed(code), bits = _bits_of(mixed)
        return self._blocks[mixed % self._size] & bits == bits

    cpdef bint continues(self, Py_ssize_t code) except -1:
        return self.holds(_extended(code, ord(" ")))


cdef uint64_t _place(const unsigned char* text, uint64_t size, uint64_t end) noexcept:
    cdef uint64_t code = _START, at
    for at in range(size):
        code = _extended(code, text[at])
    return end << _CHECK_BITS | _mixed(code) >> (64 - _CHECK_BITS)


def place_of(bytes text, uint64_t end):
    return _place(text, len(text), end)


@cython.final
cdef class MappedRows:
    def __init__(self, places, content):
        if len(places) % 8 or not len(content):
            raise ValueError(len(places))
        self._places, self._bytes = places.cast("Q"), content

    cpdef str text(self, Py_ssize_t number):
        """None if it is damaged."""
        if not 0 <= number < self._places.shape[0]:
            return None
        cdef uint64_t start = self._places[number - 1] >> _CHECK_BITS if number else 0
        cdef uint64_t end = self._places[number] >> _CHECK_BITS
        if not start <= end <= <uint64_t>self._bytes.shape[0]:
            return None
        cdef const unsigned char* text = &self._bytes[0] + start
        if _place(text, end - start, end) != self._places[number]:
            return None
        return PyUnicode_DecodeUTF8(<const char*>text, end - start, "replace")
