"""Gathering what is known of a language: a folder for its tagger, and its settings in one file."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.settings.language import Language
from presemt_tools.core.writing.model import SETTINGS_FILE
from presemt_tools.errors import PresemtError
from presemt_tools.pair.layout import FILES
from presemt_tools.pmg.analysis import apertium, conllu
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.analysis.tagmap import TagMap


def tagger_folder(
    out: Path,
    models: Sequence[tuple[str, Path]],
    apertium_maps: Sequence[Path],
    ud_maps: Sequence[Path],
    settings: Sequence[Path],
    flags: Sequence[tuple[str, str]] = (),
) -> None:
    """It gets only the settings that tagging uses, so that changing another does not tag the corpus again."""
    for name, path in models:
        shutil.copyfile(path, out / name)
    for name, paths in ((apertium.TAG_MAP_FILE, apertium_maps), (conllu.TAG_MAP_FILE, ud_maps)):
        TagMap(*paths)  # A fault is reported in the file where the user can mend it.
        (out / name).write_text("".join(line + "\n" for path in paths for line in read_lines(path)), encoding="utf-8")
    text = Config()
    text["text"] = Config(*settings).section("text")
    text["sizes"] = {name: str(path.stat().st_size) for name, path in models}
    text["flags"] = {program: own for program, own in flags if own}
    write_config(text, out / SETTINGS_FILE)
    try:
        Analyser(out)("1" if models else "")
    except PresemtError as error:
        if "apt-get" in str(error):
            raise
        names = " and ".join(str(path) for _, path in models)
        raise PresemtError(
            f"{names}: not a whole UDPipe model, nor an analyser and a model for apertium-tagger"
        ) from None


def target_settings(out: Path, settings: Sequence[Path]) -> None:
    for path in settings:
        Language(path)
    write_config(Config(*settings), out / FILES["language"])


def write_config(config: Config, path: Path) -> None:
    with path.open("w", encoding="utf-8") as file:
        config.write(file)
