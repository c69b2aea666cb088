"""Learning the tables of ssel that order words and phrases, each on what the ones before it produce at run time."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.settings.methods import CHOICES
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.classifier import write_classifier
from presemt_tools.learning.ssel.rewrites import learn_word_orders, write_word_orders
from presemt_tools.learning.ssel.templates import (
    TemplateSettings,
    example_of,
    learn_realignments,
    swap_examples,
    write_examples,
    write_realignments,
)
from presemt_tools.ssel.reordering.rewrites import WordOrders
from presemt_tools.ssel.reordering.templates import Realigner, sure
from presemt_tools.ssel.transfer.selector import find_blocks


def learn_order(
    pairs: Sequence[SentencePair],
    dictionary: Dictionary,
    settings: TemplateSettings,
    context: str,
    paths: Mapping[str, Path],
) -> None:
    orders = learn_word_orders(pairs)
    write_word_orders(orders, paths["word-orders"])

    word_orders = WordOrders(orders)
    blocked = [(pair, *find_blocks(pair.sentence, word_orders, dictionary)) for pair in pairs]
    sentences = [example_of(pair, blocks) for pair, blocks, _ in blocked]
    write_examples(((pair.line, *each) for pair, each in zip(pairs, sentences, strict=True)), paths["examples"])
    templates = [template for each in CHOICES["context"] for template in learn_realignments(sentences, settings, each)]
    write_realignments(templates, paths["realignments"])

    realigner = Realigner(sure(templates), context)
    realigned = [(pair, realigner(blocks, blanks), blanks) for pair, blocks, blanks in blocked]
    write_classifier([example for each in realigned for example in swap_examples(*each)], paths["swaps"])
