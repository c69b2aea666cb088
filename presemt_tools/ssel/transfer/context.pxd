cimport cython

from presemt_tools.core.classifier.features cimport FeatureSet
from presemt_tools.core.stream.model cimport Item, Unit, Word, units_of
from presemt_tools.ssel.clauses cimport Role


@cython.final
cdef class _Facts:
    cdef str lemma, kind, tag, verb_form, agreement
    cdef FeatureSet features


@cython.final
cdef class _Setting:
    cdef Item item, next_item
    cdef _Facts before, first, following, head, verb, governor, last_verb
    cdef FeatureSet _features
    cdef FeatureSet features(self, Role role)


@cython.final
cdef class Place:
    cdef readonly Unit unit
    cdef readonly Word word
    cdef readonly Role role
    cdef readonly str gap
    cdef readonly bint asks, reflexive
    cdef list[_Facts] _facts
    cdef Py_ssize_t _at
    cdef _Setting _setting
    cdef FeatureSet _features
    cdef _Facts _near(self, cython.py_int offset)
    cpdef FeatureSet features(self)


@cython.final
cdef class Translated:
    cdef readonly Place place
    cdef public Unit unit, inserted
    cdef readonly Unit subject
