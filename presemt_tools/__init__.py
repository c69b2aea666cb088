"""Machine translation by the PRESEMT method.

The public Python API is the names in `__all__`. Every module below this package is internal.
"""

from presemt_tools.errors import PresemtError

TYPE_CHECKING = False  # Importing typing would take longer than all the rest.
if TYPE_CHECKING:
    from presemt_tools.tools.translator import Translator

__all__ = ["PresemtError", "Translator", "__version__"]
__version__ = "0.3.0"


def __getattr__(name: str) -> object:
    """Every command imports this module first, before it can see to interrupts, so the stages are loaded later."""
    if name != "Translator":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from presemt_tools.tools.translator import Translator

    return Translator
