from presemt_tools.learning.alignment.grid import Floats, Numbers
from presemt_tools.learning.phrase_pairs.extraction import Spans

def unexplained(costs: Floats, most: Floats, shares: Floats, offsets: Numbers, spans: Spans, side: int) -> Floats: ...
