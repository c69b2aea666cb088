"""Other people's programs and files that Debian packages provide."""

import shutil
from pathlib import Path

from presemt_tools.errors import PresemtError

_PACKAGES = {"lt-proc": "lttoolbox", "lt-print": "lttoolbox-dev", "apertium-tagger": "apertium", "cg-proc": "cg3"}


def install_line(packages: list[str]) -> str:
    return f"sudo apt-get install {' '.join(packages)}"


def find_program(name: str) -> Path:
    if found := shutil.which(name):
        return Path(found)
    raise PresemtError(f"the program {name} is missing; install it with: {install_line([_PACKAGES[name]])}")
