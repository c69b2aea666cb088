"""From a language's sentences, text and dictionary to the settings of its writing system."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from presemt_tools.core.files.config import Config
from presemt_tools.core.writing.marks import QUOTES
from presemt_tools.core.writing.model import FOREIGN, Writing
from presemt_tools.core.writing.settings import as_value
from presemt_tools.core.writing.signs import clean, key
from presemt_tools.core.writing.tokens import Tokeniser
from presemt_tools.learning.writing.capitals import learn_capital_letters, learn_capital_places
from presemt_tools.learning.writing.letters import (
    has_spaces,
    learn_elisions,
    learn_letters,
    learn_same_signs,
    parts_scripts,
    with_whole_words,
)
from presemt_tools.learning.writing.marks import (
    Line,
    Values,
    learn_numbers,
    learn_own_marks,
    learn_quotes,
    learn_spaces,
    learn_written_marks,
)
from presemt_tools.learning.writing.names import learn_name_affixes, learn_name_forms


class Evidence(NamedTuple):
    pairs: Sequence[tuple[str, str]]  # a sentence of this language, and its translation
    text: Sequence[str]
    listed: Collection[str]  # the dictionary's words


def learn_writing(evidence: Evidence, defaults: Config, own: Config) -> tuple[Config, set[str]]:
    """The settings, in which `own` overrules what is learned, and the words that the Tokeniser must know.

    Where the sentence pairs and other text differ, the pairs decide: they are the user's own.
    """
    config = Config()
    config.read_dict(defaults)

    def settle(section: str, values: Values) -> Writing:
        config.read_dict({section: {name: as_value(words) for name, words in values.items()}})
        config.read_dict(own)
        return Writing(config, words)

    sentences = [clean(line) for line, _ in evidence.pairs]
    known = set(sentences)
    text = [line for line in dict.fromkeys(map(clean, evidence.text)) if line not in known]
    values, words = _letters(sentences, text, evidence.listed)
    writing = settle("text", values | learn_numbers(text) | learn_numbers(sentences))

    cut_other = Writing().tokens
    pairs = [
        (writing.tokens(line), cut_other(other)) for line, (_, other) in zip(sentences, evidence.pairs, strict=True)
    ]
    lines, others = [line for line, _ in pairs], list(map(writing.tokens, text))
    marks = [mark + common for mark, common in (writing.marks.own | learn_own_marks(pairs)).items()]
    found = {"elisions": learn_elisions(lines + others), "name affixes": learn_name_affixes(pairs)}
    writing = settle("text", {"marks": marks} | found)

    quotes = learn_quotes(lines) or learn_quotes(others)
    writing = settle("punctuation", learn_written_marks(pairs, writing.marks.common) | quotes)
    settle("punctuation", _spaces(lines, others, writing))
    settle("spelling", learn_capital_places(pairs) | learn_capital_letters(lines + others, evidence.listed))
    settle("names", {source: targets.split() for source, targets in learn_name_forms(pairs).items()})
    return config, words


def _letters(sentences: list[str], text: list[str], listed: Collection[str]) -> tuple[Values, set[str]]:
    lines = list(dict.fromkeys(sentences + text))
    letters, words = learn_letters(lines, listed)
    values = {f"{place} letters": list(signs) for place, signs in letters._asdict().items()}
    whole = Tokeniser(letters._replace(inner=letters.inner + "'-"), words, {}, True)
    values["same signs"] = learn_same_signs(
        ([with_whole_words(each, letters) for each in sentences], text, listed), whole
    )
    if not has_spaces(lines):
        values["spaces"] = [FOREIGN if parts_scripts(lines) else "no"]
        words |= {word for entry in listed for word in key(entry).split()}
    return values, words


def _spaces(lines: Sequence[Line], others: Sequence[Line], writing: Writing) -> Values:
    marks = writing.marks
    usual: Mapping[tuple[str, str], str] = {
        **{("before", mark): "" for mark in marks.no_space_before},
        **{("after", mark): "" for mark in marks.no_space_after},
        **learn_spaces(others, marks.common, writing.has_spaces),
        **learn_spaces(lines, marks.common, writing.has_spaces),
    }
    values: Values = {f"{name} {side}": [] for name in ("space", "no space") for side in ("before", "after")}
    for (side, mark), space in sorted(usual.items()):
        # A quotation mark hugs its words unless it has a space, and only the language's own are ever written.
        if mark not in QUOTES or (space and mark in marks.quotes[side == "before" :: 2]):
            values[f"{'space' if space else 'no space'} {side}"].append(mark + space.strip(" "))
    return values
