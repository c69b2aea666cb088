"""Adding the learned writing system to a side's tagger folder."""

import shutil
from collections.abc import Sequence
from itertools import chain, islice
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.tables import write_table
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.writing.model import SETTINGS_FILE, WORDS_FILE, WORDS_KIND
from presemt_tools.learning.building.steps.dictionary import DictionaryFile, read_entries
from presemt_tools.learning.building.steps.sentences import SentenceFiles
from presemt_tools.learning.building.steps.tagger import write_config
from presemt_tools.learning.writing.report import describe
from presemt_tools.learning.writing.system import Evidence, learn_writing
from presemt_tools.pair.layout import FILES, REPORT

_MOST_LINES = 5000


def writing_system(
    out: Path,
    side: int,
    taggers: tuple[Path, Path],
    settings: Sequence[Path],
    dictionaries: Sequence[DictionaryFile],
    sentences: Sequence[SentenceFiles],
    texts: Sequence[Path],
) -> None:
    """`side` is 0 for the source. Of `settings`, the first has the defaults, and the others overrule what is learned.

    The target's folder also gets the settings that tgen reads.
    """
    shutil.copytree(taggers[side], out, dirs_exist_ok=True)
    pairs = [(each[side], each[1 - side]) for files in sentences for each in files.texts() if each[side]]
    entries = chain.from_iterable(read_entries(file, taggers)[0] for file in dictionaries)
    listed = {(entry.target if side else entry.source).lemma for entry in entries}
    text = list(islice(chain.from_iterable(map(read_lines, texts)), _MOST_LINES))
    config, words = learn_writing(
        Evidence(pairs[:_MOST_LINES], text, listed), Config(settings[0]), Config(*settings[1:])
    )
    write_table(out / WORDS_FILE, WORDS_KIND, "word", ([word] for word in sorted(words)))
    name = ("source", "target")[side]
    (out / REPORT).write_text(f"{name}: {describe(config, words)}\n", encoding="utf-8")
    if side:
        write_config(config, out / FILES["language"])
    own = Config(out / SETTINGS_FILE)
    own.read_dict({name: config.section(name) for name in ("text", "punctuation", "spelling", "names")})
    write_config(own, out / SETTINGS_FILE)
