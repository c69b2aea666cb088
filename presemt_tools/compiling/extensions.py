"""The step of setup.py that compiles: from typed Python to C with Cython, and from C to extension modules."""

import hashlib
import os
import shutil
import time
from pathlib import Path

from setuptools import Extension
from setuptools.command.build_ext import build_ext

from .declarations import source_of
from .modules import HEADERS, KERNELS, PACKAGE, STAMP, TYPED, WORK, module_name

# Indices and None stay checked: bad input must give an error, never a crash.
_DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "nonecheck": True,
    "binding": False,
    "auto_pickle": False,
    "emit_code_comments": False,
}
# A fused multiply and add would round differently from one machine to the next.
_FLAGS = ["-O2", "-fno-plt", "-g0", "-ffp-contract=off", "-fvisibility=hidden", "-w"]
_SOURCES = Path(WORK, "presemt_tools")


def extensions() -> list[Extension]:
    return [Extension(module_name(source), [f"presemt_tools/{source}"]) for source in (*TYPED, *KERNELS)]


def _write(name: str, content: bytes) -> None:
    """A file that keeps its date is not compiled again."""
    path = _SOURCES / name
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def _write_sources() -> None:
    for name in TYPED:
        source = source_of(module_name(name))
        assert source
        _write(name, source.retyped)
        _write(name.replace(".py", ".pxd"), source.declarations().encode())
    for name in (*KERNELS, *HEADERS):
        _write(name, Path(PACKAGE, name).read_bytes())
    for folder in {"", *(os.path.dirname(name) for name in (*TYPED, *KERNELS))}:
        _write(os.path.join(folder, "__init__.py"), b"")


class Compile(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        from Cython.Build import cythonize

        started, self.parallel, self.force = time.time(), os.cpu_count() or 1, True
        _write_sources()
        sources = [os.path.relpath(_SOURCES / name) for name in (*TYPED, *KERNELS)]
        made = cythonize(
            sources,
            nthreads=self.parallel,
            include_path=[WORK],
            compiler_directives=_DIRECTIVES,
            quiet=True,
        )
        by_name = {each.name: each for each in made}
        for extension in self.extensions:
            extension.sources, extension.extra_compile_args = by_name[extension.name].sources, _FLAGS
            extension.include_dirs = [WORK]
        is_in_place = self.inplace
        super().run()
        if is_in_place:
            self._remove_strays()
            Path(STAMP).touch()
            os.utime(STAMP, (started, started))

    def build_extension(self, extension: Extension) -> None:
        """Each module is kept under a hash of all that it was compiled from."""
        digest = hashlib.sha256(repr([_FLAGS, os.environ.get("CFLAGS")]).encode())
        code = b"".join(Path(path).read_bytes() for path in extension.sources)
        digest.update(code)
        for name in (each for each in HEADERS if each.endswith(".h")):
            digest.update(Path(_SOURCES, name).read_bytes() if f'/{name}"'.encode() in code else b"")
        target = Path(self.get_ext_fullpath(extension.name))
        kept = Path(WORK, "compiled", extension.name, f"{digest.hexdigest()[:20]}-{target.name}")
        if not kept.exists():
            super().build_extension(extension)
            shutil.rmtree(kept.parent, ignore_errors=True)
            kept.parent.mkdir(parents=True)
            shutil.copy(target, kept.with_suffix(".new"))
            kept.with_suffix(".new").rename(kept)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(kept, target)

    def _remove_strays(self) -> None:
        """A module that is no longer compiled would go on hiding its source."""
        for path in Path(PACKAGE).glob("*/*.so"):
            if module_name(f"{path.parent.name}/{path.name}") not in (each.name for each in self.extensions):
                path.unlink()
