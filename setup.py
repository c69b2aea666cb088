"""The packages and the Cython kernels. All other settings are in setup.cfg."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

PACKAGE = Path("presemt_tools")
# A kernel is a .pyx file, or a Python module whose C types a .pxd file beside it declares.
DECLARED = [path.with_suffix(".py") for path in PACKAGE.rglob("*.pxd")]
KERNELS = sorted([*PACKAGE.rglob("*.pyx"), *filter(Path.exists, DECLARED)])
# A fused multiply and add would round differently from one machine to the next.
FLAGS = ["-ftree-vectorize", "-g0", "-ffp-contract=off"]
# Nothing here traps on floating point, and without this a loop with a comparison is not vectorised.
FLAGS += ["-fno-trapping-math"]
# GCC takes some of Cython's temporaries for uninitialised, and finds some of its functions unused.
FLAGS += ["-Wno-uninitialized", "-Wno-unused-function"]
# A compiled Python module mostly calls the interpreter, so optimising it harder would only slow the install.
LEVELS = {".py": "-O1", ".pyx": "-O2"}
# Cython's own support code is compiled once, into this module, and not into each kernel.
SHARED = "presemt_tools._cython"
EXTENSIONS = [
    *(
        Extension("*", [str(each)], include_dirs=["."], extra_compile_args=[LEVELS[each.suffix], *FLAGS])
        for each in KERNELS
    ),
    Extension(SHARED, ["build/_cython.c"], extra_compile_args=["-O1", *FLAGS]),
]
# The Makefile compiles them itself, and only those that have changed. Each `pip install` would do all again.
if os.environ.get("PRESEMT_SKIP_KERNELS"):
    EXTENSIONS = []

setup(
    packages=[*find_packages(include=["presemt_tools*"]), "presemt_tools.data"],
    package_dir={"presemt_tools": "presemt_tools", "presemt_tools.data": "data"},
    ext_modules=cythonize(
        EXTENSIONS,
        shared_utility_qualified_name=SHARED,
        build_dir="build",
        compiler_directives={"language_level": 3, "nonecheck": True, "auto_pickle": False, "binding": False},
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
