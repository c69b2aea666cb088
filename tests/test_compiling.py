import importlib
import shutil
import sys

from helpers import ROOT, shell
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.compiling.modules import KERNELS, TYPED, module_name
from presemt_tools.constructions.table import Part
from presemt_tools.grammar.pronouns import may_agree
from presemt_tools.stream.model import Word
from presemt_tools.word_order.matching import tag_similarity


def test_the_listed_modules_run_compiled():
    assert all(importlib.import_module(module_name(each)).__file__.endswith(".so") for each in (*TYPED, *KERNELS))


def test_a_checkout_compiles_a_module_that_has_changed(tmp_path):
    for name in ("presemt_tools", "data", "build/kernels"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("setup.py", "setup.cfg", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    with (tmp_path / "presemt_tools/word_order/gale_shapley.py").open("a") as module:
        module.write("\n\ndef doubled(number: int) -> int:\n    return 2 * number\n")
    script = "from presemt_tools.word_order.gale_shapley import doubled; print(doubled(21), doubled)"
    first, second = (shell(f'cd {tmp_path}; "{sys.executable}" -c "{script}"') for _ in range(2))
    assert first.stdout == second.stdout == "42 <built-in function doubled>\n"
    assert "compiling" in first.stderr and not second.stderr


@given(*[st.text("ab\0é\U0001f600", max_size=3)] * 2)
def test_compiled_code_compares_texts_as_python_does(first, second):
    assert may_agree("a" + first, "a" + second) == (first == second)
    is_related = not first + second
    assert bool(tag_similarity("ADJ" + first, "NUM" + second)) == is_related
    assert bool(tag_similarity("NUM" + first, "ADJ" + second)) == is_related


def test_large_pages_hold_objects_that_come_and_go():
    script = """
from presemt_tools.files.pages import use_large_pages
early = [str(number) for number in range(200_000)]
use_large_pages()
del early
for _ in range(3):
    late = [str(number) for number in range(500_000)]
    print(sum(map(int, late)))
    del late
"""
    assert shell(f'"{sys.executable}" -', script).stdout.split() == ["124999750000"] * 3


@given(*[st.tuples(st.integers(0, 2), st.just(Word("a", "X")), st.booleans())] * 2)
def test_a_compiled_dataclass_compares_and_hashes_by_its_fields(first, second):
    assert (Part(*first) == Part(*second)) == (first == second)
    assert (Part(*first) < Part(*second)) == (first < second)
    assert hash(Part(*first)) == hash(first)
    assert Part(first[0], translates=False) == Part(first[0], None) != first


def test_a_stage_starts_without_the_modules_that_it_does_not_use(pair):
    for stage in ("pmg", "ssel", "tesel", "tgen"):
        imported = shell(f"PYTHONPROFILEIMPORTTIME=1 {stage}", "").stderr.split()
        assert "presemt_tools.cli.stage" in imported
        assert not {"dataclasses", "docopt", "gzip", "numpy", "textwrap"} & set(imported)
