"""Reading Toolbox's standard format with the markers of MDF, also as FieldWorks exports it.

    \\lx gonggung
    \\ps v
    \\ge call; call_out

MDF ends a marker with a letter for its language, as in `\\ge`. FieldWorks adds the language's name, as in `\\g_Eng`.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import unescape

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.definitions import entries_of
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, tidy
from presemt_tools.learning.dictionaries.headwords import Headwords
from presemt_tools.learning.dictionaries.interlinear import sense_text
from presemt_tools.learning.dictionaries.languages import Codes, is_written, variants, writing_system
from presemt_tools.learning.dictionaries.names import part_of_speech

_GLOSS, _DEFINITION, _REVERSAL, _TRANSLATION = "g", "d", "r", "x"
_IN_A_LANGUAGE = re.compile(r"([gdrx])([enr])|(g|d|re|x)_([\w-]+)")
# MDF reserves `e` for English, and leaves the national and the regional language open.
_ENGLISH, _OTHERS = "en", ("n", "r")
_FORMS = ("va", "a", "pl", "sg", "pdv")
_VERNACULAR = ("lx", "lc", "se", "mn", "xv", *_FORMS)
_STYLE = re.compile(r"\|\w+\{([^{}]*)\}|\|[biu]([^|]*)\|r")
# In the vernacular, a colon after a vowel marks its length, as in `fe:lu`.
_FONT, _VERNACULAR_FONT = (re.compile(rf"(?<![^\s(\[])f[{fonts}]:(?=\S)") for fonts in ("vnrsbei", "vnrsb"))

# The line, the marker and the text.
_Field = tuple[int, str, str]
# The label of its part of speech, and its texts by their roles.
_Sense = tuple[str, dict[str, list[str]]]


def looks_like_sfm(content: bytes) -> bool:
    return bool(
        re.search(
            rb"^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\\(?:_sh|lx) ", content[:4096].replace(b"\0", b""), re.MULTILINE
        )
    )


def _fields(path: Path) -> list[_Field]:
    fields: list[_Field] = []
    for number, line in enumerate(read_lines(path), 1):
        if line.startswith("\\"):
            marker, *text = line[1:].split(None, 1) or [""]
            fields.append((number, marker, "".join(text)))
        elif fields:  # A field goes on until the next marker.
            fields[-1] = (*fields[-1][:2], f"{fields[-1][2]} {line}")
    return [(number, marker, _plain(marker, text)) for number, marker, text in fields]


def _plain(marker: str, text: str) -> str:
    font = _VERNACULAR_FONT if marker.partition("_")[0] in _VERNACULAR else _FONT
    return tidy(unescape(font.sub("", _STYLE.sub(r"\1\2", text))))


def _role_and_language(marker: str) -> tuple[str, str]:
    if not (match := _IN_A_LANGUAGE.fullmatch(marker)):
        return "", ""
    return (match[1] or match[3])[0], _ENGLISH if match[2] == "e" else match[2] or match[4]


def _gloss_languages(path: Path, fields: Sequence[_Field], codes: Codes) -> list[str]:
    """A file may name one language in two ways, as with `\\ge` and `\\d_Eng`."""
    used = [language for _, marker, text in fields if text and (language := _role_and_language(marker)[1])]
    own = ["en" if code == "e" else code for code in codes[0]] or [_ENGLISH] * (_ENGLISH in used)
    if named := [each for each in _OTHERS if each in own and each in used]:
        return named[:1]
    if not variants([*{*used}, _ENGLISH], own, ()) and (unnamed := [each for each in _OTHERS if each in used]):
        return unnamed[:1]
    if used and {*used} <= {*_OTHERS}:
        raise PresemtError(
            f"{path}: its glosses are in \\g{used[0]}, and MDF has English in \\ge; "
            f"if they are English, write `language = {own[0]} {used[0]}` in the recipe"
        )
    chosen = writing_system(used, (own, codes[1]), path, "glosses")
    return [chosen, *(each for each in variants([*{*used}], [chosen], ()) if "-" not in each + chosen)]


def _records(fields: Sequence[_Field]) -> Iterator[Sequence[_Field]]:
    """A subentry is an entry of its own."""
    starts = [at for at, (_, marker, _) in enumerate(fields) if marker in ("lx", "se")]
    return (fields[start:end] for start, end in zip(starts, [*starts[1:], len(fields)], strict=True))


def _vernacular(record: Sequence[_Field], *names: str) -> list[str]:
    """The texts under these markers, in any writing system that is for spelling."""
    return [text for _, marker, text in record if text and marker.partition("_")[0] in names and is_written(marker)]


def _senses(record: Sequence[_Field], languages: Sequence[str], extras: Extras) -> list[_Sense]:
    """The senses of a record. Their examples go to `extras`."""
    senses: list[_Sense] = [("", {})]
    example = previous = ""
    for number, marker, text in record:
        name, (role, language) = marker.partition("_")[0], _role_and_language(marker)
        label = senses[-1][0]
        if name in ("ps", "pn") and previous in ("ps", "pn"):  # It is the same in another language.
            senses[-1] = (label if part_of_speech(label) else text or label, {})
        elif name in ("ps", "pn", "sn"):
            senses.append((label if name == "sn" else text, {}))
        elif name == "xv" and is_written(marker) and not (previous == "xv" and example and marker != name):
            example = text
        elif role == _TRANSLATION and language in languages:
            extras.examples += [(number, example, text)] * bool(example and text)
        elif text and language in languages:
            senses[-1][1].setdefault(role, []).append(text)
        previous = name
    # Some type the only part of speech after the glosses.
    labels = {label for label, _ in senses if label}
    return [(label or "".join(labels) * (len(labels) == 1), texts) for label, texts in senses if texts]


def read_sfm(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    fields = _fields(path)
    if not any(marker == "lx" for _, marker, _ in fields):
        raise PresemtError(f"{path}: no record starts with \\lx; export the lexicon with the markers of MDF")
    languages = _gloss_languages(path, fields, (extras.codes[1], extras.codes[0]))
    records = list(_records(fields))
    firsts = (text for record in records for text in _vernacular(record, "lx", "lc")[:1])
    headwords = Headwords(firsts, extras.changed, are_numbered=True)

    def spelled(record: Sequence[_Field], *names: str) -> list[str]:
        texts = dict.fromkeys(part for text in _vernacular(record, *names) for part in text.split(";"))
        return [each for text in texts for each in headwords.spellings(text)]

    lemmas: dict[str, Word] = {}
    pointers: list[tuple[list[str], str]] = []
    for record in records:
        cited, stems = spelled(record, "lc"), spelled(record, "lx", "se")
        spellings, senses = cited + stems, _senses(record, languages, extras)
        if spellings and not senses and (mains := spelled(record, "mn")):
            pointers.append((spellings, mains[0]))
        elif record[0][1] == "lx" and not (spellings and senses):
            skipped["no gloss in the recipe's language" if spellings else "no headword"] += 1
        by_tag: dict[str, list[str]] = {}
        for label, texts in senses if spellings else ():
            tag = "PART" if Word(spellings[0], "").is_affix else extras.tag_of(label)
            parts = (texts.get(role, ()) for role in (_GLOSS, _DEFINITION, _REVERSAL))
            by_tag.setdefault(tag, []).append(sense_text(tag, extras.changed, *parts))
        forms = [*cited, *(stem.strip("-") for stem in stems), *spelled(record, *_FORMS)]
        for tag, definitions in by_tag.items():
            lemma = Word(spellings[0], tag)
            for spelling in spellings:
                lemmas.setdefault(spelling, lemma)
            extras.add_forms(lemma, forms)
            yield from entries_of(lemma, definitions, skipped)
    for spellings, main in pointers:
        lemma = lemmas.get(main) or lemmas.get(main.rstrip("0123456789 "), Word(main, ""))
        extras.add_forms(Word(spellings[0], lemma.tag) if Word(spellings[0], "").is_affix else lemma, spellings)
