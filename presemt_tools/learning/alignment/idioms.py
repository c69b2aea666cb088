"""Finding the idioms in a correction: neighbouring words that the dictionary has, but with other translations.

    metió la pata -> messed up

They are all linked to all of their translation, so that they teach one construction and nothing about each word.
"""

from collections.abc import Callable, Iterator
from itertools import groupby

from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit
from presemt_tools.learning.alignment.pairs import SUPPORTED, SentencePair

_OPEN = ("NOUN", "VERB", "ADJ", "ADV")


def tie_idioms(pair: SentencePair, is_listed: Callable[[Unit], object]) -> None:
    for run in _odd_runs(pair, is_listed):
        own = {to for at in run for to in pair.links.get(at, ())} | {to for at, to in pair.further if at in run}
        own = _with_free_neighbours(pair, own or _after_last_link(pair, run[0]))
        if not own:
            continue
        head = next((at for at in run if pair.source[at].is_verbal), None)
        verb = next((to for to in sorted(own) if pair.target[to].tag == "VERB"), None)
        verb = next((to for to in sorted(own) if pair.target[to].tag == "AUX"), None) if verb is None else verb
        if head is not None and verb is not None:
            pair.links = {at: to for at, to in pair.links.items() if verb not in to} | {head: range(verb, verb + 1)}
        pair.links = pair.links if pair.links.keys() & run else pair.links | {run[-1]: range(max(own), max(own) + 1)}
        pair.further = list(dict.fromkeys([*pair.further, *((at, to) for at in run for to in sorted(own))]))
        pair.support = dict.fromkeys(run, 0.0) | pair.support
        pair.idioms.append(run)


def _odd_runs(pair: SentencePair, is_listed: Callable[[Unit], object]) -> Iterator[list[int]]:
    """Each has two words or more, or a verb and the word beside it."""
    content = [at for at, word in enumerate(pair.source) if word.tag in (*tags.CONTENT, "PUNCT", "CCONJ", "SCONJ")]

    def is_odd(at: int) -> bool:
        word = pair.source[at]
        is_open = word.tag in _OPEN and not word.has(tags.NEGATION)
        return is_open and pair.support.get(at, 0) < SUPPORTED and bool(is_listed(pair.source_units[at]))

    for run in (list(own) for are_odd, own in groupby(content, is_odd) if are_odd):
        if len(run) == 1 and (partner := _partner(pair, run[0])) is not None:
            run = sorted([*run, partner])
        if len(run) > 1:
            yield run


def _partner(pair: SentencePair, at: int) -> int | None:
    """For a verb, the unlinked adposition or the noun after it; for another word, the verb before it."""
    words, is_verb = pair.source, pair.source[at].tag == "VERB"
    for other in range(at + 1, len(words)) if is_verb else range(at - 1, -1, -1):
        word = words[other]
        if word.tag in (("NOUN", "ADJ") if is_verb else tags.VERBAL):
            return other
        if is_verb and word.tag == "ADP" and other not in pair.links:
            return other
        if word.tag not in ("DET", "ADP", "PRON"):
            break
    return None


def _after_last_link(pair: SentencePair, at: int) -> set[int]:
    """The first free content word after the translation of what comes before `at`."""
    start = max((own.stop for each, own in pair.links.items() if each < at), default=0)
    free = (to for to in range(start, len(pair.target)) if to not in pair.linked_targets())
    return set([to for to in free if pair.target[to].tag in _OPEN][:1])


def _with_free_neighbours(pair: SentencePair, own: set[int]) -> set[int]:
    """Also the unlinked content words that only function words part from these."""
    linked, found = pair.linked_targets() | {to for _, to in pair.further}, set(own)
    for start in own:
        for step in (1, -1):
            for to in range(start + step, len(pair.target) if step > 0 else -1, step):
                tag = pair.target[to].tag
                if tag in _OPEN and to not in linked:
                    found.add(to)
                elif tag not in ("DET", "ADP", "PRON", "PART"):
                    break
    return found
