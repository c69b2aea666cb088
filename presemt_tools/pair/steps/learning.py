"""Aligning the sentence pairs, and learning the tables of pmg and ssel from them."""

from collections.abc import Callable, Sequence
from itertools import chain
from pathlib import Path

from presemt_tools.alignment.phrases import source_phrases
from presemt_tools.alignment.report import links_row, report
from presemt_tools.analysis.capitals import write_capitals
from presemt_tools.analysis.conllu import TAG_MAP_FILE, nodes_of
from presemt_tools.language import Language
from presemt_tools.lexicon.mending import write_endings
from presemt_tools.pair.layout import FILES, LINKS, REPORT
from presemt_tools.pair.steps.sentences import SentenceFiles, linked, load_lexicon
from presemt_tools.pair.steps.training import read_treebanks
from presemt_tools.phrasing.crf_phraser import CrfPhraser
from presemt_tools.phrasing.learn import learn_templates, write_templates
from presemt_tools.phrasing.learn_crf import train_crf
from presemt_tools.phrasing.phraser import TemplatePhraser, read_templates
from presemt_tools.stream.model import Sentence, unit_of
from presemt_tools.structure.learn import learn_structure
from presemt_tools.structure.learn_templates import TemplateSettings
from presemt_tools.tables import write_table

# Corrections count again, up to twice, while they are too few to be heard among the sentence pairs.
_HEARD, _MOST_REPEATS = 50, 2


def transfer_tables(
    out: Path,
    files: SentenceFiles,
    corrections: Sequence[Sequence[str]],
    taggers: tuple[Path, Path],
    chunker_path: Path,
    target: Path,
    lexicon_folder: Path,
    phrasing: str,
    context: str,
    settings: TemplateSettings,
    source_treebanks: Sequence[Path],
) -> None:
    analysed, lexicon = files.analysed(taggers, more=corrections), load_lexicon(lexicon_folder)
    dictionary = lexicon.dictionary
    examples = [list(source.units()) for _, source, _ in analysed]
    for tree in read_treebanks(source_treebanks, [taggers[0] / TAG_MAP_FILE]) if source_treebanks else ():
        examples.append([unit_of(node.form, node.word) for node in nodes_of(tree)])
    write_endings(chain.from_iterable(examples), dictionary, out / FILES["endings"])
    write_capitals(([unit.surface for unit in units] for units in examples), out / FILES["capitals"])
    pairs = linked(analysed, lexicon, out / FILES["endings"], chunker_path)
    write_table(out / LINKS, "links", "line, source=target words, source, target", map(links_row, pairs))
    (out / REPORT).write_text("".join(line + "\n" for line in report(pairs, lexicon)), encoding="utf-8")

    if corrections:
        pairs += pairs[-len(corrections) :] * min(_MOST_REPEATS, _HEARD // len(corrections))
    paths = {key: out / name for key, name in FILES.items()}
    write_templates(learn_templates(pairs), paths["phraser"])
    train_crf(((pair.source, source_phrases(pair)) for pair in pairs), paths["crf-phraser"])
    learn_structure(pairs, load_phraser(out, phrasing), dictionary, Language(target), settings, context, paths)


def load_phraser(folder: Path, method: str) -> Callable[[Sentence], Sentence]:
    if method == "crf":
        return CrfPhraser(folder / FILES["crf-phraser"])
    return TemplatePhraser(read_templates(folder / FILES["phraser"]), method == "tem-s")
