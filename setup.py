"""The compiled modules. All other settings are in setup.cfg."""

import sys
from pathlib import Path

from setuptools import setup

# The package itself cannot be imported before it is compiled and its dependencies are there.
sys.path.append(str(Path(__file__).resolve().parent / "presemt_tools"))
from compiling.extensions import Compile, extensions  # noqa: E402

if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_ext": Compile})
