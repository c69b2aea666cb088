"""Running a line through the stages one at a time, keeping what each did."""

from collections.abc import Iterator

from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.reader import written_text
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.layout import LINKS
from presemt_tools.tgen.layout import Token, plain_text, write_wrappings
from presemt_tools.tools.explanation import reasons
from presemt_tools.tools.explanation.last_choice import last_choice
from presemt_tools.tools.explanation.view import Explanation, Reason, stage_view


class Tracer:
    def __init__(self, pair: BuiltPair, options: Options) -> None:
        self._analyser, self._phraser = pair.analyser(), pair.phraser(options)
        self._ssel, self._tdis, self._tgen = pair.ssel(options), pair.tdis(options), pair.tgen(options)
        self._grow, self._orderer = pair.composite_orderer(options), pair.orderer(options)
        self._pairs = reasons.SentencePairs(pair.folder / LINKS)

    def __call__(self, line: str) -> Iterator[Explanation]:
        return (self._explain(sentence) for sentence in self._analyser(line) if sentence.items)

    def _explain(self, analysed: Sentence) -> Explanation:
        units = list(analysed.units())
        # Markup follows its word, so a number in it links the translation to the source.
        numbered = (unit.with_markup((*unit.markup, str(at))) for at, unit in enumerate(units))
        tagged = analysed.with_items(tuple(numbered))
        phrased = self._phraser(tagged)
        recalled = self._ssel.recall(self._phraser(analysed))
        selected, offers = (recalled, []) if recalled else self._ssel.translate(self._ssel.arrange(phrased))
        ranked = self._tdis(selected)
        grown = self._grow(ranked) if self._grow else ranked
        ordered = self._orderer(grown)
        linked = {
            (each.start, each.end, each.cost) for each in ordered.constructions if each not in grown.constructions
        }
        tokens, last_blank = self._tgen.tokens(ordered)
        tokens_shown = [token for token in tokens if token.text]

        why_selected = [*reasons.structure(self._ssel, phrased, self._pairs)]
        why_selected += reasons.senses(self._ssel, phrased, self._pairs)
        stages = [
            stage_view("pmg", phrased, reasons.phrasing(self._phraser, tagged)),
            stage_view(
                "ssel", selected, [Reason("the sentence", "among the corrections")] if recalled else why_selected
            ),
            stage_view("tdis", ranked, reasons.disambiguation(selected, ranked)),
            stage_view(
                "tord", ordered, [*reasons.growth(ranked, grown), *reasons.corpus_phrases(self._orderer, grown)]
            ),
            last_choice(
                self._tgen.search,
                self._tgen.governed(ordered),
                lambda each: (
                    "the corpus links such nouns this way"
                    if (each.start, each.end, each.cost) in linked
                    else reasons.construction(each, offers, self._pairs)
                ),
            ),
        ]
        links = [
            (int(entry), to)
            for to, token in enumerate(tokens_shown)
            for entry in token.markup
            # A vanished word's markup passes to a neighbour, which is not its translation.
            if entry.isdecimal() and token.source and f" {units[int(entry)].surface} " in f" {token.source.surface} "
        ]
        words = [unit.surface for unit in units], [token.text for token in tokens_shown]
        return Explanation(
            stages, written_text(_with_wrappings(analysed)), plain_text(tokens, last_blank).strip(), *words, links
        )


def _with_wrappings(sentence: Sentence) -> Sentence:
    """The signs that travel with words, such as `**`, put back round them."""
    tokens = [Token("", unit.surface, unit.word, "", False, False, unit.markup, unit) for unit in sentence.units()]
    write_wrappings(tokens)
    units = (unit.with_surface(token.text) for unit, token in zip(sentence.units(), tokens, strict=True))
    return sentence.with_items(tuple(units))
