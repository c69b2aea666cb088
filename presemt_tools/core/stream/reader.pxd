from presemt_tools.core.stream.model cimport Construction, Item, Order, Phrase, Reading, Sentence, Unit, Word

cpdef str unescape(str text)
cdef object _parse_cost(str text)
