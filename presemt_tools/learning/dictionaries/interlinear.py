"""The one step that takes a field linguist's notation out of a gloss, a definition or a reversal.

RED-call.out  ->  call out        father.1SG.POSS  ->  father        eel, k.o.  ->  eel
"""

import re
from collections.abc import Iterable
from functools import cache

from presemt_tools.learning.dictionaries.entry import Skipped, tidy
from presemt_tools.learning.dictionaries.names import any_of, name_lists

_JOINTS = ".:=>~\\-"
_TOKEN = re.compile(rf"([{re.escape(_JOINTS)}/]?)([^\W_]+)(?=([{re.escape(_JOINTS)}][^\W_])?)")
_BETWEEN_WORDS = re.compile(r"(?<=[^\W\d])\.(?=\w)|\.(?=[^\W\d])|_")
_LOOSE_JOINTS = re.compile(rf"(?<![^ ;,(])[{re.escape(_JOINTS)}/]+|[=~-]+(?![^ ;,)])")
_PLAINEST = re.compile(r"\b(?:[123](?:SG|PL|DU)\b|k\.o\. \w|, k\.o\.)")
# Such a word may well be written in capitals, as TV is.
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "NUM")


@cache
def _stand_ins() -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_])(?:{any_of('placeholders', 'stand-in')})(?:(?<=\.)|(?![^\W_]))")


@cache
def _certain() -> re.Pattern[str]:
    """A person with its number, or a listed label in capitals."""
    small = any_of("grammar", "category")
    capitals = f"{small.upper()}|{any_of('grammar', 'capitals')}"
    return re.compile(rf"[123](?:[A-Z]+|(?i:{small}|[spd][mfie]?)+)[123]?|(?:{capitals})\d*")


def has_notation(text: str) -> bool:
    """For a plain word list, where only the plainest signs show that a translation was copied from a gloss."""
    return bool(_PLAINEST.search(text))


def sense_text(
    tag: str, changed: Skipped, glosses: Iterable[str], definitions: Iterable[str] = (), reversals: Iterable[str] = ()
) -> str:
    """All that a sense says, best first. A reversal is inverted for an index, so `fish, dried` gives its head."""
    heads = (part.partition(",")[0] for text in reversals for part in text.split(";"))
    texts = [
        *(_cleaned(text, tag, changed, is_gloss=True) for text in glosses),
        *(_cleaned(text, tag, changed, is_gloss=False) for text in definitions),
        *(_cleaned(text, tag, changed, is_gloss=True) for text in heads),
    ]
    return "; ".join(filter(None, texts))


def _cleaned(text: str, tag: str, changed: Skipped, is_gloss: bool) -> str:
    """Only a gloss joins its words with stops, and may have labels that are not listed."""
    plain, count = _stand_ins().subn(" ", text)
    changed["a stand-in such as `k.o.` taken out"] += bool(count)
    parts = plain.split(";")
    words = [_without_categories(part, tag, is_gloss) for part in parts]
    changed["a label such as `1SG` taken out"] += words != parts
    plain = ";".join(words)
    if is_gloss:
        plain = _BETWEEN_WORDS.sub(" ", plain)
    return tidy(_LOOSE_JOINTS.sub("", plain) if is_gloss or words != parts else plain)


def _without_categories(text: str, tag: str, is_gloss: bool) -> str:
    is_only_labels = is_gloss and tag not in _CONTENT and not any(map(str.islower, text))

    def kept(match: re.Match[str]) -> str:
        before, word, after = match.groups("")
        is_joined = is_gloss and bool(before or after)
        if word.isdecimal():
            is_label = word in "1234" and tag != "NUM" and (is_only_labels or (is_joined and not text.islower()))
        elif len(word) == 1:
            is_label = is_gloss and "." in before + after and word.isascii() and word.isupper() and word != "I"
        elif word.isascii() and word.isupper():
            is_label = is_joined or is_only_labels
        else:
            is_label = is_gloss and "." in before + after and word.lower() in name_lists("grammar")["category"]
        return "" if is_label or _certain().fullmatch(word) else match[0]

    return _TOKEN.sub(kept, text)
