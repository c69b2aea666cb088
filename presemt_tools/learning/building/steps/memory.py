"""Compiling the memory from the sentence pairs and the corrections, with the links that other steps have found."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.edits import whole_line
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.stored import all_pairs, stored_pairs
from presemt_tools.learning.building.corrections import Row
from presemt_tools.learning.phrase_pairs.bitext import Bitext
from presemt_tools.learning.phrase_pairs.links import Aligned, alignments
from presemt_tools.learning.ssel.memory import Link, link, relocated, unlinked, write_memory
from presemt_tools.pair.layout import FILES
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.ssel.phrase_pairs.selector import read_source

# The words of both sides as an aligner had them, and its links.
Linked = tuple[list[str], list[str], list[Link]]


def memory(
    out: Path,
    sentences: Path,
    corrections: Sequence[Path],
    rows: Sequence[Row],
    linked: Path,
    has_pairs: bool,
    tagger: Path,
    language: Path,
) -> None:
    """`linked` is the folder of the step that aligned them: as written if the pair `has_pairs`, else as lemmas."""
    pairs, writing = all_pairs(sentences, corrections), Language(language).writing
    found = dict(_as_written(linked) if has_pairs else map(_as_lemmas, stored_pairs(linked)))
    examples = []
    for pair in pairs:
        source = read_source(pair.sentence)
        examples.append(example := unlinked(source, pair.texts, pair.line, pair.is_correction, writing))
        words, tokens, links = found.get(pair.line, ([], [], []))
        links = relocated(links, tokens, example.token_keys, writing)
        turned = relocated([(to, at) for at, to in links], words, example.word_keys, writing)
        link(example, sorted((at, to) for to, at in turned), source, writing)
    known = {(each.source, each.target) for each in examples if each.is_correction}
    if rest := [row for row in rows if row not in known]:  # too long to learn from
        analyse = Analyser(tagger)
        examples += (unlinked(read_source(whole_line(analyse(row[0]))), row, 0, True, writing) for row in rest)
    write_memory(examples, out / FILES["memory"])


def _as_written(folder: Path) -> Iterator[tuple[int, Linked]]:
    bitext, links = Bitext.load(folder), Aligned.load(folder).to_words
    *_, voted = alignments(links)
    sources, targets, by_pair = links.source[voted], links.target[voted], defaultdict(list)
    columns = bitext.source.pair_of[sources], bitext.source.places[sources], bitext.target.places[targets]
    for number, at, to in zip(*(each.tolist() for each in columns), strict=True):
        by_pair[number].append((at, to))
    for number, (line, source, target) in enumerate(zip(bitext.lines, bitext.sources, bitext.targets, strict=False)):
        yield line, ([word.text for word in source], [word.text for word in target], by_pair[number])


def _as_lemmas(pair: SentencePair) -> tuple[int, Linked]:
    links = [(at, to) for at, own in pair.links.items() for to in own] + pair.further
    return pair.line, (
        [unit.surface for unit in pair.source_units],
        [unit.surface for unit in pair.target_units],
        links,
    )
