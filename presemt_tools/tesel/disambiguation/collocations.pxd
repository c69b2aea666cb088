from presemt_tools.core.stream.model cimport Construction, Reading, Sentence, Unit, orders_of, word_places
from presemt_tools.core.stream.ranking cimport best_readings, rounded
from presemt_tools.tesel.disambiguation.relations cimport Chunk, Partners, RelationTable


cdef class CollocationRanker:
    cdef RelationTable _table
    cdef dict _weights
    cdef object _nbest


cdef str _lemma(Reading reading)
