"""Aligning the sentence pairs, and learning the tables of pmg and ssel from them."""

from collections.abc import Callable, Sequence
from pathlib import Path

from presemt_tools.alignment.freedom import doubt_free_translations
from presemt_tools.alignment.phrases import source_phrases
from presemt_tools.alignment.report import links_row, report
from presemt_tools.alignment.stored import stored_pairs
from presemt_tools.alignment.words import link_by_habits
from presemt_tools.building.steps.sentences import load_lexicon
from presemt_tools.files.tables import write_table
from presemt_tools.pair.layout import FILES, LINKS, REPORT
from presemt_tools.phrasing.crf_phraser import CrfPhraser
from presemt_tools.phrasing.learn import learn_templates, write_templates
from presemt_tools.phrasing.learn_crf import train_crf
from presemt_tools.phrasing.phraser import TemplatePhraser, read_templates
from presemt_tools.reordering.learn_templates import TemplateSettings
from presemt_tools.settings.language import Language
from presemt_tools.stream.model import Sentence
from presemt_tools.transfer.learn import learn_structure

# Corrections count again, up to twice, while they are too few to be heard among the sentence pairs.
_HEARD, _MOST_REPEATS = 50, 2


def transfer_tables(
    out: Path,
    sentences: Path,
    corrections: Sequence[Path],
    target: Path,
    lexicon_folder: Path,
    phrasing: str,
    context: str,
    settings: TemplateSettings,
) -> None:
    own, lexicon = list(stored_pairs(sentences)), load_lexicon(lexicon_folder)
    corrected = [pair for part in corrections for pair in stored_pairs(part, own[-1].line)]
    pairs = own + corrected
    link_by_habits(pairs)
    write_table(out / LINKS, "links", "line, source=target words, source, target", map(links_row, pairs))
    (out / REPORT).write_text("".join(line + "\n" for line in report(pairs, lexicon)), encoding="utf-8")

    if corrected:
        doubt_free_translations(corrected, own, lexicon)
        pairs += corrected * min(_MOST_REPEATS, _HEARD // len(corrected))
    paths = {key: out / name for key, name in FILES.items()}
    write_templates(learn_templates(pairs), paths["phraser"])
    # A phraser that the pair does not use is not worth the wait for a correction.
    crf_pairs = pairs if phrasing == "crf" else own
    train_crf(((pair.source, source_phrases(pair)) for pair in crf_pairs), paths["crf-phraser"])
    learn_structure(pairs, load_phraser(out, phrasing), lexicon.dictionary, Language(target), settings, context, paths)


def load_phraser(folder: Path, method: str) -> Callable[[Sentence], Sentence]:
    if method == "crf":
        return CrfPhraser(folder / FILES["crf-phraser"])
    return TemplatePhraser(read_templates(folder / FILES["phraser"]), method == "tem-s")
