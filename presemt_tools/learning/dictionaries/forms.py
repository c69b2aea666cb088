"""Reading lists of inflected forms: UniMorph's tables and Hunspell's dictionaries."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.entry import Form, Skipped, tidy
from presemt_tools.learning.dictionaries.names import part_of_speech


def read_forms(path: Path, vocabulary: Iterable[str], skipped: Skipped) -> list[Form]:
    """Hunspell's rules make forms without end, so beyond those it lists, it is asked only about `vocabulary`."""
    if path.suffix.lower() in (".dic", ".aff"):
        return list(_read_hunspell(path, vocabulary))
    if not (forms := list(_read_unimorph(path, skipped))):
        raise PresemtError(f"{path}, line 1: no forms; write a lemma, a form and its features, with tabs between them")
    return forms


def _read_unimorph(path: Path, skipped: Skipped) -> Iterator[Form]:
    for line in read_lines(path):
        cells = list(map(tidy, line.split("\t")))
        if len(cells) < 3 or not all(cells[:2]):
            skipped.update(["a line without three columns"] * any(cells))
        elif " " in cells[1]:
            skipped["a form of several words"] += 1
        else:
            labels = (part_of_speech(each.partition(".")[0]) for each in cells[2].split(";"))
            yield Form(cells[1], Word(cells[0], next(filter(None, labels), "")))


def _read_hunspell(path: Path, vocabulary: Iterable[str]) -> Iterator[Form]:
    try:
        from spylls.hunspell import Dictionary
    except ImportError:
        raise PresemtError(f"{path}: reading Hunspell needs spylls; install it with: pip install spylls") from None
    for needed in (path.with_suffix(".aff"), path.with_suffix(".dic")):
        if not needed.is_file():
            raise PresemtError(f"{path}: {needed.name} is missing; put it beside this file")
    try:
        dictionary = Dictionary.from_files(str(path.absolute().with_suffix("")))
    except Exception as error:  # The library has no error of its own.
        raise PresemtError(f"{path}: not a Hunspell dictionary that can be read ({error})") from None
    if not dictionary.dic.words:
        raise PresemtError(f"{path.with_suffix('.dic')}: it lists no words; get a whole copy")
    # An irregular form is listed as a word, with its stem after `st:`.
    irregular = (word.stem for word in dictionary.dic.words if word.data.get("st"))
    for text in dict.fromkeys([*vocabulary, *irregular]):
        found = dictionary.lookuper.good_forms(text, capitalization=False, compound_forms=False)
        words = (each.in_dictionary for each in found if each.in_dictionary)
        for stem in sorted({stem for word in words for stem in word.data.get("st") or [word.stem]} - {text}):
            yield Form(text, Word(stem, ""))
