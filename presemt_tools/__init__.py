"""Machine translation by the PRESEMT method.

The public Python API is the names in `__all__`. Every module below this package is internal.
"""

from presemt_tools.compiling.modules import refresh

refresh()  # before any compiled module is loaded

from presemt_tools.errors import PresemtError  # noqa: E402
from presemt_tools.pair.translator import Translator  # noqa: E402

__all__ = ["PresemtError", "Translator", "__version__"]
__version__ = "0.1.0"
