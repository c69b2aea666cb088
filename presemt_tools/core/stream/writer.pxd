from presemt_tools.core.stream.model cimport Construction, Item, Sentence, Unit, Word, units_of

cpdef str escape(str text)
cdef str _format_unit(Unit unit)
cdef str _format_item(Item item)
