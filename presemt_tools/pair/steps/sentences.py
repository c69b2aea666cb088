"""Reading the sentence pairs, tagging them and linking their words."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from presemt_tools.alignment.files import read_pairs
from presemt_tools.alignment.pairs import SentencePair, whole_line
from presemt_tools.alignment.words import link_words
from presemt_tools.analysis.analyser import Analyser
from presemt_tools.analysis.conllu import Tree, read_trees, text_of
from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.errors import PresemtError
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.lexicon.mending import Mender, read_endings
from presemt_tools.lexicon.respelling import Respeller
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.pair.layout import FILES
from presemt_tools.phrasing.chunker import load_chunker
from presemt_tools.stream.model import Sentence
from presemt_tools.textfile import read_lines, read_parallel

Analysed = list[tuple[int, Sentence, Sentence]]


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

    def trees(self, side: int) -> list[Tree]:
        if len(self.paths) == 1 or not self.are_conllu[side]:
            return []
        return list(read_trees(read_lines(self.paths[side]), str(self.paths[side]), TagMap()))

    def analysed(self, taggers: tuple[Path, Path], retag: bool = False, more: Sequence[Sequence[str]] = ()) -> Analysed:
        """The pairs that have text on both sides, so that a half-translated file can be built from.

        With `retag`, CoNLL-U gets the tags of the pair's own tagger, which are those that input will have.
        `more` pairs of texts are numbered on from the last line.
        """
        analysers = Analyser(taggers[0]), Analyser(taggers[1], titles=False)
        if len(self.paths) == 1:
            pairs = read_pairs(self.paths[0], self.codes)
            numbered = [(line, analysers[0](source), analysers[1](target)) for line, source, target in pairs]
        else:
            sides = [self._side(side, analyse, retag) for side, analyse in enumerate(analysers)]
            if any(self.are_conllu) and len(sides[0]) != len(sides[1]):
                counts = " but ".join(f"{path} has {len(side)}" for path, side in zip(self.paths, sides, strict=True))
                raise PresemtError(f"{counts} sentences; sentence N of one must translate sentence N of the other")
            numbered = [(line, source, target) for line, (source, target) in enumerate(zip(*sides, strict=False), 1)]
        after = numbered[-1][0] + 1 if numbered else 1
        numbered += [(line, analysers[0](pair[0]), analysers[1](pair[1])) for line, pair in enumerate(more, after)]
        whole = ((line, whole_line(source), whole_line(target)) for line, source, target in numbered)
        if not (found := [(line, source, target) for line, source, target in whole if source.items and target.items]):
            raise PresemtError(f"{self.paths[0]}: no sentence has a translation yet; translate some, and build again")
        return found

    def _side(self, side: int, analyse: Analyser, retag: bool) -> list[list[Sentence]]:
        path = self.paths[side]
        if not self.are_conllu[side]:
            return list(map(analyse, read_lines(path)))
        if retag and analyse.has_tagger:
            return [analyse(text_of(tree)) for tree in self.trees(side)]
        return list(analyse.read_conllu(read_lines(path), str(path)))


def load_lexicon(folder: Path) -> Lexicon:
    return Lexicon(Dictionary(folder / FILES["dictionary"]), Respeller(folder / FILES["respelling"]))


def linked(analysed: Analysed, lexicon: Lexicon, endings: Path, chunker_path: Path) -> list[SentencePair]:
    mend, chunker = Mender(lexicon.dictionary, read_endings(endings)), load_chunker(chunker_path)
    pairs = [
        SentencePair(line, mend(source), list(target.units()), chunker([unit.word for unit in target.units()]))
        for line, source, target in analysed
    ]
    link_words(pairs, lexicon)
    return pairs
