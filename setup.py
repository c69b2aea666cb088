"""The packages and the Cython kernels. All other settings are in setup.cfg."""

import os

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

# A fused multiply and add would round differently from one machine to the next.
FLAGS = ["-O2", "-ftree-vectorize", "-g0", "-ffp-contract=off"]
# GCC takes some of Cython's temporaries for uninitialised.
FLAGS += ["-Wno-uninitialized"]

KERNELS = Extension("*", ["presemt_tools/**/*.pyx"], include_dirs=["."], extra_compile_args=FLAGS)
DIRECTIVES = {"language_level": 3, "nonecheck": True, "auto_pickle": False}
# The Makefile compiles them itself, and only those that have changed. Each `pip install` would do all again.
compiles = not os.environ.get("PRESEMT_SKIP_KERNELS")

setup(
    packages=[*find_packages(include=["presemt_tools*"]), "presemt_tools.data"],
    package_dir={"presemt_tools": "presemt_tools", "presemt_tools.data": "data"},
    ext_modules=cythonize(KERNELS, build_dir="build", compiler_directives=DIRECTIVES) if compiles else [],
    options={"build_ext": {"parallel": os.cpu_count()}},
)
