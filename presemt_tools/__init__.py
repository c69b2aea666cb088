"""Machine translation by the PRESEMT method.

The public Python API is the names in `__all__`. Every module below this package is internal.
"""

from presemt_tools.errors import PresemtError
from presemt_tools.pair.translator import Translator

__all__ = ["PresemtError", "Translator", "__version__"]
__version__ = "0.1.0"
