"""presemt init: the folder of a new pair, filled in as far as the shipped recipes allow."""

from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.config import SHIPPED_DATA, Config
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.recipe import RECIPE_FILE, shipped_recipes
from presemt_tools.learning.corpus.chunker import GRAMMAR_FILE

_TEMPLATES = SHIPPED_DATA / "new-pair"
_LANGUAGES = SHIPPED_DATA / "languages"
_SENTENCES = SHIPPED_DATA / "sentences"
# The language in which the shipped sentences were written.
_ORIGINAL = "eng"


def scaffold(source: str, target: str, folder: Path) -> list[str]:
    """Write the folder, and return what is left for the user to do."""
    if folder.exists() and any(folder.iterdir()):
        raise PresemtError(f"{folder}: exists and is not empty; move it, or name another folder")
    values = {
        "SOURCE_TAGGER": _tagger(source, is_target=False),
        "TARGET_TAGGER": _tagger(target, is_target=True),
        "CORPUS": _borrowed(target, ["target"], "corpus", ["text"]) or "# text = corpus/*.txt",
        "SOURCE": source,
        "TARGET": target,
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name in (RECIPE_FILE, "Makefile", "dictionary.tsv"):
        text = (_TEMPLATES / name).read_text(encoding="utf-8")
        for key, value in values.items():
            text = text.replace(f"@{key}@", value)
        (folder / name).write_text(text, encoding="utf-8")

    original = (_SENTENCES / f"{_ORIGINAL}.txt").read_text(encoding="utf-8")
    untranslated = [code for code in (source, target) if not (_SENTENCES / f"{code}.txt").exists()]
    model = next((code for code in (source, target) if code not in untranslated), _ORIGINAL)
    for code in {source, target, model}:
        blank = "\n" * original.count("\n")
        text = blank if code in untranslated else (_SENTENCES / f"{code}.txt").read_text(encoding="utf-8")
        (folder / f"{code}.txt").write_text(text, encoding="utf-8")
    files = " and ".join(f"{folder / code}.txt" for code in untranslated)
    otherwise = f"If you have none, translate {folder / model}.txt into {files}; 50 lines are enough to start."
    return [
        f"Name your sentence pairs in {folder / RECIPE_FILE}. {otherwise if files else 'Until then, ours are used.'}",
        "If you have a dictionary or more text in the target language, name them there too.",
        f"Run: make -C {folder}",
    ]


def _tagger(code: str, is_target: bool) -> str:
    hints = ["tagger.cfg"] if is_target else ["tagger.cfg", "cuts.cfg"]
    blank = "".join((_TEMPLATES / name).read_text(encoding="utf-8") for name in hints).replace("@LANGUAGE@", code)
    # A tagged target needs a chunker too, from a grammar or from treebanks.
    can_chunk = not is_target or (_LANGUAGES / code / GRAMMAR_FILE).exists()
    names = ["analyser", "constraint grammar", "tagger"] * can_chunk + ["treebanks"]
    return _borrowed(code, ["source", "target"], None, names) or blank.rstrip()


def _borrowed(code: str, sides: Iterable[str], section: str | None, names: list[str]) -> str:
    """These settings from a shipped recipe or the language's folder; best of all one that needs no local data."""
    found = []
    for config in map(Config, [*shipped_recipes().values(), *_LANGUAGES.glob("*/tagger.cfg")]):
        for side in sides:
            if config.words(side, "language")[:1] == [code]:
                settings = {name: config.lines(section or side, name) for name in names}
                found.append(
                    "\n".join(f"{name} = " + "\n    ".join(lines) for name, lines in settings.items() if lines)
                )
    return min(found, key=lambda text: "$PRESEMT_DATA" in text, default="")
