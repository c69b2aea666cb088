"""Gathering a tagger's files, and what is known of its language, in one folder."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from presemt_tools.analysis import apertium
from presemt_tools.analysis.analyser import LANGUAGE_FILE, Analyser
from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.config import Config
from presemt_tools.errors import PresemtError
from presemt_tools.language import Language
from presemt_tools.textfile import read_lines


def apertium_tagger(out: Path, analyser: Path, model: Path, tag_maps: Sequence[Path], settings: Sequence[Path]) -> None:
    # Each file is read alone first, so that a fault is reported where the user can mend it.
    for path in tag_maps:
        TagMap(path)
    for path in settings:
        Language(path)
    shutil.copyfile(analyser, out / apertium.ANALYSER_FILE)
    shutil.copyfile(model, out / apertium.MODEL_FILE)
    lines = (line + "\n" for path in tag_maps for line in read_lines(path))
    (out / apertium.TAG_MAP_FILE).write_text("".join(lines), encoding="utf-8")
    with (out / LANGUAGE_FILE).open("w", encoding="utf-8") as merged:
        Config(*settings).write(merged)
    try:
        Analyser(out)("1")
    except PresemtError:
        raise PresemtError(
            f"{analyser} and {model}: not an analyser and a tagger model that Apertium can run"
        ) from None
