"""Reading sentence pairs as users have them: two text files, a table, TMX, FLEx's texts, or a lexicon's examples."""

from collections import deque
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.documents.formats import BILINGUAL, format_of
from presemt_tools.core.files.delimited import Row, read_rows
from presemt_tools.core.files.textfile import read_bytes
from presemt_tools.core.files.xmlfile import looks_like_xml, read_xml
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.documents import read_bilingual
from presemt_tools.learning.alignment.tmx import read_tmx
from presemt_tools.learning.dictionaries.entry import Extras, Skipped
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.names import key_of
from presemt_tools.learning.dictionaries.sfm import looks_like_sfm
from presemt_tools.pmg.analysis.tagmap import TagMap

# The place in the file, the source sentence and its translation.
TextPair = tuple[int, str, str]
# A code may as well be a word of the first sentence pair.
_LONGEST_CODE = 3


def read_pairs(path: Path, codes: tuple[list[str], list[str]]) -> list[TextPair]:
    """`codes` lists, for each side, the language codes under which the file may have it."""
    if format_of(path) in BILINGUAL:
        return read_bilingual(path, codes)
    content = read_bytes(path)
    is_xml = looks_like_xml(content)
    if looks_like_sfm(content) or (is_xml and read_xml(path).tag in ("lift", "document")):
        extras = Extras(codes)
        deque(read_dictionary(path, TagMap(), TagMap(), Skipped(), extras=extras, may_be_empty=True), maxlen=0)
        return list({each[1:]: each for each in extras.examples}.values())
    return list(read_tmx(path, codes) if is_xml else table_pairs(path, list(read_rows(path)), codes))


def table_pairs(path: Path, rows: list[Row], codes: tuple[list[str], list[str]]) -> Iterator[TextPair]:
    names = [cell.strip().lower() for cell in rows[0][1]] if rows else []
    columns = named_columns(names, codes)
    has_header = len(columns) == 2
    for number, cells in rows[has_header:]:
        if len(cells) > (len(names) if has_header else 2):
            raise PresemtError(
                f"{path}, line {number}: {len(cells)} columns; write the source, a tab and its translation, "
                "or name their columns `source` and `target` in a header"
            )
        source, target = (with_single_spaces("".join(cells[at : at + 1])) for at in (columns if has_header else (0, 1)))
        yield number, source, target


def named_columns(names: list[str], codes: tuple[list[str], list[str]]) -> list[int]:
    """The source's and the target's, by a code, a language's name or a word such as `translation`."""
    sides = (("source", *codes[0]), ("target", *codes[1]))
    readings = [{name, key_of("languages", name), key_of("columns", name)} for name in names]
    exact = [at for side in sides for at, name in enumerate(names) if name in side]
    found = [[at for at, own in enumerate(readings) if not own.isdisjoint(side)] for side in sides]
    is_spelled_out = any(len(name) > _LONGEST_CODE and key_of("languages", name) for name in names)
    if len(names) == 2 and len(found[0] + found[1]) == 1 and is_spelled_out:
        return [0, 1] if found[0] == [0] or found[1] == [1] else [1, 0]  # The other language has no listed name.
    return exact if len(exact) == 2 else [own[0] for own in found if len(own) == 1]
