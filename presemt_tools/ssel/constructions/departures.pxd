from presemt_tools.core.stream.model cimport Construction, Reading, Unit, Word
from presemt_tools.ssel.constructions.table cimport Part
from presemt_tools.ssel.transfer.context cimport Translated

cdef Reading _saying(Unit unit, str lemma)
cdef double _cost_of(Unit unit, str lemma)
