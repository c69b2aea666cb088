"""The words of a target sentence as tgen would have to write them, and the contractions that it has made of them."""

from collections.abc import Iterable, Iterator, Sequence
from os.path import commonprefix

from presemt_tools.core.stream.model import Unit
from presemt_tools.learning.classifier import Example
from presemt_tools.tgen.contractions import APART, ends_clause, features_at, group_of
from presemt_tools.tgen.inflector import Inflector

_APOSTROPHES = ("'", "’")


def _contraction(units: Sequence[Unit], at: int) -> str:
    """What words `at` and the next are written as, if that is one word."""
    first, second = units[at : at + 2]
    around = [unit.surface for unit in (*units[max(at - 1, 0) : at], *units[at + 2 : at + 3])]
    if first.surface == second.surface and first.word != second.word and first.surface not in around:
        return "" if " " in first.surface else first.surface.replace("’", "'")
    is_clitic = second.surface.startswith(_APOSTROPHES) and second.word.lemma[:1].isalpha()
    return (first.surface + second.surface).replace("’", "'") if is_clitic else ""


def spellings_of(units: Sequence[Unit], inflector: Inflector) -> list[str]:
    """Each word without the capital that its place gives it, and in full where it is part of a contraction."""
    spellings = []
    for at, unit in enumerate(units):
        word, text = unit.word, unit.surface.replace("’", "'")
        forms = [form.text for form in inflector.forms(word)]
        repeats = [other.surface == unit.surface and other.word != word for other in units[max(at - 1, 0) : at + 2]]
        if any(repeats) or (text.startswith("'") and word.lemma[:1].isalpha()):
            text = max(forms, key=lambda form: (_shared_letters(form, text), -len(form)))
        elif (not at or units[at - 1].word.tag == "PUNCT") and text not in forms and word.lemma[:1].islower():
            text = text[:1].lower() + text[1:]
        spellings.append(text)
    return spellings


def _shared_letters(form: str, text: str) -> int:
    return max(len(commonprefix([form.lower()[::step], text.lower()[::step]])) for step in (1, -1))


def contraction_examples(sentences: Iterable[tuple[Sequence[Unit], Sequence[str]]]) -> Iterator[Example]:
    """Of each sentence, its units and their spellings. The sentences are gone through twice."""
    made = {
        group for units, spellings in sentences for at, group in _groups(units, spellings) if _contraction(units, at)
    }
    for units, spellings in sentences:
        words = [unit.word for unit in units]
        for at, group in _groups(units, spellings):
            if group in made:
                yield Example(group, features_at(words, at), _contraction(units, at).lower() or APART)


def _groups(units: Sequence[Unit], spellings: Sequence[str]) -> Iterator[tuple[int, str]]:
    words = [unit.word for unit in units]
    return ((at, group_of(spellings[at], spellings[at + 1], ends_clause(words, at))) for at in range(len(units) - 1))
