import shutil
import subprocess

import pytest
from helpers import PIPELINE, ROOT, answer, shell

STAGES = ["pmg", "ssel", "tdis", "tord", "tesel", "tgen"]
TEXT = "".join((ROOT / "data/sentences/spa.txt").read_text().splitlines(keepends=True)[:60]) + "\n  Dos. Tres\r\nfin"

DICTIONARY = ["dictionary.trie", "glossary.trie", "endings.tsv"]
FROM_THE_SENTENCES = ["sentences.klm", "contractions.tsv", "clauses.tsv"]
pytestmark = pytest.mark.usefixtures("pair")


def test_every_route_gives_the_same_bytes(translate):
    routes = [PIPELINE, "pmg | ssel | tdis | tord | tgen", "presemt translate", "presemt translate small - -j 2"]
    for seed, route in enumerate(routes):
        assert shell(route, TEXT, PYTHONHASHSEED=seed, LC_ALL="C").stdout == translate(TEXT), route


def test_a_line_does_not_depend_on_its_neighbours(translate):
    lines = TEXT.split("\n")
    assert shell(PIPELINE, "\n".join(reversed(lines))).stdout.split("\n")[::-1] == translate(TEXT).split("\n")


@pytest.mark.parametrize("command", [*STAGES, "presemt translate", "presemt translate -j 2"])
@pytest.mark.parametrize(("flag", "end"), [("", b"\n"), ("-z", b"\0")])
def test_a_line_is_answered_while_the_input_is_open(command, flag, end):
    request = b"casa" if command.startswith("p") else b"^casa/casa<NOUN>$"
    with subprocess.Popen(f"{command} {flag}".split(), stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        replies = [answer(process, request + end, end) for _ in range(2)]
        process.stdin.close()
        assert process.wait(30) == 0
    assert replies[0] == replies[1] != end


def test_a_closed_pipe_ends_every_stage_quietly():
    result = shell(f"(yes 'El perro come.' || true) | {PIPELINE} | head -n 1")
    assert (result.stdout.count("\n"), result.stderr) == (1, "")


def test_a_full_disk_is_an_error():
    assert "No space left" in shell("pmg > /dev/full", "casa\n", status=1).stderr


@pytest.mark.parametrize("stage", STAGES[1:])
def test_a_malformed_line_is_placed_and_earlier_lines_are_kept(stage):
    result = shell(stage, "^a/a<X>$\n^a/a<X>$ ^b\n", status=1)
    assert result.stderr.startswith(f"{stage}: standard input, line 2, column 10: the unit is not closed")
    assert result.stdout.count("\n") == 1


@pytest.mark.parametrize("command", [*STAGES, "trank", "xfer", "presemt"])
def test_help_version_and_bad_usage(command):
    executable = ROOT / "bin" / command if (ROOT / ".venv").exists() else command
    assert "Usage:" in shell(f"'{executable}' --help").stdout
    assert shell(f"{command} --version").stdout.startswith("presemt-tools ")
    assert "unknown option --bogus" in shell(f"{command} --bogus", status=2).stderr


@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("pmg --method magic", 2, "--method takes tem-s"),
        ("tdis --nbest 0", 2, "--nbest takes a whole number"),
        ("presemt frob", 2, "no command `frob`"),
        ("pmg -p nowhere", 1, "run `presemt build nowhere`"),
        ("presemt translate missing.txt", 1, "missing.txt: cannot be read"),
        ("tgen --surface-model /etc/passwd", 1, "/etc/passwd"),
        ("tord --phrases /etc/passwd", 1, "not a compiled table"),
        ("ssel --choices /etc/passwd", 1, "not a choices table"),
    ],
)
def test_mistakes_are_explained(command, status, message):
    assert message in shell(command, status=status).stderr


@pytest.mark.parametrize(
    ("stage", "files"),
    [
        ("pmg", ["tagger", "capitals.trie", "phraser.tsv", "analyses.tsv", "source-forms.trie", *DICTIONARY]),
        ("tdis", ["heads.klm", "lemmas.klm", "relations.trie", "weights.cfg"]),
        ("tord", ["phrases.trie", "weights.cfg"]),
        ("tgen", ["forms.trie", "frames.trie", "surface.klm", "target.cfg", "weights.cfg", *FROM_THE_SENTENCES]),
    ],
)
def test_a_stage_needs_only_its_own_files(pair, tmp_path, stage, files):
    for name in ["manifest.json", "methods.cfg", *files]:
        (tmp_path / name).symlink_to(pair / name)
    line = "^a/house<NOUN>$\n"
    assert shell(f"{stage} -p {tmp_path}", line).stdout == shell(stage, line).stdout


def test_run_time_code_imports_no_learning_library(pair):
    imported = shell("python -X importtime $(which presemt) translate", "casa\n").stderr
    assert "kenlm" in imported
    assert not [line for line in imported.splitlines() if any(name in line for name in ("numpy", "scipy", ".learn"))]


def test_a_newer_format_is_refused(pair, tmp_path):
    (tmp_path / "manifest.json").write_text('{"format": 99}')
    assert "upgrade presemt-tools" in shell(f"tgen -p {tmp_path}", status=1).stderr
    (tmp_path / "table").write_text("# presemt phraser 99\n")
    assert "upgrade presemt-tools" in shell(f"pmg --phraser {tmp_path}/table", status=1).stderr


def test_nbest_1_commits_at_once():
    line = "Compró la casa blanca del pueblo.\n"
    assert "<W:" in shell("pmg | ssel", line).stdout
    assert not any(sign in shell("pmg | ssel --nbest 1", line).stdout for sign in ("<W:", "<O:"))


def test_the_example_makefile_swaps_a_stage(tmp_path):
    (tmp_path / "news.spa").write_text("El informe es largo.\n")
    shutil.copy(ROOT / "docs/examples/Makefile", tmp_path)
    shell(f"make -C {tmp_path} news.eng", PRESEMT_PAIR="small")
    assert (tmp_path / "news.eng").read_text() == "The briefing is long.\n"
    shell(f"make -C {tmp_path} news.eng TDIS=tdis", PRESEMT_PAIR="small")
    assert (tmp_path / "news.eng").read_text() == "The report is long.\n"


def test_dump_and_list():
    assert "\thouse\t" in shell("presemt dump dictionary | grep '^casa\t'").stdout
    listed = [line.split()[:2] for line in shell("presemt list").stdout.splitlines()]
    assert ["small", "built"] in listed
    assert ["spa-eng", "not"] in listed
