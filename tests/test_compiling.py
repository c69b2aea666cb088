import importlib
import shutil
import sys

from helpers import ROOT, shell

from presemt_tools.compiling.modules import KERNELS, TYPED, module_name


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
