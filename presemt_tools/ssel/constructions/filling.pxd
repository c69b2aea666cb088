from presemt_tools.core.stream.model cimport Reading, Unit, Word
from presemt_tools.ssel.constructions.table cimport Part
from presemt_tools.ssel.transfer.context cimport Translated
