import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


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
def by_lmplz(tmp_path_factory, kenlm_tool):
    """The paths of the ARPA file and the binary that KenLM's own programs make."""

    def write(text, order, prune=(0,)):
        folder = tmp_path_factory.mktemp("lmplz")
        options = ["-o", order, "-S", "20M", "--vocab_estimate", 3000, "-T", folder, "--prune", *prune[:order]]
        stdin = "".join(" ".join(sentence) + "\n" for sentence in text).encode()
        kenlm_tool("lmplz", *options, "--discount_fallback", "--skip_symbols", "--arpa", folder / "arpa", stdin=stdin)
        kenlm_tool("build_binary", "probing", folder / "arpa", folder / "binary")
        return folder / "arpa", folder / "binary"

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
