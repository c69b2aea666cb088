"""Definitions that only point to another word: `plural of kitap`, but not `a form of government`."""

import re
from collections.abc import Container
from functools import cache

from presemt_tools.learning.dictionaries.entry import tidy
from presemt_tools.learning.dictionaries.glosses import without_asides
from presemt_tools.learning.dictionaries.names import any_of, name_lists

_CLAUSES = re.compile(r"([;:,] )")


@cache
def _link() -> re.Pattern[str]:
    return re.compile(rf" (?:{any_of('grammar', 'link')}) ")


@cache
def _terms(*keys: str) -> frozenset[str]:
    return frozenset(name for key in keys for name in name_lists("grammar")[key])


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def _is_grammar(text: str) -> bool:
    return _terms("pointer", "doubtful", "modifier").issuperset(_words(text))


def _pointed_to(clause: str, headwords: Container[str]) -> str:
    description, *rest = _link().split(clause, maxsplit=1)
    lemma, words = "".join(rest).strip(" .:"), _words(description)
    if not lemma or not words or words[0] in name_lists("placeholders")["article"]:
        return ""
    terms = _terms("pointer", "doubtful")
    if not (terms.intersection(words) and _is_grammar(description)) and (words[-1] not in terms or " " in lemma):
        return ""
    is_certain = bool(_terms("pointer").intersection(words)) or len(terms.intersection(words)) > 1
    is_foreign = description.isascii() and not lemma.isascii()
    return lemma if is_certain or is_foreign or lemma in headwords else ""


def split_pointers(definition: str, headwords: Container[str]) -> tuple[list[str], str]:
    """The lemmas that it points to, and what else it says."""
    if not _link().search(definition):
        return [], definition
    parts = _CLAUSES.split(tidy(without_asides(definition)))
    lemmas = [_pointed_to(clause, headwords) for clause in parts[::2]]
    if not any(lemmas):
        return [], definition
    clauses = zip(parts[::2], [*parts[1::2], ""], lemmas, strict=True)
    rest = "".join(clause + mark for clause, mark, lemma in clauses if not (lemma or _is_grammar(clause)))
    return list(filter(None, lemmas)), rest.rstrip(";:, ")
