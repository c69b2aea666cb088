from presemt_tools.core.stream.model cimport Reading, Unit, Word
from presemt_tools.core.stream.ranking cimport best_readings
from presemt_tools.ssel.transfer.context cimport Place
from presemt_tools.ssel.transfer.senses cimport Entry

cpdef Word graded(Word word, Word source)
cdef tuple _inflected(str inflection, Word word, tuple[str, ...] source_features)
