import fcntl
import os
import shutil
import sys
from pathlib import Path

import pytest
from helpers import shell, write_recipe
from hypothesis import settings

from presemt_tools import Translator

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def home(tmp_path_factory):
    """A home for built pairs whose name has a space and an accent."""
    folder = tmp_path_factory.mktemp("home") / "mis parés"
    for name in ("PRESEMT_PAIR", "PRESEMT_CACHE", "PRESEMT_DATA"):
        os.environ.pop(name, None)
    os.environ["PRESEMT_HOME"] = str(folder)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as `presemt` sets it, also for the calls that helpers.py forks
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return folder


@pytest.fixture(scope="session")
def pair(home, tmp_path_factory, worker_id):
    """The folder of the small pair, which is the only one in the home."""
    recipe = write_recipe(tmp_path_factory.mktemp("recipes") / "small")
    # `make test-setup` fills the cache. Else the first of parallel test processes builds, and the others copy.
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    with (shared / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        cache = os.environ.get("PRESEMT_TEST_CACHE") or Path(sys.prefix, "small-pair-cache")
        shell(f"PRESEMT_CACHE='{cache}' presemt build '{recipe}' --all", timeout=900)
        shutil.copytree(cache, home / ".cache", copy_function=os.symlink)
    return home / "small"


@pytest.fixture(scope="session")
def translate(pair):
    return Translator(pair).translate


@pytest.fixture
def recipe(pair, home, tmp_path, monkeypatch):
    """A copy of the small recipe with a home of its own. It shares the cache, so only changes are built."""
    monkeypatch.setenv("PRESEMT_CACHE", str(home / ".cache"))
    monkeypatch.setenv("PRESEMT_HOME", str(tmp_path / "home"))
    return write_recipe(tmp_path / "mine")


@pytest.fixture(scope="session")
def shipped_home():
    """Where `make test-setup` builds spa-eng as it ships."""
    home = Path(sys.prefix, "pairs")
    shell("presemt build spa-eng", PRESEMT_HOME=home, PRESEMT_CACHE=home / ".cache", timeout=900)
    return home


@pytest.fixture(scope="session")
def shipped(shipped_home):
    return Translator(shipped_home / "spa-eng").translate
