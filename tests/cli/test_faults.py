"""Whatever goes wrong, a command ends with a message and a status: no traceback, no hang, no half-written pair."""

import gzip
import os
import signal
import subprocess
from pathlib import Path

import pytest
from helpers import PIPELINE, answer, shell, shorten

TEXT = "El niño tomó café.\nEl informe es largo.\n"
FLAGS = {
    "phraser.crf": "pmg --method crf",
    "patterns.tsv": "ssel --method patterns",
    "thesaurus.trie": "ssel --method patterns",
    "examples.tsv": "ssel --method examples",
    "tags.klm": "tdis --tags on",
    "vectors.trie": "tdis --method vectors",
    "som.trie": "tdis --method som",
    "neighbours.trie": "tord --similarity neighbours",
    "composites.trie": "tord --growth V1",
    "links.tsv": "presemt explain --all",
}


def test_a_truncated_or_foreign_model_is_named(pair, tmp_path):
    files = [path.relative_to(pair) for path in pair.rglob("*") if path.is_file()]
    for file in files:
        (tmp_path / file).parent.mkdir(exist_ok=True)
        (tmp_path / file).symlink_to(pair / file)
    models = [file for file in files if file.suffix not in (".cfg", ".txt", ".mode")]
    assert len(models) > 20
    cases = [(file, lambda whole: whole[: len(whole) // 2]) for file in models]
    # The files of one format share the check of their first bytes.
    formats = {file.name if file.parent.name else file.suffix: file for file in models}
    cases += [(file, lambda _: b"%PDF-1.4\n\xe2\xe3" * 500) for file in formats.values()]
    for file, damage in cases:
        (tmp_path / file).unlink()
        (tmp_path / file).write_bytes(damage((pair / file).read_bytes()))
        result = shell(f"{FLAGS.get(file.name, 'presemt translate')} -p {tmp_path} # {file}", TEXT, status=1)
        assert file.name in result.stderr
        (tmp_path / file).unlink()
        (tmp_path / file).symlink_to(pair / file)


def descendants(pid):
    children = [int(each) for path in Path(f"/proc/{pid}/task").glob("*/children") for each in path.read_text().split()]
    return children + [each for child in children for each in descendants(child)]


@pytest.mark.parametrize("command", ["pmg", "presemt translate", "presemt translate -j 2"])
def test_a_dead_tagger_ends_the_command(pair, command):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command.split(), **pipes) as process:
        answer(process, b"casa\n" * 20)  # One line would start no worker.
        for pid in descendants(process.pid):
            if Path(f"/proc/{pid}/comm").read_text().startswith("apertium-tagger"):
                os.kill(pid, signal.SIGKILL)
        _, message = process.communicate(b"".join(b"casa %d\n" % n for n in range(200)), timeout=60)
    assert process.returncode == 1
    assert b"the tagger has died" in message


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("pmg <&-", 1, "standard input is closed"),
        ("presemt translate <&-", 1, "standard input is closed"),
        ("presemt translate >&-", 1, "cannot write"),
        ("presemt list >&-", 1, "cannot write"),
        ("tgen --help >/dev/full", 1, "No space left"),
        ("presemt list <&- 2>&-", 0, ""),
        ("pmg /no/such/file 2>&-", 1, ""),
    ],
)
def test_a_closed_stream(pair, command, status, message):
    result = shell(command, TEXT, status=status)
    assert message in result.stderr and "Exception" not in result.stderr and "such" not in result.stdout


@pytest.mark.parametrize("command", ["presemt learn --suggest /dev/stdin", "presemt tune -s /dev/stdin -r x", "ssel"])
def test_an_interrupt_while_the_modules_load(pair, command):
    pipes = dict.fromkeys(("stdin", "stderr"), subprocess.PIPE)
    with subprocess.Popen(
        command.split(),
        env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # The tests may run as a background job.
        **pipes,
    ) as process:
        next(line for line in process.stderr if b"presemt_tools.core" in line)
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode in (-signal.SIGINT, 128 + signal.SIGINT)


def test_an_interrupt_while_the_workers_are_forked():
    script = """
import os, signal
from presemt_tools.cli.command import run_command
from presemt_tools.pair.workers import local_workers

def work(_):
    with local_workers(2) as pool:
        pool.submit(int).result()

signal.signal(signal.SIGINT, signal.SIG_DFL)
os.register_at_fork(after_in_parent=lambda: signal.raise_signal(signal.SIGINT))
run_command("work", "Usage: work", work)
"""
    assert not shell("python -", script, status=128 + signal.SIGINT).stderr


def test_a_build_that_cannot_write_leaves_the_old_pair(recipe):
    shell(f"presemt build {recipe}")
    before = shell(PIPELINE, TEXT).stdout
    shell('touch "$PRESEMT_HOME/mine/dictionary.trie"')  # Files that are unchanged are not written again.
    assert "File too large" in shell(f"ulimit -f 500; presemt build {recipe}", status=1).stderr
    recipe.write_text(recipe.read_text() + "surface order = 2\n")
    assert "File too large" in shell(f"ulimit -f 100; presemt build {recipe}", status=1).stderr
    assert shell(PIPELINE, TEXT).stdout == before
    assert os.listdir(os.environ["PRESEMT_HOME"]) == ["mine"]


@pytest.mark.parametrize("command", ["pmg", "presemt translate", "presemt eval -r /etc/passwd"])
def test_an_endless_line_is_refused(pair, command):
    message = shell(f"(echo casa; yes casa | tr '\\n' ' ' || true) | {command}", status=1).stderr
    assert "line 2: longer than" in message


def test_deep_xml_and_external_entities_are_refused(recipe, tmp_path):
    (tmp_path / "secret").write_text("geheim")
    files = {
        "Excessive depth": "<a>" * 5000 + "</a>" * 5000,
        "is not expanded": f'<!DOCTYPE a [<!ENTITY e SYSTEM "file://{tmp_path}/secret">]><a><tu>&e;</tu></a>',
    }
    recipe.write_text(recipe.read_text().replace("[corpus]", "sentences = pairs.tmx\n[corpus]"))
    for message, content in files.items():
        (recipe.parent / "pairs.tmx").write_text(content)
        assert message in shell(f"presemt build {recipe}", status=1).stderr


@pytest.mark.parametrize(
    "saved", [TEXT.encode("utf-8-sig"), TEXT.encode("utf-16"), gzip.compress(TEXT.encode(), mtime=0)]
)
def test_input_reads_the_same_however_it_was_saved(translate, saved):
    assert shell(PIPELINE, saved, LANG="C", LC_ALL="C").stdout == translate(TEXT)


def test_a_code_page_is_named_never_guessed(translate):
    saved = TEXT.encode("cp1252")
    assert "`niño` in windows-1252" in shell("presemt translate", saved, status=1, LC_ALL="C").stderr
    assert shell("presemt translate --encoding cp1252", saved).stdout == translate(TEXT)
    assert "line 3: byte 0x81" in shell("pmg --encoding cp1252", saved + b"\x81\n", status=1).stderr
    assert "no encoding `rot13`" in shell("pmg --encoding rot13", status=2).stderr


def test_a_recipe_names_the_code_page_of_each_file(recipe):
    shorten(recipe, 30)
    (recipe.parent / "text").write_bytes("The café is open.\n".encode("cp1252"))
    (recipe.parent / "own.csv").write_bytes("año;année\n".encode("mac-roman"))
    files = "[dictionaries]\nfiles = own.csv override=yes encoding=macintosh\n"
    recipe.write_text(f"[pair]\nextends = ../base\n[corpus]\ntext = text\n{files}")
    assert "text, line 1: byte 0xE9" in shell(f"presemt build {recipe}", status=1).stderr
    shell(f"presemt build {recipe} --encoding windows-1252")
    assert "année" in shell(PIPELINE, "Fue un año.").stdout
    assert "café" in shell("presemt dump forms").stdout
