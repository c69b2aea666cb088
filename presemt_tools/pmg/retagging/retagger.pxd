cimport cython

from presemt_tools.core.classifier.features cimport FeatureSet
from presemt_tools.core.stream.model cimport Reading, Sentence, Unit, Word


cdef class Context:
    cdef list[Unit] _units
    cdef list[Word] _words
    cdef list _clause_starts, _finite_in_clause
    cdef dict _counts, _expected
    cdef object _familiarity, _classes, _lead, _total, _finite
    cdef bint _has_verb, _is_shouted
    cdef str _end
    cdef Word _word(self, cython.py_int at)


cdef str _neighbour(Word word)
cpdef str class_of(Word word)
