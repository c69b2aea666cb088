from presemt_tools.core.stream.model cimport Reading, Sentence, Unit, orders_of
from presemt_tools.core.stream.ranking cimport best_readings

cpdef object lemmas_of(Reading reading)
