cimport cython

from presemt_tools.core.stream.model cimport Item, Option, Order, Phrase, Reading, Sentence, Unit, Word

cpdef object rounded(object cost)
cpdef tuple[Reading, ...] best_readings(list[Reading] options, cython.py_int nbest)
