"""The string operations of Apertium's transfer language, as apertium-transfer has them."""

import re
from collections.abc import Iterable

_MOST_REMEMBERED = 50_000
# A word as Unicode's segmentation finds it.
_WORD = re.compile(r"[^\W_]\w*(?:(?:(?<=[^\W\d])['’.·](?=[^\W\d])|(?<=\d)[.,;'](?=\d))\w+)*")

BUILT_IN_PARTS = {
    "lem": r"^[^<]+",
    "lemh": r"^[^<#]+",
    "lemq": r"#[- _][^<]+",
    "whole": r".+",
    "tags": r"(?:<[^>]+>)+",
    "chname": r"\{[^/]+/",
    "chcontent": r"\{.+",
    "content": r"\{.+",
}


class Part(dict[str, str]):
    """From a lexical form to this part of it."""

    def __init__(self, pattern: str) -> None:
        self._search = re.compile(pattern, re.DOTALL | re.IGNORECASE).search

    def __missing__(self, form: str) -> str:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        match = self._search(form)
        part = self[form] = match[0] if match else ""
        return part

    def replace(self, form: str, value: str) -> str:
        """A form that lacks the part stays as it is."""
        match = self._search(form)
        return form[: match.start()] + value + form[match.end() :] if match else form


def case_of(text: str) -> str:
    if not text[:1].isupper():
        return "aa"
    return "AA" if len(text) > 1 and text[-1].isupper() else "Aa"


def copy_case(model: str, text: str) -> str:
    if not model:
        return text
    case = case_of(model)
    if case == "Aa":
        return _WORD.sub(lambda word: word[0].capitalize(), text.lower())
    return text.upper() if case == "AA" else text.lower()


def copy_case_to_lemma(model: str, form: str) -> str:
    lemma, bracket, rest = form.partition("<")
    return copy_case(model, lemma) + bracket + rest


def unit(form: str, markup: str = "") -> str:
    return f"{markup}^{form}$" if form else ""


def joined(forms: Iterable[str]) -> str:
    """The words of a multiword. A fixed tail needs no plus sign."""
    first, *others = [*filter(None, forms)] or [""]
    return first + "".join(form if form[0] == "#" else f"+{form}" for form in others)


def combined(*wordbound_blanks: str) -> str:
    entries = [blank[2:-2] for blank in wordbound_blanks if blank]
    return f"[[{'; '.join(entries)}]]" if entries else ""
