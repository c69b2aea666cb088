"""Reading Toolbox's standard format with the markers of MDF, also as FieldWorks exports it.

    \\lx gonggung
    \\ps v
    \\ge call; call_out

MDF ends a marker with a letter for its language, as in `\\ge`. FieldWorks adds the language's name, as in `\\g_Eng`.
"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.model import Word, is_affix
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.definitions import entries_of, from_gloss
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, headword, tidy
from presemt_tools.learning.dictionaries.lift import writing_system
from presemt_tools.learning.dictionaries.names import part_of_speech

_GLOSS, _DEFINITION, _REVERSAL, _TRANSLATION = "g", "d", "r", "x"
_IN_A_LANGUAGE = re.compile(r"([gdrx])([enr])|(g|d|re|x)_(\w+)")
# MDF reserves `e` for English, and leaves the national and the regional language open.
_ENGLISH, _OTHERS = ("eng", "en"), ("n", "r")
_FORMS = ("lc", "va", "a", "pl", "sg", "pdv")
_FONT_CODE = re.compile(r"\|\w+\{([^{}]*)\}|\bf[a-z]:")
_HOMONYM_NUMBER = re.compile(r"(?<=\D)[\d ]+$")

# The line, the marker and the text.
_Field = tuple[int, str, str]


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
    return [(number, marker, tidy(_FONT_CODE.sub(r"\1", text))) for number, marker, text in fields]


def _gloss_language(path: Path, fields: Sequence[_Field], codes: Sequence[str]) -> str:
    found = (_IN_A_LANGUAGE.fullmatch(marker) for _, marker, text in fields if text)
    used = [match[2] or match[4] for match in found if match]
    if used and all(len(each) == 1 for each in used):
        wanted = ("e",) if not codes or set(codes) & set(_ENGLISH) else (*codes, *_OTHERS)
        if letter := next((each for each in wanted if each in used), ""):
            return letter
    return writing_system(used, codes, str(path), "glosses")


def _records(fields: Sequence[_Field]) -> Iterator[Sequence[_Field]]:
    """A subentry is an entry of its own."""
    starts = [at for at, (_, marker, _) in enumerate(fields) if marker in ("lx", "se")]
    return (fields[start:end] for start, end in zip(starts, [*starts[1:], len(fields)], strict=True))


def _bare(word: str) -> str:
    """Without a homonym's number, and the star of a bound stem."""
    return headword(_HOMONYM_NUMBER.sub("", word).strip().lstrip("*"))


def read_sfm(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    fields = _fields(path)
    if not any(marker == "lx" for _, marker, _ in fields):
        raise PresemtError(f"{path}: no record starts with \\lx; export the lexicon with the markers of MDF")
    language = _gloss_language(path, fields, extras.codes[1])
    tags: dict[str, str] = {}
    variants: list[tuple[str, str]] = []
    for (_, kind, first), *rest in _records(fields):
        lemma, example = _bare(first), ""
        tag = affix_tag = "PART" * is_affix(Word(lemma, ""))
        senses: list[tuple[str, dict[str, list[str]]]] = [(tag, {})]
        forms, mains = list[str](), list[str]()
        for number, marker, text in rest:
            name, match = marker.partition("_")[0], _IN_A_LANGUAGE.fullmatch(marker)
            role = (match[1] or match[3])[0] if match and language in (match[2], match[4]) else ""
            if name in ("ps", "sn"):
                tag = affix_tag or (part_of_speech(text) if name == "ps" else tag)
                senses.append((tag, {}))
            elif name == "xv":
                example = text
            elif role == _TRANSLATION:
                extras.examples += [(number, example, text)] * bool(example and text)
            elif role:
                senses[-1][1].setdefault(role, []).append(text if role == _DEFINITION else from_gloss(text))
            elif marker in _FORMS:
                forms += map(_bare, text.split(";"))
            elif marker == "mn":
                mains.append(_bare(text))
        by_tag: dict[str, list[str]] = {}
        for tag, own in senses:
            if own:
                texts = (text for role in (_GLOSS, _DEFINITION, _REVERSAL) for text in own.get(role, ()))
                by_tag.setdefault(tag, []).append("; ".join(texts))
        for tag, definitions in by_tag.items() if lemma else ():
            tags.setdefault(lemma, tag)
            extras.add_forms(Word(lemma, tag), forms)
            yield from entries_of(Word(lemma, tag), definitions, skipped)
        if not by_tag and mains:
            variants.append((lemma, mains[0]))
        elif kind == "lx" and not (by_tag and lemma):
            skipped["no gloss in the recipe's language" if lemma else "no headword"] += 1
    for variant, main in variants:
        extras.add_forms(Word(variant if is_affix(Word(variant, "")) else main, tags.get(main, "")), [variant])
