"""Learning the transfer patterns, over the phrases that pmg and ssel will find at run time."""

from pathlib import Path

from presemt_tools.learning.alignment.words import link_words
from presemt_tools.learning.building.steps.learning import load_phraser
from presemt_tools.learning.building.steps.sentences import Comparer, SentenceFiles, load_lexicon
from presemt_tools.learning.patterns.table import Lesson, learn_patterns, write_patterns
from presemt_tools.learning.patterns.trees import heads_of
from presemt_tools.pair.layout import FILES, REPORT
from presemt_tools.ssel.reordering.rewrites import WordOrders, read_word_orders
from presemt_tools.ssel.transfer.selector import find_blocks


def pattern_table(
    out: Path,
    files: SentenceFiles,
    taggers: tuple[Path, Path],
    chunker: Path,
    words: Path,
    sentences: Path,
    learned: Path,
    phrasing: str,
) -> None:
    lexicon, phraser = load_lexicon(words), load_phraser(learned, phrasing)
    word_orders = WordOrders(read_word_orders(learned / FILES["word-orders"]))
    trees = files.trees(0), files.trees(1)
    comparer = Comparer(taggers, chunker, lexicon, sentences)
    pairs = list(comparer.compared(files.analysed(taggers, retag=True), files.texts_by_line()))
    link_words(pairs)
    lessons = []
    for pair in pairs:
        blocks, _ = find_blocks(phraser(pair.sentence), word_orders, lexicon.dictionary)
        sides = zip(trees, (pair.source_units, pair.target_units), strict=True)
        lessons.append(
            Lesson(pair, blocks, *(heads_of(own[pair.line - 1], units) if own else None for own, units in sides))
        )
    patterns = learn_patterns(lessons)
    write_patterns(patterns, out / FILES["patterns"])
    (out / REPORT).write_text(f"{len(patterns):,} transfer patterns from {len(lessons):,} sentence pairs\n")
