import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from presemt_tools.lm.arpa import write_arpa
from presemt_tools.lm.binary import write_binary
from presemt_tools.lm.estimate import estimate


@pytest.fixture(scope="session")
def generate_text():
    """Zipfian words, often chosen by the word before, so that n-grams of every order recur."""

    def generate(seed, sentences, vocabulary=2000):
        generator = random.Random(seed)
        text = []
        for _ in range(sentences):
            ranks = [0]
            for _ in range(generator.randrange(14)):
                rank = int(vocabulary ** generator.random())
                follower = (7 * ranks[-1] + rank % 2) % vocabulary
                ranks.append(follower if generator.random() < 0.6 else rank)
            text.append([f"{'ñ' * (rank % 11)}w{rank}" for rank in ranks[1:]])
        return text

    return generate


@pytest.fixture(scope="session")
def write_model(tmp_path_factory):
    """Estimate a model; give the paths of its ARPA file and its binary."""

    def write(text, order):
        folder = tmp_path_factory.mktemp("model")
        model = estimate(iter(text), order)
        with open(folder / "model.arpa", "w", encoding="utf-8") as out:
            write_arpa(model, out)
        write_binary(model, folder / "model.bin")
        return folder / "model.arpa", folder / "model.bin"

    return write


@pytest.fixture(scope="session")
def kenlm_tool():
    def run(name, *arguments, stdin=b""):
        folders = os.pathsep.join([*os.get_exec_path(), str(Path(sys.executable).parent)])
        program = shutil.which(name, path=folders)
        if not program:
            pytest.skip(f"{name} is not installed; run tests/build-kenlm-tools.sh VENV")
        result = subprocess.run([program, *map(str, arguments)], input=stdin, capture_output=True, timeout=60)
        assert result.returncode == 0, result.stderr.decode(errors="replace")
        return result.stdout

    return run
