"""A built pair, which makes the stages. Imports and files wait until a stage needs them, so start-up is short."""

from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from presemt_tools.pair import layout
from presemt_tools.stream.model import Sentence
from presemt_tools.stream.ranking import NBEST
from presemt_tools.weights import Weights, read_weights

if TYPE_CHECKING:
    from presemt_tools.analysis.analyser import Analyser

Stage = Callable[[Sentence], Sentence]
Model = TypeVar("Model")


class Options(NamedTuple):
    nbest: int = NBEST
    marks: bool = False
    phrasing: str = "tem-s"
    structure: str = "templates"
    weights: Weights | None = None  # in place of the pair's own


class BuiltPair:
    """`files` names stand-ins for the pair's own files, by the keys of layout.FILES."""

    def __init__(self, name: str | None = None, files: Mapping[str, Path] | None = None) -> None:
        self._name, self._files = name, files or {}
        self._models: dict[str, Any] = {}

    @cached_property
    def folder(self) -> Path:
        folder = layout.find_pair(self._name)
        layout.read_manifest(folder)
        return folder

    def path(self, key: str) -> Path:
        return self._files.get(key) or self.folder / layout.FILES[key]

    def _load(self, load: Callable[[Path], Model], key: str) -> Model:
        """Tuning makes the stages many times, over the same models."""
        if key not in self._models:
            self._models[key] = load(self.path(key))
        model: Model = self._models[key]
        return model

    def weights(self, options: Options) -> Weights:
        return options.weights or self._load(read_weights, "weights")

    def analyser(self) -> "Analyser":
        from presemt_tools.analysis.analyser import Analyser

        return self._load(Analyser, "tagger")

    def phraser(self, options: Options) -> Stage:
        from presemt_tools.phrasing.phraser import TemplatePhraser, read_templates

        return TemplatePhraser(read_templates(self.path("phraser")), one_case=options.phrasing == "tem-s")

    def pmg(self, options: Options) -> Callable[[str], list[Sentence]]:
        analyser, phraser = self.analyser(), self.phraser(options)
        return lambda line: list(map(phraser, analyser(line)))

    def ssel(self, options: Options) -> Stage:
        from presemt_tools.lexicon.dictionary import Dictionary
        from presemt_tools.lexicon.mending import Mender, read_endings
        from presemt_tools.lexicon.respelling import Respeller
        from presemt_tools.lexicon.unknown import Lexicon
        from presemt_tools.structure.chooser import Chooser
        from presemt_tools.structure.rewrites import WordOrders, read_word_orders
        from presemt_tools.structure.selector import StructureSelector
        from presemt_tools.structure.swaps import Swapper
        from presemt_tools.structure.templates import Realigner, read_realignments
        from presemt_tools.structure.transfer import Transfer

        dictionary = self._load(Dictionary, "dictionary")
        lexicon = self._load(lambda path: Lexicon(dictionary, Respeller(path)), "respelling")
        return StructureSelector(
            dictionary,
            self._load(lambda path: Mender(dictionary, read_endings(path)), "endings"),
            self._load(lambda path: WordOrders(read_word_orders(path)), "word-orders"),
            [
                self._load(lambda path: Realigner(read_realignments(path)), "realignments"),
                self._load(lambda path: Swapper(Chooser(path)), "swaps"),
            ]
            if options.structure == "templates"
            else [],
            Transfer(lexicon, self._load(Chooser, "choices"), self.weights(options), options.nbest),
            self.weights(options),
            options.nbest,
        )

    def tdis(self, options: Options) -> Stage:
        from presemt_tools.equivalents.disambiguator import Disambiguator
        from presemt_tools.equivalents.viterbi import ContextScorer
        from presemt_tools.lm.query import load_model

        heads, lemmas = (
            self._load(lambda path: ContextScorer(load_model(path)), key) for key in ("head-model", "lemma-model")
        )
        return Disambiguator(heads, lemmas, self.weights(options), options.nbest)

    def tord(self, options: Options) -> Stage:
        from presemt_tools.equivalents.index import PhraseIndex
        from presemt_tools.equivalents.matching import Matcher
        from presemt_tools.equivalents.orderer import Orderer

        matcher = self._load(lambda path: Matcher(PhraseIndex(path)), "phrases")
        return Orderer(matcher, self.weights(options), options.nbest)

    def tesel(self, options: Options) -> Stage:
        tdis, tord = self.tdis(options), self.tord(options)
        return lambda sentence: tord(tdis(sentence))

    def tgen(self, options: Options) -> Callable[[Sentence], str]:
        from presemt_tools.generation.frames import Frames
        from presemt_tools.generation.generator import Generator
        from presemt_tools.generation.inflector import Inflector
        from presemt_tools.generation.paradigms import Paradigms
        from presemt_tools.language import Language
        from presemt_tools.lm.query import load_model

        inflector = self._load(
            lambda path: Inflector(Paradigms(path), self._load(Frames, "frames"), Language(self.path("language"))),
            "forms",
        )
        model = self._load(load_model, "surface-model")
        return Generator(inflector, model, self.weights(options), options.nbest, options.marks)

    def after_pmg(self, options: Options) -> Callable[[list[Sentence]], str]:
        ssel, tesel, tgen = self.ssel(options), self.tesel(options), self.tgen(options)
        return lambda sentences: "".join([tgen(tesel(ssel(sentence))) for sentence in sentences])

    def pipeline(self, options: Options) -> Callable[[str], str]:
        """From a line of source text to its translation."""
        pmg, rest = self.pmg(options), self.after_pmg(options)
        return lambda line: rest(pmg(line))
