"""Learning all of ssel's tables. Each is learned on what the ones before it produce at run time."""

from collections.abc import Sequence
from pathlib import Path

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.language import Language
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.phrasing.phraser import TemplatePhraser
from presemt_tools.structure.chooser import Chooser
from presemt_tools.structure.learn_chooser import write_chooser
from presemt_tools.structure.learn_rewrites import learn_word_orders, write_word_orders
from presemt_tools.structure.learn_templates import (
    TemplateSettings,
    example_of,
    learn_realignments,
    swap_examples,
    write_realignments,
)
from presemt_tools.structure.learn_transfer import transfer_examples
from presemt_tools.structure.rewrites import WordOrders
from presemt_tools.structure.selector import find_blocks
from presemt_tools.structure.swaps import Swapper
from presemt_tools.structure.templates import Realigner
from presemt_tools.weights import Weights


def learn_structure(
    pairs: Sequence[SentencePair],
    phraser: TemplatePhraser,
    dictionary: Dictionary,
    target: Language,
    settings: TemplateSettings,
    *,
    word_orders_path: Path,
    realignments_path: Path,
    swaps_path: Path,
    choices_path: Path,
) -> None:
    orders = learn_word_orders(pairs)
    write_word_orders(orders, word_orders_path)

    word_orders = WordOrders(orders)
    blocked = [(pair, *find_blocks(phraser(pair.sentence), word_orders, dictionary, Weights())) for pair in pairs]
    templates = learn_realignments((example_of(pair, blocks) for pair, blocks, _ in blocked), settings)
    write_realignments(templates, realignments_path)

    realigner = Realigner(templates)
    realigned = [(pair, realigner(blocks, blanks), blanks) for pair, blocks, blanks in blocked]
    write_chooser([example for each in realigned for example in swap_examples(*each)], swaps_path)

    swapper = Swapper(Chooser(swaps_path))
    ordered = [(pair, swapper(blocks, blanks)) for pair, blocks, blanks in realigned]
    write_chooser(transfer_examples(ordered, target), choices_path)
