cimport cython

from presemt_tools.core.stream.model cimport Item, Word, is_bare_noun_phrase, units_of


@cython.final
cdef class Clause:
    cdef readonly str opener, subject
    cdef readonly tuple[Word, ...] nominals, waiting
    cdef readonly Word last_noun
    cpdef Clause after(self, Item item)


@cython.final
cdef class Role:
    cdef readonly Clause clause
    cdef readonly Py_ssize_t verbs
    cdef readonly bint negated, negated_before, is_reflexive, is_person, is_new_person
    cdef readonly str doubled, subject
    cdef readonly Word verb, next_verb
    cdef readonly object antecedent


cpdef Word finite_verb(Item item)
