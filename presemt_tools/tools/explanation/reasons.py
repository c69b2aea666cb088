"""The template, example sentence or corpus phrase behind each decision, asked of the stages themselves."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.files.tables import read_table
from presemt_tools.core.stream.model import Construction, Phrase, Sentence, Unit, units_of
from presemt_tools.pmg.phrasing.phraser import TemplatePhraser
from presemt_tools.ssel.constructions.offers import Offer
from presemt_tools.ssel.patterns.reorderer import PatternReorderer, nodes_of
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.examples import ExampleFollower
from presemt_tools.ssel.reordering.swaps import Swapper
from presemt_tools.ssel.reordering.templates import Realigner
from presemt_tools.ssel.transfer.outcomes import is_literal, word_group, words_of
from presemt_tools.ssel.transfer.selector import Reorderer, StructureSelector, find_blocks
from presemt_tools.tesel.word_order.index import POOL
from presemt_tools.tesel.word_order.matching import Around, Query, Votes
from presemt_tools.tesel.word_order.orderer import Orderer
from presemt_tools.tools.explanation.view import NOTHING, Reason, lemmas, surfaces

_SHOWN = 3


class SentencePairs:
    """The aligned sentence pairs, as links.tsv has them."""

    def __init__(self, path: Path) -> None:
        rows = list(read_table(path, "links", lambda line, links, a, b: (int(line), links, f"{a} → {b}")))
        self._texts = {line: text for line, _, text in rows}
        self._occurrences: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for line, links, _ in sorted(rows, key=lambda row: len(row[2])):
            for source, _, target in (link.replace("_", " ").lower().partition("=") for link in links.split()):
                self._occurrences[source].append((target, line))

    def quote(self, line: int) -> str:
        return f"line {line}, “{self._texts.get(line, '')}”"

    def with_word(self, surface: str) -> str:
        """The shortest sentence pair in which this word has its usual translation."""
        occurrences = self._occurrences.get(surface.lower(), [])
        counts = Counter(target for target, _ in occurrences)
        return self.quote(max(occurrences, key=lambda each: counts[each[0]])[1]) if occurrences else ""


def phrasing(phraser: object, sentence: Sentence) -> Iterator[Reason]:
    if not isinstance(phraser, TemplatePhraser):
        yield Reason("all phrases", "the likeliest labels under the conditional random field")
        return
    units = sentence.units()
    for start, end, template in phraser.templates_used(sentence):
        if end - start > 1:
            seen = f"seen {template.frequency} times, reliability {template.reliability:.2f}"
            yield Reason(surfaces(units[start:end]), f"template {' '.join(template.labels)} → {template.type}, {seen}")


def structure(ssel: StructureSelector, sentence: Sentence, pairs: SentencePairs) -> Iterator[Reason]:
    sentence = ssel.prepare(sentence)
    units = sentence.units()
    blocks, blanks = find_blocks(sentence, ssel.word_orders, ssel.dictionary)
    for rewrite in (rewrite for block in blocks for rewrite in block.rewrites):
        subject = surfaces(units[rewrite.start : rewrite.end])
        if rule := rewrite.rule:
            result = " ".join(rule.pattern[part] if isinstance(part, int) else part.lemma for part in rule.parts)
            seen = f"seen {rule.frequency} times, probability {rule.probability:.2f}"
            yield Reason(subject, f"word order {' '.join(rule.pattern)} → {result}, {seen}")
        else:
            yield Reason(subject, f"the dictionary's multiword “{rewrite.multiword}”")
    for reorder in ssel.reorderers:
        if (moved := reorder(blocks, blanks)) != blocks or isinstance(reorder, PatternReorderer):
            yield from _moves(reorder, blocks, blanks, pairs)
        blocks = moved


def _moves(
    reorder: Reorderer, blocks: Sequence[Block], blanks: Sequence[str], pairs: SentencePairs
) -> Iterator[Reason]:
    def text(some: Sequence[Block]) -> str:
        return surfaces(unit for block in some for item in block.items for unit in units_of(item))

    if isinstance(reorder, Realigner):
        for start, end, template in reorder.templates_used(blocks, blanks):
            order = " ".join(str(place + 1) for place in template.order)
            seen = f"in {template.frequency} of {template.occurrences} occurrences"
            yield Reason(
                text(blocks[start:end]), f"realignment template {' '.join(template.pattern)} → {order}, {seen}"
            )
    elif isinstance(reorder, PatternReorderer):
        for node in (node for tree in reorder.trees(blocks, blanks) for node in nodes_of(tree)):
            assert node.pattern
            example = ", ".join(lemma for lemma, _ in reorder.nearest_example(node))
            rule = f"pattern {' '.join(node.pattern.source)} → {node.pattern.target_text}"
            yield Reason(text(blocks[node.first.block : node.last.block + 1]), f"{rule}, nearest example ({example})")
    elif isinstance(reorder, Swapper):
        for left, right, probability in reorder.decide(blocks, blanks)[1]:
            if probability > 0.5:
                yield Reason(text([right]), f"swaps with “{text([left])}”, probability {probability:.2f}")
    elif isinstance(reorder, ExampleFollower) and (found := reorder.nearest(blocks)):
        yield Reason(
            "the phrases", f"follow the example on {pairs.quote(found.example.line)}, match {found.quality:.2f}"
        )


def construction(chosen: Construction, offers: Sequence[Offer], pairs: SentencePairs) -> str:
    """Where a construction was learned. Its offer is found by lemmas, since later stages have pruned its readings."""

    def stems_from(part: Unit | range, offered: Unit | range) -> bool:
        if isinstance(part, Unit) and isinstance(offered, Unit):
            return part.word.lemma in (each.words[-1].lemma if each.words else "" for each in offered.readings)
        return part == offered

    for offer in offers:
        offered, key, rule = offer.construction, offer.key, offer.rule
        is_alike = (offered.start, offered.end, len(offered.parts)) == (chosen.start, chosen.end, len(chosen.parts))
        if is_alike and all(map(stems_from, chosen.parts, offered.parts)):
            seen = f"seen {rule.frequency} time{'s' * (rule.frequency > 1)}"
            return f"construction {key} → {rule.target_text(key)}, {seen}; example: {pairs.quote(rule.line)}"
    if any(not word.tag for unit in chosen.units() for reading in unit.readings for word in reading.words):
        return "a phrase as the sentence pairs write it"
    return "another order of the phrases, which the swaps thought less likely"


def senses(ssel: StructureSelector, sentence: Sentence, pairs: SentencePairs) -> Iterator[Reason]:
    for unit in ssel.prepare(sentence).units():
        word = unit.word
        if word.tag == "PUNCT" or is_literal(word):
            continue
        listed = ssel.transfer.lexicon.listed(word, unit.surface)
        offered = (listed or ssel.transfer.lexicon.guesses(word))[:_SHOWN]
        counts = sorted(ssel.transfer.classifier.counts.get(word_group(word), {}).items(), key=lambda each: -each[1])[
            :_SHOWN
        ]
        learned = [f"{' '.join(w.lemma for w in words_of(outcome)) or NOTHING} ×{count:g}" for outcome, count in counts]
        sources = {
            "dictionary" if listed else "guessed": ", ".join(f"{s.word.lemma} {s.probability:.2f}" for s in offered),
            "sentence pairs": ", ".join(learned),
            "example": pairs.with_word(unit.surface) if word.is_content else "",
        }
        yield Reason(unit.surface, "; ".join(f"{name}: {text}" for name, text in sources.items() if text) or "unknown")


def disambiguation(before: Sentence, after: Sentence) -> Iterator[Reason]:
    for old, new in zip(before.units(), after.units(), strict=True):
        if (loser := lemmas(old.readings[0])) != (winner := lemmas(new.readings[0])):
            yield Reason(old.surface, f"“{winner}” fits the neighbouring lemmas better than “{loser}”")


def growth(before: Sentence, after: Sentence) -> Iterator[Reason]:
    for old, new in zip(before.items, after.items, strict=True):
        if old != new and isinstance(old, Phrase):
            yield Reason(surfaces(old.units), "its orders are weighed by composite phrases of the corpus")


def corpus_phrases(orderer: Orderer, sentence: Sentence) -> list[Reason]:
    found = []

    def ask(query: Query, around: Around) -> Votes:
        lemma = around.head.word.lemma
        own = orderer.matcher.witnesses(query, lemma)
        if witnesses := own or orderer.matcher.witnesses(query, POOL):
            quoted = ", ".join(f"“{each.example}” ×{each.frequency}" for each in witnesses[:_SHOWN])
            found.append(
                Reason(around.head.surface, f"corpus phrases {'with' if own else 'without'} its head: {quoted}")
            )
        return orderer.ask(query, around)

    Orderer(orderer.matcher, ask, orderer.link_nouns, orderer.weights, orderer.nbest)(sentence)
    return found
