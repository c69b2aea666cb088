"""What the tests share: running the real commands, and writing sentences in the stream's own notation."""

import os
import select
import subprocess
from pathlib import Path

from presemt_tools.core.stream.model import orders_of, units_of
from presemt_tools.core.stream.reader import parse_line, parse_words
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.text import write_text

ROOT = Path(__file__).resolve().parents[1]
PIPELINE = "pmg | ssel | tesel | tgen"


def shell(command, text="", status=0, timeout=240, **environment):
    """Run a command line. Whatever happens, the user must not see a traceback."""
    result = subprocess.run(
        ["bash", "-o", "pipefail", "-c", command],
        input=text if isinstance(text, bytes) else text.encode(),
        capture_output=True,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        timeout=timeout,
    )
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    assert "Traceback" not in result.stderr, result.stderr
    assert result.returncode == status, (command, result.stderr)
    return result


def answer(process, request, end=b"\n"):
    """What a running filter replies while its input stays open."""
    process.stdin.write(request)
    process.stdin.flush()
    reply = b""
    while not reply.endswith(end):
        assert select.select([process.stdout], [], [], 30)[0], "no answer while the input was open"
        block = os.read(process.stdout.fileno(), 1 << 16)
        assert block, "the filter ended"
        reply += block
    return reply


def write_model(text, order, path, shards=1, **settings):
    """Estimate a language model from lists of words."""
    texts = [path.with_name(f"{path.name}.{number}.text") for number in range(shards)]
    size = -(-len(text) // shards)
    for number, own in enumerate(texts):
        write_text(text[number * size : (number + 1) * size], own)
    Estimator(**settings)(texts, order, path)
    return path


def sentence(line):
    (only,) = parse_line(line)
    return only


def words(text):
    """`the<DET> dog<NOUN>` as a list of words."""
    return [parse_words(part.replace("_", " "))[0] for part in text.split()]


def phrases(*texts):
    """`PC the<DET> *dog<NOUN>` for each phrase, with a star before its head; a lone word stands outside phrases."""
    items = []
    for kind, *parts in map(str.split, texts):
        units = " ".join(f"^x/{part.lstrip('*').replace('_', ' ')}$" for part in parts or [kind])
        head = next((at for at, part in enumerate(parts, 1) if part.startswith("*")), len(parts))
        items.append(f"^{kind}<H:{head}>{{{units}}}$" if parts else units)
    return sentence(" ".join(items))


def said(result):
    """The lemmas of the best readings, in the best orders."""
    units = (units_of(item)[at] for item in result.items for at in orders_of(item)[0].positions)
    return " ".join(word.lemma for unit in units for word in unit.readings[0].words)


def tagged(text):
    """The same notation as a sentence of bare units."""
    return sentence(" ".join(f"^{part.partition('<')[0]}/{part}$" for part in text.split()))


def shorten(recipe, lines):
    """Leave the small recipe fewer sentence pairs, for a test that has them learned again."""
    for path in (recipe.parents[1] / "base" / language for language in ("spa", "eng")):
        path.write_text("".join(path.read_text().splitlines(keepends=True)[:lines]))
