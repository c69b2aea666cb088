"""Aligning the sentence pairs, and learning the tables of pmg and ssel from them."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.alignment.files import read_pairs
from presemt_tools.alignment.pairs import SentencePair, whole_line
from presemt_tools.alignment.phrases import source_phrases
from presemt_tools.alignment.report import links_row, report
from presemt_tools.alignment.words import link_words
from presemt_tools.analysis.analyser import Analyser
from presemt_tools.analysis.capitals import write_capitals
from presemt_tools.analysis.conllu import TAG_MAP_FILE, nodes_of
from presemt_tools.errors import PresemtError
from presemt_tools.language import Language
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.lexicon.mending import Mender, read_endings, write_endings
from presemt_tools.lexicon.respelling import Respeller
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.pair.layout import FILES, LINKS, REPORT
from presemt_tools.pair.steps.training import read_treebanks
from presemt_tools.phrasing.chunker import load_chunker
from presemt_tools.phrasing.crf_phraser import CrfPhraser
from presemt_tools.phrasing.learn import learn_templates, write_templates
from presemt_tools.phrasing.learn_crf import train_crf
from presemt_tools.phrasing.phraser import TemplatePhraser
from presemt_tools.stream.model import Sentence, unit_of
from presemt_tools.structure.learn import learn_structure
from presemt_tools.structure.learn_templates import TemplateSettings
from presemt_tools.tables import write_table
from presemt_tools.textfile import read_lines, read_parallel


class SentenceFiles(NamedTuple):
    paths: Sequence[Path]  # one for each side, or one for both
    codes: tuple[list[str], list[str]]

    @property
    def are_conllu(self) -> list[bool]:
        return [".conllu" in path.suffixes for path in self.paths]

    def check(self) -> None:
        if len(self.paths) == 1:
            read_pairs(self.paths[0], self.codes)
        elif not any(self.are_conllu):
            read_parallel(*self.paths)


def transfer_tables(
    out: Path,
    files: SentenceFiles,
    taggers: tuple[Path, Path],
    chunker_path: Path,
    target: Path,
    lexicon_folder: Path,
    phrasing: str,
    context: str,
    settings: TemplateSettings,
    source_treebanks: Sequence[Path],
) -> None:
    analysed = _analysed_pairs(files, Analyser(taggers[0]), Analyser(taggers[1], titles=False))
    if not analysed:
        raise PresemtError(f"{files.paths[0]}: no sentence has a translation yet; translate some, and build again")
    dictionary = Dictionary(lexicon_folder / FILES["dictionary"])
    lexicon = Lexicon(dictionary, Respeller(lexicon_folder / FILES["respelling"]))
    examples = [list(source.units()) for _, source, _ in analysed]
    for tree in read_treebanks(source_treebanks, [taggers[0] / TAG_MAP_FILE]) if source_treebanks else ():
        examples.append([unit_of(node.form, node.word) for node in nodes_of(tree)])
    write_endings(chain.from_iterable(examples), dictionary, out / FILES["endings"])
    write_capitals(([unit.surface for unit in units] for units in examples), out / FILES["capitals"])
    mend, chunker = Mender(dictionary, read_endings(out / FILES["endings"])), load_chunker(chunker_path)
    pairs = [
        SentencePair(
            line, mend(source), list(translation.units()), chunker([unit.word for unit in translation.units()])
        )
        for line, source, translation in analysed
    ]
    link_words(pairs, lexicon)
    write_table(out / LINKS, "links", "line, source=target words, source, target", map(links_row, pairs))
    (out / REPORT).write_text("".join(line + "\n" for line in report(pairs, lexicon)), encoding="utf-8")

    paths = {key: out / name for key, name in FILES.items()}
    templates = learn_templates(pairs)
    write_templates(templates, paths["phraser"])
    train_crf(((pair.source, source_phrases(pair)) for pair in pairs), paths["crf-phraser"])
    phraser = CrfPhraser(paths["crf-phraser"]) if phrasing == "crf" else TemplatePhraser(templates, phrasing == "tem-s")
    learn_structure(pairs, phraser, dictionary, Language(target), settings, context, paths)


def _analysed_pairs(files: SentenceFiles, *analysers: Analyser) -> list[tuple[int, Sentence, Sentence]]:
    """The pairs that have text on both sides, so that a half-translated file can be built from."""
    if len(files.paths) == 1:
        pairs = read_pairs(files.paths[0], files.codes)
        numbered = [(line, analysers[0](source), analysers[1](target)) for line, source, target in pairs]
    else:
        sides = [
            list(analyse.read_conllu(read_lines(path), str(path)) if is_conllu else map(analyse, read_lines(path)))
            for path, is_conllu, analyse in zip(files.paths, files.are_conllu, analysers, strict=True)
        ]
        if any(files.are_conllu) and len(sides[0]) != len(sides[1]):
            counts = " but ".join(f"{path} has {len(side)}" for path, side in zip(files.paths, sides, strict=True))
            raise PresemtError(f"{counts} sentences; sentence N of one must translate sentence N of the other")
        numbered = [(line, source, target) for line, (source, target) in enumerate(zip(*sides, strict=False), 1)]
    whole = ((line, whole_line(source), whole_line(target)) for line, source, target in numbered)
    return [(line, source, target) for line, source, target in whole if source.items and target.items]
