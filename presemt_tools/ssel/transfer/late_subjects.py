"""A noun phrase after its verb, offered as that verb's subject in place of a restored pronoun.

An object before the verb then goes after it.

they attacked us the dogs  or  the dogs attacked us
"""

from collections.abc import Iterator
from itertools import pairwise

from presemt_tools.core.grammar.pronouns import agrees
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Construction, Phrase, Unit, is_bare_noun_phrase
from presemt_tools.core.stream.ranking import MARGIN, rounded
from presemt_tools.ssel.clauses import finite_verb
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.transfer.context import Translated


def late_subjects(
    blocks: list[Block], starts: list[int], words: list[Translated], weights: Weights
) -> Iterator[Construction]:
    """`starts` has the position of each block's first word, and the end of the last."""
    for first, (start, end) in enumerate(pairwise(starts)):
        if not (words[start].place.role.subject.endswith("later") and (verb := finite_verb(blocks[first].main))):
            continue
        if start and words[start - 1].subject and not words[start].subject:  # An adverb has the pronoun before it.
            start -= 1
        before = blocks[first - 1].main if first and start == starts[first] else None
        is_object = before and is_bare_noun_phrase(before) and before.word.feature("Case") in ("Acc", "Dat")
        fronted, has_object = range(starts[first - 1] if is_object else start, start), bool(is_object)
        for number in range(first + 1, len(blocks)):
            item, word = blocks[number].main, blocks[number].main.word
            if not isinstance(item, Phrase) or finite_verb(item):
                break
            if is_bare_noun_phrase(item) and word.feature("Case") in ("", "Nom") and agrees(word, verb):
                signs = has_object + (word.has("Case=Nom"))
                if (cost := weights.late_subject - weights.late_subject_sign * signs) < MARGIN:
                    own = (unit for each in words[start:end] for unit in (each.inserted, each.unit) if unit)
                    verbs = [at for at in range(first, number) if blocks[at].main.word.is_verbal]
                    after_verbs = starts[max(verbs, default=first) + 1]
                    between = filter(None, [range(end, after_verbs), fronted, range(after_verbs, starts[number])])
                    subject = range(starts[number], starts[number + 1])
                    parts: tuple[Unit | range, ...] = (subject, *(unit.with_markup(()) for unit in own), *between)
                    yield Construction(fronted.start, subject.stop, parts, rounded(cost))
                break
            has_object |= word.tag == "PRON" and word.feature("Case") == "Acc"
