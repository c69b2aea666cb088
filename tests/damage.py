"""Usage: python -m tests.damage PAIR [ROUNDS]

Runs the stages on damaged streams and damaged pairs. The pair translates from Spanish. Anything but a translation
or a clear error is a fault. `make fuzz` does this under AddressSanitizer.
"""

import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from presemt_tools.core.stream.reader import StreamError, parse_line
from presemt_tools.core.stream.writer import format_line
from presemt_tools.errors import PresemtError
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import FILES

TEXT = [
    "Hace dos años no me gustaba el **coche rojo** de María. ¿Dónde vives ahora?",
    "El gobierno de Zurbaristán no publicará los resultados de la encuesta, según dijo ayer el ministro.",
    # Longer than the window in which the search may jump.
    "Ayer vi " + "la casa blanca del nuevo alcalde y " * 5 + "no me gustó.",
    "NO QUIERO LLAMARTE A LAS 9.",
]
SIGNS = [
    *"^$[]{}<>/\\+*@-,0129 é\U0001f600",
    "<W:1e30>",
    "<W:-99>",
    "<W:nan>",
    "<O:1>",
    "<H:9>",
    "^<sent>$",
    "[[b]]",
    "[^0>2/1$]",
    "[^1>40<W:-9>$]",
    "[^3>1<W:1e30>$]",
    "/",
]
NUMBERS = ["0", "1", "2", "7", "-1", "999999999", "9" * 25, "1e308", "nan"]


def changed_text(text, chance):
    at, other = chance.randrange(len(text)), chance.randrange(len(text))
    kind = chance.randrange(5)
    if kind == 0:
        return text[:at]
    if kind == 1:
        return text[:at] + chance.choice(SIGNS) + text[at + chance.randrange(2) :]
    if kind == 2:
        return text[:at] + text[other : other + chance.randrange(40)] + text[at:]
    # Most of the changes above are refused at once. These get further.
    found = list(re.finditer(r"\d+(?:\.\d+)?" if kind == 3 else r"\^[^^$]*\$ ?|<[^<>]*>|(?<=/)\w+", text))
    start, end = chance.choice(found).span() if found else (0, 0)
    return text[:start] + (chance.choice(NUMBERS) if kind == 3 else "") + text[end:]


def damaged_streams(pair, rounds, seed=0):
    """Count what was translated and what was refused."""
    built, chance, outcomes = BuiltPair(pair), random.Random(seed), Counter()
    pmg, ssel, tesel, tgen = (make(Options()) for make in (built.pmg, built.ssel, built.tesel, built.tgen))
    analysed = [pmg(line) for line in TEXT]
    streams = [(format_line(each), [ssel, tesel]) for each in analysed]
    streams += [(format_line(map(ssel, each)), stages) for each in analysed for stages in ([tesel], [])]
    for _ in range(rounds):
        line, stages = chance.choice(streams)
        for _ in range(chance.randint(1, 3)):
            line = changed_text(line or " ", chance)
        try:
            sentences = parse_line(line)
        except StreamError:
            outcomes["refused"] += 1
            continue
        try:
            for stage in stages:
                sentences = parse_line(format_line(map(stage, sentences)))
            if chance.random() < 0.8:
                list(map(tgen, sentences))
            else:
                tgen.listed(sentences, 3)
                [path.features() for each in sentences for path in tgen.search_all(each, 2, samples=2)[1]]
        except Exception as error:
            raise AssertionError(line) from error
        outcomes["translated"] += 1
    return outcomes


def changed_file(content, is_text, chance):
    at = chance.randrange(len(content))
    if chance.random() < 0.2:
        return content[:at]
    if is_text:
        return changed_text(content.decode(), chance).encode()
    changed = bytearray(content)
    for _ in range(chance.choice([1, 20, len(content) // 200])):
        changed[chance.randrange(len(content))] = chance.randrange(256)
    return bytes(changed)


def damaged_pairs(pair, rounds, seed=0):
    """One table at a time stands in for the pair's own."""
    whole, chance, outcomes = BuiltPair(pair), random.Random(seed), Counter()
    whole.pipeline(Options())
    keys = sorted({key for key, *_ in whole._models if re.search(r"\.(trie|tsv|klm)$", FILES[key])})
    keys = [key for key in keys if whole.path(key).stat().st_size < 30e6]
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(rounds):
            key = keys[number % len(keys)]
            path = Path(scratch, f"{number}-{FILES[key]}")
            path.write_bytes(changed_file(whole.path(key).read_bytes(), path.suffix == ".tsv", chance))
            built = BuiltPair(pair, {key: path})
            built._models = {each: model for each, model in whole._models.items() if each[0] != key}
            if key in ("analyses", "endings", "dictionary"):  # The analyser holds these.
                del built._models["tagger",]
            try:
                built.batch_pipeline(Options())(TEXT)
                outcomes["translated"] += 1
            except PresemtError as error:
                assert path.name in str(error)
                outcomes["refused"] += 1
            except Exception as error:
                raise AssertionError(f"{key}, round {number}") from error
            path.unlink()
    return outcomes


if __name__ == "__main__":
    pair, rounds = sys.argv[1], int(sys.argv[2]) if sys.argv[2:] else 300
    print("streams:", dict(damaged_streams(pair, 50 * rounds, seed=rounds)))
    print("pairs:", dict(damaged_pairs(pair, rounds, seed=rounds)))
