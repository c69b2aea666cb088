cimport cython


cdef class Value:
    pass


@cython.final
cdef class _Grammar:
    cdef str tag
    cdef frozenset features
    cdef dict values
    cdef Py_hash_t hash
    cdef bint is_verbal, is_nominal, is_content, is_function, is_finite, is_personal


@cython.final
cdef class Word(Value):
    cdef readonly str lemma, tag, mark, small
    cdef readonly tuple[str, ...] features
    cdef readonly bint is_verbal, is_nominal, is_content, is_function, is_finite, is_personal, is_affix
    cdef _Grammar _grammar
    cdef Py_hash_t _hash
    cpdef bint has(self, str feature)
    cpdef str feature(self, str name)


cdef class Option(Value):
    cdef readonly tuple choice
    cdef readonly object cost
    cdef readonly double plain


@cython.final
cdef class Reading(Option):
    cdef readonly tuple[Word, ...] words


@cython.final
cdef class Order(Option):
    cdef readonly tuple positions


cdef class Item(Value):
    cdef readonly Word word
    cdef readonly str type
    cdef readonly Py_ssize_t head, size
    cdef readonly tuple[Order, ...] orders


@cython.final
cdef class Unit(Item):
    cdef readonly str surface
    cdef readonly tuple[Reading, ...] readings
    cdef readonly tuple markup
    cdef public str text
    cpdef Unit with_readings(self, tuple[Reading, ...] readings)


@cython.final
cdef class Phrase(Item):
    cdef readonly tuple[Unit, ...] units


@cython.final
cdef class Construction(Value):
    cdef readonly Py_ssize_t start, end
    cdef readonly tuple parts
    cdef readonly object cost


@cython.final
cdef class Sentence(Value):
    cdef readonly tuple[Item, ...] items
    cdef readonly tuple[str, ...] blanks
    cdef readonly tuple[Construction, ...] constructions
    cdef readonly object jumps
    cpdef list[Unit] units(self)
    cpdef list[Word] words(self)


cpdef tuple[Unit, ...] units_of(Item item)
cpdef tuple[Order, ...] orders_of(Item item)
cpdef list word_places(Item item)
cpdef bint is_bare_noun_phrase(Item item)
