"""Aligning the sentence pairs, and learning the tables of pmg and ssel from them."""

from pathlib import Path

from presemt_tools import tags
from presemt_tools.alignment.pairs import SentencePair, whole_line
from presemt_tools.alignment.words import link_words
from presemt_tools.analysis.analyser import Analyser
from presemt_tools.errors import PresemtError
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.pair.layout import FILES
from presemt_tools.phrasing.chunker import GrammarChunker
from presemt_tools.phrasing.learn import learn_templates, write_templates
from presemt_tools.phrasing.phraser import TemplatePhraser
from presemt_tools.structure.learn import learn_structure
from presemt_tools.structure.learn_templates import TemplateSettings
from presemt_tools.tables import write_table
from presemt_tools.textfile import read_parallel

REPORT = "report.txt"
LINKS = "links.tsv"


def transfer_tables(
    out: Path,
    sentences: tuple[Path, Path],
    taggers: tuple[Path, Path],
    grammar: Path,
    dictionary_path: Path,
    settings: TemplateSettings,
) -> None:
    source, target = Analyser(taggers[0]), Analyser(taggers[1], titles=False)
    chunker, dictionary = GrammarChunker(grammar), Dictionary(dictionary_path)
    pairs = []
    for number, (original, translation) in enumerate(zip(*read_parallel(*sentences), strict=True), 1):
        if original.strip() and translation.strip():
            units = list(whole_line(target(translation)).units())
            pairs.append(
                SentencePair(number, whole_line(source(original)), units, chunker([unit.word for unit in units]))
            )
    if not pairs:
        raise PresemtError(f"{sentences[0]} and {sentences[1]}: no line has text in both; translate some sentences")
    link_words(pairs, dictionary)
    write_table(out / LINKS, "links", "line, source=target words", ((pair.line, _links(pair)) for pair in pairs))

    templates = learn_templates(pairs)
    write_templates(templates, out / FILES["phraser"])
    learn_structure(
        pairs,
        TemplatePhraser(templates),
        dictionary,
        target.language,
        settings,
        word_orders_path=out / FILES["word-orders"],
        realignments_path=out / FILES["realignments"],
        swaps_path=out / FILES["swaps"],
        choices_path=out / FILES["choices"],
    )
    linked = [at in pair.links for pair in pairs for at, word in enumerate(pair.source) if word.tag in tags.CONTENT]
    share = sum(linked) / max(1, len(linked))
    (out / REPORT).write_text(f"{len(pairs)} sentence pairs; {share:.0%} of their content words are linked\n")


def _links(pair: SentencePair) -> str:
    def translation(at: int) -> str:
        return "_".join(pair.target_units[to].surface for to in pair.links.get(at, ()))

    return " ".join(f"{unit.surface}={translation(at)}" for at, unit in enumerate(pair.source_units))
