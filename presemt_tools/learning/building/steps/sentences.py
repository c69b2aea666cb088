"""Reading the sentence pairs, tagging them and looking their words up."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.mending import Mender, read_endings, write_endings
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.edits import whole_line
from presemt_tools.core.stream.model import Sentence, Unit, unit_of
from presemt_tools.core.stream.reader import written_text
from presemt_tools.core.writing.signs import with_single_spaces
from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.documents import read_sides
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.alignment.likeness import likeness
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.stored import store_pairs
from presemt_tools.learning.building.steps.training import read_treebanks
from presemt_tools.learning.classifier import write_classifier
from presemt_tools.learning.corpus.chunker import load_chunker
from presemt_tools.learning.pmg.evidence import Choices, Witness, with_one_finite_verb
from presemt_tools.learning.pmg.retagger import (
    accent_examples,
    analysis_examples,
    class_examples,
    guess_examples,
    write_forms,
)
from presemt_tools.pair.layout import FILES
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.analysis.capitals import write_capitals
from presemt_tools.pmg.analysis.conllu import TAG_MAP_FILE, Tree, nodes_of, read_trees, text_of
from presemt_tools.pmg.analysis.tagger import MORPHS_FILE
from presemt_tools.pmg.analysis.tagmap import TagMap
from presemt_tools.pmg.retagging.candidates import Candidates
from presemt_tools.pmg.retagging.retagger import Context, Retagger, own_words

# More would add little to the retagger.
_MOST_TO_RETAG_FROM, _MOST_TREES = 3000, 1000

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
            read_sides(*self.paths)

    def texts(self) -> list[tuple[str, str]]:
        if len(self.paths) == 1:
            return [(source, target) for _, source, target in read_pairs(self.paths[0], self.codes)]
        sides = (map(text_of, self.trees(side)) if self.are_conllu[side] else self._lines(side) for side in (0, 1))
        return list(zip(*sides, strict=False))

    def texts_by_line(self) -> dict[int, tuple[str, str]]:
        if len(self.paths) == 1:
            return {line: (source, target) for line, source, target in read_pairs(self.paths[0], self.codes)}
        return dict(enumerate(self.texts(), 1))

    def _lines(self, side: int) -> Iterable[str]:
        return read_lines(self.paths[side]) if any(self.are_conllu) else read_sides(*self.paths)[side]

    def trees(self, side: int) -> list[Tree]:
        if len(self.paths) == 1 or not self.are_conllu[side]:
            return []
        return list(read_trees(read_lines(self.paths[side]), str(self.paths[side]), TagMap()))

    def analysed(self, taggers: tuple[Path, Path], retag: bool = False) -> Analysed:
        """The pairs that have text on both sides, so that a half-translated file can be built from.

        With `retag`, CoNLL-U gets the tags of the pair's own tagger, which are those that input will have.
        """
        if len(self.paths) == 1:
            rows, (source, target) = read_pairs(self.paths[0], self.codes), analysers(taggers)
            sources, targets = source.read_all(row[1] for row in rows), target.read_all(row[2] for row in rows)
            found = translated(zip((row[0] for row in rows), sources, targets, strict=True))
        else:
            sides = [self._side(side, analyse, retag) for side, analyse in enumerate(analysers(taggers))]
            if any(self.are_conllu) and len(sides[0]) != len(sides[1]):
                counts = " but ".join(f"{path} has {len(side)}" for path, side in zip(self.paths, sides, strict=True))
                raise PresemtError(f"{counts} sentences; sentence N of one must translate sentence N of the other")
            found = translated(zip(count(1), *sides))
        if not found:
            raise PresemtError(f"{self.paths[0]}: no sentence has a translation yet; translate some, and build again")
        return found

    def with_sources_analysed(self, analyse: Analyser) -> list[tuple[int, list[Sentence], tuple[str, str]]]:
        if len(self.paths) == 1:
            rows = read_pairs(self.paths[0], self.codes)
            sources = analyse.read_all(source for _, source, _ in rows)
            return [(line, own, (source, target)) for own, (line, source, target) in zip(sources, rows, strict=True)]
        return list(zip(count(1), self._side(0, analyse, False), self.texts()))

    def _side(self, side: int, analyse: Analyser, retag: bool) -> list[list[Sentence]]:
        path = self.paths[side]
        if not self.are_conllu[side]:
            return list(analyse.read_all(self._lines(side)))
        if retag and analyse.has_tagger:
            return list(analyse.read_all(map(text_of, self.trees(side))))
        return list(analyse.read_conllu(read_lines(path), str(path)))


def analysers(taggers: tuple[Path, Path]) -> tuple[Analyser, Analyser]:
    return Analyser(taggers[0]), Analyser(taggers[1], titles=False)


def translated(pairs: Iterable[tuple[int, list[Sentence], list[Sentence]]]) -> Analysed:
    whole = ((line, whole_line(source), whole_line(target)) for line, source, target in pairs)
    return [(line, source, target) for line, source, target in whole if source.items and target.items]


def tagged_pairs(
    out: Path,
    sets: Sequence[SentenceFiles],
    taggers: tuple[Path, Path],
    chunker: Path,
    words: Path,
    source_treebanks: Sequence[Path],
) -> None:
    """The part of learning that corrections do not change, so that `presemt learn` need not repeat it."""
    analysed: Analysed = []
    texts: dict[int, Sequence[str]] = {}
    for files in sets:  # The lines are numbered on from one set to the next.
        before = analysed[-1][0] if analysed else 0
        analysed += [(before + line, source, target) for line, source, target in files.analysed(taggers)]
        texts |= {before + line: own for line, own in files.texts_by_line().items()}
    lexicon = load_lexicon(words)
    examples = [source.units() for _, source, _ in analysed]
    for tree in read_treebanks(source_treebanks, [taggers[0] / TAG_MAP_FILE]) if source_treebanks else ():
        examples.append([unit_of(node.form, node.word) for node in nodes_of(tree)])
    is_cut = (taggers[0] / MORPHS_FILE).exists()  # Its lemmas are the dictionary's already.
    write_endings(() if is_cut else chain.from_iterable(examples), lexicon.dictionary, out / FILES["endings"])
    write_capitals(([unit.surface for unit in units] for units in examples), out / FILES["capitals"])
    whole = (units[at] for units in examples[len(analysed) :] or examples for at in own_words(units))
    write_forms(whole, out / FILES["source-forms"])
    comparer = Comparer(taggers, chunker, lexicon, out)
    comparer.learn_retagging(analysed, examples[len(analysed) :])
    store_pairs(comparer.compared(analysed, texts), out)


def plain_pairs(out: Path, sets: Sequence[SentenceFiles], source_tagger: Path) -> None:
    """Where the target language has no tagger, its side is only kept as text."""
    pairs: list[SentencePair] = []
    for files in sets:
        before = pairs[-1].line if pairs else 0
        lines = files.with_sources_analysed(Analyser(source_tagger))
        if not (own := untagged((before + line, source, texts) for line, source, texts in lines)):
            raise PresemtError(f"{files.paths[0]}: no sentence has a translation yet; translate some, and build again")
        pairs += own
    write_capitals(([unit.surface for unit in pair.source_units] for pair in pairs), out / FILES["capitals"])
    store_pairs(pairs, out)


def untagged(lines: Iterable[tuple[int, list[Sentence], Sequence[str]]]) -> list[SentencePair]:
    return [
        SentencePair(line, sentence, [], [], texts=_tidy(texts))
        for line, source, texts in lines
        if (sentence := whole_line(source)).items and texts[1].strip()
    ]


def _tidy(texts: Sequence[str]) -> tuple[str, str]:
    return with_single_spaces(texts[0]), with_single_spaces(texts[1])


def _inside(unit: Unit) -> str:
    """As it would be written inside a sentence. Only a noun may keep a capital there."""
    return unit.surface if unit.word.is_nominal else unit.surface.lower()


def load_lexicon(folder: Path) -> Lexicon:
    return Lexicon(Dictionary(folder / FILES["dictionary"]), Respeller(folder / FILES["respelling"]))


class Comparer:
    """Each side of a pair settles the other's analyses. `folder` has the source's tables from `tagged_pairs`."""

    def __init__(self, taggers: tuple[Path, Path], chunker: Path, lexicon: Lexicon, folder: Path) -> None:
        self._source, self._target = analysers(taggers)
        self._lexicon, self._chunker, self._folder = lexicon, load_chunker(chunker), folder
        self._mend = Mender(lexicon.dictionary, read_endings(folder / FILES["endings"]))
        self._candidates = self._load_candidates()
        self._witness = Witness(lexicon.dictionary)

    def _load_candidates(self) -> Candidates:
        classifier = Classifier(path) if (path := self._folder / FILES["analyses"]).exists() else None
        return Candidates(self._source, self._folder / FILES["source-forms"], self._mend, classifier)

    def _choices(self, source: Sentence, target: Sentence) -> tuple[list[Unit], Choices, Choices]:
        units, others = list(map(self._mend.mended, source.units())), target.units()
        sources, targets = [[unit.word] for unit in units], [[unit.word] for unit in others]
        for at in own_words(units):
            sources[at] += self._candidates.rivals(units[at])
        for to in own_words(others):
            targets[to] += [word for word in self._target.analyses(others[to].surface) if word != others[to].word]
        return units, sources, targets

    def _vouched(self, source: Sentence, target: Sentence) -> Iterator[Unit]:
        """The words that the treebanks lack, as their translations show them to be."""
        units, sources, targets = self._choices(source, target)
        right = self._witness(sources, targets)[0]
        for at in own_words(units):
            if (number := right[at]) is not None and not self._candidates.seen.counts(units[at].surface):
                yield units[at].with_word(sources[at][number])

    def _with_forms(self, units: Iterable[Unit]) -> Candidates:
        draft = self._folder / "draft"  # The table that it replaces is mapped.
        write_forms(units, draft)
        draft.replace(self._folder / FILES["source-forms"])
        return self._load_candidates()

    def learn_retagging(self, analysed: Analysed, trees: Sequence[list[Unit]]) -> None:
        """First which class of word a place calls for, then how far that and the rest outweigh the tagger."""
        path, analysed = self._folder / FILES["analyses"], analysed * self._source.has_tagger
        guesses = list(guess_examples((unit for units in trees[:_MOST_TREES] for unit in units[1:]), self._candidates))
        write_classifier(guesses, path)
        self._candidates = self._load_candidates()
        if trees:
            vouched = [unit for _, source, target in analysed for unit in self._vouched(source, target)]
            # News has few commands and second persons, so the treebanks alone would never favour such a guess.
            guesses += guess_examples((unit.with_surface(_inside(unit)) for unit in vouched), self._candidates)
            self._candidates = self._with_forms([*(units[at] for units in trees for at in own_words(units)), *vouched])
        candidates, analysed = self._candidates, analysed[:_MOST_TO_RETAG_FROM]
        trees = trees[:_MOST_TREES]
        tagged = [self._choices(source, target) for _, source, target in analysed]
        examples = [each for units in trees for each in class_examples(units, candidates, are_checked=True)]
        examples += (each for units, _, _ in tagged for each in class_examples(units, candidates, are_checked=False))
        write_classifier(examples, path)
        classes = Classifier(path)
        for (_, source, _), (units, sources, targets) in zip(analysed, tagged, strict=True):
            right = self._witness(sources, targets)[0]
            examples += analysis_examples(Context(units, candidates, classes), sources, right)
            examples += accent_examples(written_text(source), self._source.tokens, candidates, classes)
        write_classifier(guesses + examples, path)
        self._candidates = self._load_candidates()

    def compared(self, analysed: Analysed, texts: Mapping[int, Sequence[str]]) -> Iterator[SentencePair]:
        retag = Retagger(Classifier(self._folder / FILES["analyses"]), self._candidates)
        for line, source, target in analysed:
            _, sources, targets = self._choices(source, target)
            right_sources, right_targets = self._witness(sources, targets)
            units = (
                unit.with_word(unit.word if right is None else own[right])
                for unit, own, right in zip(retag(source).units(), sources, right_sources, strict=True)
            )
            chosen = [
                unit.with_word(own[right or 0])
                for unit, own, right in zip(target.units(), targets, right_targets, strict=True)
            ]
            chosen = with_one_finite_verb(chosen, targets)
            pair = SentencePair(
                line,
                self._mend(source.with_items(tuple(units))),
                chosen,
                self._chunker([unit.word for unit in chosen]),
            )
            pair.texts = _tidy(texts[line])
            pair.likeness = likeness(pair, self._lexicon)
            yield pair
