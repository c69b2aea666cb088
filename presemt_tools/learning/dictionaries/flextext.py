"""Reading FLEx's interlinear texts: sentences with free translations, and morphemes with glosses."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from presemt_tools.core.files.xmlfile import Element, text_of
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.definitions import entries_of
from presemt_tools.learning.dictionaries.entry import Entry, Extras, Skipped, headword, tidy
from presemt_tools.learning.dictionaries.interlinear import sense_text
from presemt_tools.learning.dictionaries.languages import writing_system

_OPENING = "([{“‘«¿¡"


def _item(parent: Element, kind: str, language: str | None = None) -> str:
    items = (each for each in parent.iterfind(f"item[@type='{kind}']") if language in (None, each.get("lang")))
    return next(filter(None, (tidy(text_of(each)) for each in items)), "")


def _sentence(phrase: Element, language: str) -> str:
    """A phrase's text or, in older exports, its words joined."""
    text = ""
    for word in phrase.iterfind("words/word"):
        mark = _item(word, "punct")
        hugs = not text or text[-1] in _OPENING or (mark and mark[0] not in _OPENING)
        text += " " * (not hugs) + (mark or _item(word, "txt", language))
    return _item(phrase, "txt", language) or text.strip()


def read_flextext(path: Path, root: Element, skipped: Skipped, extras: Extras) -> Iterator[Entry]:
    def used(items: str) -> Iterator[str]:
        return (each.get("lang", "") for each in root.iterfind(items) if text_of(each).strip())

    own = writing_system(used(".//item[@type='txt']"), extras.codes, path, "words")
    other = writing_system(used(".//item[@type='gls']"), extras.codes[::-1], path, "glosses")
    glosses: dict[Word, Counter[str]] = {}
    for phrase in root.iterfind(".//phrases/*"):
        sentence, translation = _sentence(phrase, own), _item(phrase, "gls", other)
        if sentence and translation:
            extras.examples.append((phrase.sourceline, sentence, translation))
        else:
            skipped["a sentence without a free translation"] += 1
        for word in phrase.iterfind("words/word"):
            stems = []
            for morph in word.findall("morphemes/morph") or [word]:
                lemma = Word(headword((_item(morph, "cf", own) or _item(morph, "txt", own)).lstrip("*")), "")
                label = _item(morph, "msa") or _item(morph, "pos")
                lemma = lemma._replace(tag="PART" if lemma.is_affix else extras.tag_of(label))
                if lemma.lemma:
                    glosses.setdefault(lemma, Counter())[_item(morph, "gls", other)] += 1
                    stems += [lemma] * (not lemma.is_affix)
            if len(stems) == 1:
                extras.add_forms(stems[0], [_item(word, "txt", own).lower()])
    for lemma, counts in glosses.items():
        extras.add_forms(lemma, ())
        senses = [sense_text(lemma.tag, extras.changed, [gloss]) for gloss, _ in counts.most_common() if gloss]
        yield from entries_of(lemma, senses, skipped)
