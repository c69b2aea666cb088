"""Reading the XML lexicons of the PRESEMT project."""

from collections.abc import Iterator

from presemt_tools.core.files.xmlfile import Element, text_of
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import EMPTY_SIDE, UNKNOWN_TAG, Entry, Skipped, tidy
from presemt_tools.learning.dictionaries.names import part_of_speech


def read_presemt_xml(root: Element, skipped: Skipped) -> Iterator[Entry]:
    for entry in root.iter("{*}entry"):
        sides = entry.findall(".//{*}slLemma"), entry.findall(".//{*}tlLemma")
        source, target = map(_word, sides)
        if not source.lemma or not target.lemma:
            skipped[EMPTY_SIDE] += 1
            continue
        if any(label and not part_of_speech(label) for side in sides for label in map(_label, side)):
            skipped[UNKNOWN_TAG] += 1
        yield Entry(source, target)


def _label(lemma: Element) -> str:
    return tidy(lemma.get("tag", ""))


def _word(lemmas: list[Element]) -> Word:
    """Several lemmas are one multiword, which takes the tag of its likely head."""
    found = [tag for lemma in lemmas if (tag := part_of_speech(_label(lemma)))]
    heads = [tag for tag in ("VERB", "NOUN", "PROPN") if tag in found and found[0] != "ADP"]
    return Word(tidy(" ".join(map(text_of, lemmas))), next(iter(heads + found), ""))
