"""Reading Wiktionary as wiktextract writes it and kaikki.org publishes it: one JSON object a line.

{"word": "ventana", "lang_code": "es", "pos": "noun", "senses": [{"glosses": ["window"]}]}

An edition glosses foreign words in its own language, and lists translations for its own words.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.definitions import entries_of
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, headword, tidy
from presemt_tools.learning.dictionaries.languages import writing_system
from presemt_tools.learning.dictionaries.wiktionary import defined

_START = re.compile(rb'[\s\xef\xbb\xbf\xfe\xff\[]*\{\s*"[^"]*"\s*:')
# Rows of `forms` that describe the inflection table, or are no spelling of the word.
_NOT_FORMS = {
    "table-tags",
    "inflection-template",
    "class",
    "romanization",
    "transliteration",
    "auxiliary",
    "classifier",
}
# If this share of the words has translations, they are in the edition's own language, and so are their glosses.
_OWN_WORDS = 0.02


class _Word(NamedTuple):
    language: str
    text: str
    label: str
    senses: list[str]
    lemmas: list[str]  # of which it is a form
    forms: list[str]
    translations: list[tuple[str, str]]  # each after its language
    examples: list[tuple[int, str, str]]


def looks_like_json(content: bytes) -> bool:
    return bool(_START.match(content[:1024].replace(b"\0", b"")))


def read_kaikki(path: Path, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    words = list(_words(path, skipped))
    own = writing_system((word.language for word in words), extras.codes, path, "headwords")
    skipped.update("a word of another language" for word in words if word.language != own)
    words = [word for word in words if word.language == own]
    other = None
    if sum(bool(word.translations) for word in words) > _OWN_WORDS * len(words):
        used = (code for word in words for code, _ in word.translations)
        other = writing_system(used, extras.codes[::-1], path, "translations")
    headwords = {word.text for word in words}
    for word in words:
        lemma = Word(word.text, extras.tag_of(word.label))
        for main in word.lemmas:
            extras.add_forms(Word(main, lemma.tag), [word.text])
        if other is None:
            extras.examples += word.examples
            yield from defined(lemma, word.senses, word.forms, headwords, skipped, extras)
        elif found := [text for code, text in word.translations if code == other]:
            extras.add_forms(lemma, word.forms)
            yield from entries_of(lemma, found, skipped)
        elif not word.lemmas:
            skipped["no translation into the recipe's language"] += 1


def _words(path: Path, skipped: Skipped) -> Iterator[_Word]:
    for number, line in enumerate(read_lines(path), 1):
        try:
            record = json.loads(line) if line.strip() else None
            if record is not None and headword(record.get("word", "")):
                yield _word(record, number)
            elif record is not None:
                skipped["a line without a `word`"] += 1
        except (ValueError, TypeError, AttributeError, LookupError, RecursionError) as error:
            cause = f"not JSON ({error.msg})" if isinstance(error, json.JSONDecodeError) else "not one of its words"
            raise PresemtError(
                f"{path}, line {number}: {cause}; a file from kaikki.org has one whole object on each line"
            ) from None


def _word(record: dict[str, Any], line: int) -> _Word:
    def listed(key: str, *parents: dict[str, Any]) -> list[Any]:
        return [each for parent in parents for each in parent.get(key) or ()]

    senses, definitions, lemmas = listed("senses", record), [], []
    for sense in senses:
        if mains := listed("form_of", sense) + listed("alt_of", sense):
            lemmas.append(tidy(mains[0]["word"]))
        elif glosses := listed("glosses", sense):  # The last is the sense's own, after those of its parents.
            labels = ", ".join(listed("tags", sense))
            definitions.append(f"({labels}) " * bool(labels) + tidy(glosses[-1]))
    forms = [
        tidy(each.get("form", ""))
        for each in listed("forms", record)
        if _NOT_FORMS.isdisjoint(listed("tags", each)) and any(map(str.isalpha, each.get("form", "")))
    ]
    translations = [
        (tidy(each.get("lang_code") or each.get("code") or ""), tidy(each["word"]))
        for each in listed("translations", record, *senses)
        if each.get("word")
    ]
    examples = [
        (line, tidy(each["text"]), tidy(meaning))
        for each in listed("examples", *senses)
        if each.get("text") and (meaning := each.get("translation") or each.get("english"))
    ]
    language, label = (tidy(record.get(key) or "") for key in ("lang_code", "pos"))
    return _Word(language, headword(record["word"]), label, definitions, lemmas, forms, translations, examples)
