"""Function words and affixes that stand on the other side of their phrase in the target language go there.

    ev -im -de  ->  -de -im ev  ->  in my house

The outermost stays outermost, so a row of them is mirrored.
"""

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.pronouns import lexeme
from presemt_tools.core.stream.model import Item, Phrase, Sentence, Word, units_of

CROSSES, STAYS = "crosses", "stays"
_LEAST_COUNT = 2


def outer_words(words: list[Word]) -> list[tuple[int, str]]:
    """The function words after a phrase's last content word, then those before its first, from the inside out."""
    own = [at for at, word in enumerate(words) if not word.is_affix]
    content = [at for at in own if words[at].is_content] or [at for at in own if words[at].tag == "PRON"][:1]
    if not content:
        return []
    after = [(at, f"after:{words[at].tag} {lexeme(words[at])}") for at in range(content[-1] + 1, len(words))]
    return after + [(at, f"before:{words[at].tag} {lexeme(words[at])}") for at in reversed(range(content[0]))]


class Mirror:
    def __init__(self, classifier: Classifier) -> None:
        counts = classifier.counts
        self._crossing = {
            group for group, own in counts.items() if own.get(CROSSES, 0) > max(own.get(STAYS, 0), _LEAST_COUNT - 1)
        }

    def order(self, words: list[Word]) -> list[int]:
        order = list(range(len(words)))
        for at, group in outer_words(words):
            if group in self._crossing:
                order.remove(at)
                leftwards, outside = group.startswith("after"), 0
                # An adposition that is there already stays outside.
                for other in (order if leftwards else order[::-1]) if words[at].tag != "ADP" else []:
                    if words[other].tag != "ADP":
                        break
                    outside += 1
                order.insert(outside if leftwards else len(order) - outside, at)
        return order

    def phrase(self, item: Item) -> Item:
        if item.size < 2:
            return item
        units = units_of(item)
        order = self.order([unit.word for unit in units])
        return Phrase(item.type, tuple([units[at] for at in order]), order.index(item.head))

    def __call__(self, sentence: Sentence) -> Sentence:
        return (
            sentence.with_items(tuple([self.phrase(item) for item in sentence.items])) if self._crossing else sentence
        )
