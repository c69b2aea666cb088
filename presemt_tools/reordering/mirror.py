"""Function words and affixes that stand on the other side of their phrase in the target language go there.

    ev -im -de  ->  -de -im ev  ->  in my house

The outermost stays outermost, so a row of them is mirrored.
"""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from presemt_tools.chooser.model import Chooser
from presemt_tools.grammar.pronouns import lexeme
from presemt_tools.stream import tags
from presemt_tools.stream.model import Item, Phrase, Sentence, Word, is_affix

CROSSES, STAYS = "crosses", "stays"
_LEAST_SIGHTINGS = 2


def outer_words(words: Sequence[Word]) -> Iterator[tuple[int, str]]:
    """The function words after a phrase's last content word, then those before its first, from the inside out."""
    content = [at for at, word in enumerate(words) if word.tag in tags.CONTENT and not is_affix(word)]
    content = content or [at for at, word in enumerate(words) if word.tag == "PRON" and not is_affix(word)][:1]
    if content:
        for side, places in (("after", range(content[-1] + 1, len(words))), ("before", range(content[0] - 1, -1, -1))):
            yield from ((at, f"{side}:{words[at].tag} {lexeme(words[at])}") for at in places)


class Mirror:
    def __init__(self, chooser: Chooser) -> None:
        counts = chooser.counts
        self._crossing = {
            group for group, own in counts.items() if own.get(CROSSES, 0) > max(own.get(STAYS, 0), _LEAST_SIGHTINGS - 1)
        }

    def order(self, words: Sequence[Word]) -> list[int]:
        order = list(range(len(words)))
        for at, group in outer_words(words):
            if group in self._crossing:
                order.remove(at)
                step = 1 if group.startswith("after") else -1
                # An adposition that is there already stays outside.
                outside = (
                    0
                    if words[at].tag == "ADP"
                    else len(list(takewhile(lambda each: words[each].tag == "ADP", order[::step])))
                )
                order.insert(outside if step > 0 else len(order) - outside, at)
        return order

    def phrase(self, item: Item) -> Item:
        if not isinstance(item, Phrase) or len(item.units) < 2:
            return item
        order = self.order([unit.word for unit in item.units])
        return Phrase(item.type, tuple([item.units[at] for at in order]), order.index(item.head))

    def __call__(self, sentence: Sentence) -> Sentence:
        return sentence._replace(items=tuple(map(self.phrase, sentence.items))) if self._crossing else sentence
