"""Reading sentence pairs as users have them: two text files, a table, TMX, FLEx's texts, or a lexicon's examples."""

import os
from collections import deque
from collections.abc import Iterator
from itertools import chain, zip_longest
from pathlib import Path

from presemt_tools.core.documents.formats import BILINGUAL, format_of
from presemt_tools.core.files.delimited import Row, read_rows
from presemt_tools.core.files.textfile import read_start
from presemt_tools.core.files.xmlfile import looks_like_xml, read_xml
from presemt_tools.core.settings.language_tags import known
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.documents import read_bilingual
from presemt_tools.learning.alignment.tmx import read_tmx
from presemt_tools.learning.dictionaries.columns import parse_number
from presemt_tools.learning.dictionaries.entry import Extras, Skipped
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.kaikki import looks_like_json
from presemt_tools.learning.dictionaries.languages import header_tag, language_columns
from presemt_tools.learning.dictionaries.names import key_of
from presemt_tools.learning.dictionaries.sfm import looks_like_sfm
from presemt_tools.pmg.analysis.tagmap import TagMap

# The place in the file, the source sentence and its translation.
TextPair = tuple[int, str, str]
# A code may as well be a word of the first sentence pair.
_LONGEST_CODE = 3
# Cells that all start with so many of the same characters are a credit or a licence.
_BOILERPLATE = 20


def read_pairs(path: Path, codes: tuple[list[str], list[str]]) -> list[TextPair]:
    """`codes` lists, for each side, the language codes under which the file may have it."""
    if format_of(path) in BILINGUAL:
        return read_bilingual(path, codes)
    content = read_start(path)
    is_xml = looks_like_xml(content)
    if looks_like_sfm(content) or looks_like_json(content) or (is_xml and read_xml(path).tag in ("lift", "document")):
        extras = Extras(codes)
        deque(read_dictionary(path, TagMap(), TagMap(), Skipped(), extras=extras, may_be_empty=True), maxlen=0)
        return list({each[1:]: each for each in extras.examples}.values())
    return list(read_tmx(path, codes) if is_xml else table_pairs(path, list(read_rows(path)), codes))


def table_pairs(path: Path, rows: list[Row], codes: tuple[list[str], list[str]]) -> Iterator[TextPair]:
    names = [cell.strip().lower() for cell in rows[0][1]] if rows else []
    columns = named_columns(names, codes)
    # Some exports have no header, but name the languages in every row.
    is_repeated = (
        len(rows) > 1
        and len(names) > 3
        and all(cells[at : at + 1] == rows[0][1][at : at + 1] for _, cells in rows for at in columns)
    )
    has_header = len(columns) == 2 and not is_repeated
    if not has_header and len(names) > 1 and all(map(_names_a_language, names)) and any(map(known, chain(*codes))):
        raise PresemtError(
            f"{path}, line {rows[0][0]}: its languages are {', '.join(names)}, not {codes[0][0]} and {codes[1][0]}; "
            "name their columns `source` and `target`"
        )
    width = len(names)
    if not has_header:
        columns, width = (found, width) if width > 2 and len(found := _text_columns(rows)) == 2 else ([0, 1], 2)
    for number, cells in rows[has_header:]:
        if len(cells) > width:
            raise PresemtError(
                f"{path}, line {number}: {len(cells)} columns; write the source, a tab and its translation, "
                "or name their columns `source` and `target` in a header"
            )
        source, target = (with_single_spaces("".join(cells[at : at + 1])) for at in columns)
        yield number, source, target


def _names_a_language(name: str) -> bool:
    return len(name) > _LONGEST_CODE and bool(known(header_tag(name)))


def _text_columns(rows: list[Row]) -> list[int]:
    """Exports such as Tatoeba's have no header, and put numbers, language codes or credits beside the sentences."""

    def is_text(cells: list[str]) -> bool:
        is_fixed = len(cells) > 1 and (len(set(cells)) == 1 or len(os.path.commonprefix(cells)) >= _BOILERPLATE)
        return not (is_fixed or all(parse_number(cell) is not None for cell in cells))

    columns = zip_longest(*(cells for _, cells in rows))
    return [at for at, cells in enumerate(columns) if is_text(list(filter(None, cells)))]


def named_columns(names: list[str], codes: tuple[list[str], list[str]]) -> list[int]:
    """The source's and the target's, by a code, a language's name or a word such as `translation`."""
    sides = (("source", *codes[0]), ("target", *codes[1]))
    exact = [[at for at, name in enumerate(names) if name in side] for side in sides]
    by_language = language_columns(names, codes)
    by_role = [[at for at, name in enumerate(names) if key_of("columns", name) == side[0]] for side in sides]
    found = [own or tagged[:1] or roles for own, tagged, roles in zip(exact, by_language, by_role, strict=True)]
    others = [name for at, name in enumerate(names) if at not in found[0] + found[1]]
    is_spelled_out = any(map(_names_a_language, names)) and not any(map(_names_a_language, others))
    if len(names) == 2 and len(found[0] + found[1]) == 1 and is_spelled_out:
        return [0, 1] if found[0] == [0] or found[1] == [1] else [1, 0]  # The other language has no listed name.
    return list(dict.fromkeys(own[0] for own in found if len(own) == 1))
