import ast
import sys

from helpers import ROOT, shell

# Each may import only those before it.
LAYERS = "errors core pmg ssel tesel tgen trank xfer pair learning tools __init__ cli"
PACKAGE = ROOT / "presemt_tools"


def imported_layers(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = ((prefix + alias.name).split(".") for alias in node.names)
            yield from (name[1] for name in names if name[0] == PACKAGE.name and name[1] != "__version__")


def test_imports_point_one_way():
    rank = LAYERS.split().index
    wrong = [
        (str(path), layer)
        for path in PACKAGE.rglob("*.py")
        for layer in imported_layers(path)
        if rank(layer) > rank(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
    ]
    assert not wrong


def test_translating_loads_no_learning_code(pair):
    script = "import sys, presemt_tools; presemt_tools.Translator().translate('La casa.'); print(*sys.modules)"
    modules = shell(f'"{sys.executable}" -c "{script}"').stdout.split()
    assert "presemt_tools.tgen.search" in modules
    assert not [name for name in modules if ".learning" in name or name in ("numpy", "scipy", "lxml")]
