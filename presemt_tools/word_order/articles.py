"""How well each article, or none, suits a noun phrase by what the corpus has with its words.

    the next year  ->  next year        the hurricane Rosa  ->  hurricane Rosa

The head may be far from the article, and the word after the phrase is further still, so n-grams seldom see these.
"""

from math import log

from presemt_tools.settings.weights import Weights
from presemt_tools.stream.model import Cost, Reading, Unit, Word
from presemt_tools.word_order.index import ARTICLED, PhraseIndex, article_clues


class ArticleWeigher:
    def __init__(self, index: PhraseIndex, weights: Weights) -> None:
        self._index, self._prior = index, weights.article_class
        self._weights: list[Cost] = [weights.article_head, weights.article_first, weights.article_after]
        self._weights.append(weights.article_adposition)

    def weighed(self, article: Unit, body: list[Word], head: Word, before: Word, after: Word) -> Unit:
        """`body` has the phrase's other words in order, and `before` is its adposition, if any."""
        kind, *clues = article_clues(body, head, before, after)
        options: list[Reading] = []
        for reading in article.readings:
            lemma, cost = reading.words[-1].small if reading.words else "", reading.cost
            if not lemma or self._index.is_article(reading.words[-1]):
                usual: float = log(self._index.share(lemma, (ARTICLED, kind)))
                for at in range(len(clues)):
                    cost -= self._weights[at] * (log(self._index.share(lemma, (ARTICLED, kind, clues[at]))) - usual)
                cost -= self._prior * (usual - log(self._index.share(lemma, (ARTICLED,))))
            options.append(Reading(reading.words, cost))
        return article.with_readings(tuple(options))
