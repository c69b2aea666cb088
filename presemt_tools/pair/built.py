"""A built pair, which makes the stages. Imports and files wait until a stage needs them, so start-up is short."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from presemt_tools.core.settings.methods import Methods, read_methods
from presemt_tools.core.settings.weight_files import FIXED_IN_FORMAT_1, read_weights
from presemt_tools.core.settings.weights import Weights, default_weights
from presemt_tools.core.stream.batches import Chain
from presemt_tools.core.stream.model import Sentence
from presemt_tools.core.stream.ranking import NBEST
from presemt_tools.errors import PresemtError
from presemt_tools.pair import layout

if TYPE_CHECKING:
    from presemt_tools.core.lexicon.dictionary import Dictionary
    from presemt_tools.core.lexicon.mending import Mender
    from presemt_tools.core.lexicon.unknown import Lexicon
    from presemt_tools.pmg.analysis.analyser import Analyser
    from presemt_tools.ssel.memory.store import Memory
    from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
    from presemt_tools.ssel.phrase_pairs.selector import PhrasePairSelector
    from presemt_tools.ssel.transfer.selector import StructureSelector
    from presemt_tools.tgen.generator import Generator

Stage = Callable[[Sentence], Sentence]
Model = TypeVar("Model")
_WITH_GLOSSARY = ("dictionary", "endings", "respelling", "patterns", "tagger")
_OF_LEMMAS = ("analyses", "contractions", "clauses")


class Options(NamedTuple):
    nbest: int = NBEST
    marks: bool = False
    for_apertium: bool = False
    methods: tuple[tuple[str, str], ...] = ()  # those that differ from the pair's own
    weights: Weights | None = None  # in place of the pair's own
    candidates: int = 0  # If any, the pipeline lists so many translations in place of one.
    as_json: bool = False  # The pipeline writes what `--json` does.
    from_apertium: bool = False  # The pipeline reads deformatted text, as `pmg --input apertium` does.


class BuiltPair:
    """`files` names stand-ins for the pair's own files, by the keys of layout.FILES."""

    def __init__(self, name: str | None = None, files: Mapping[str, Path] | None = None) -> None:
        self._name, self.files = name, files or {}
        self._models: dict[tuple[str, ...], Any] = {}

    @cached_property
    def folder(self) -> Path:
        folder = layout.find_pair(self._name)
        layout.read_manifest(folder)
        return folder

    def reopened(self, is_rebuilt: bool) -> "BuiltPair":
        """Unless it `is_rebuilt`, only its glossary has changed, and the models that do not hold that are kept."""
        pair = BuiltPair(str(self.folder), self.files)
        pair._models = {key: own for key, own in self._models.items() if not (is_rebuilt or key[0] in _WITH_GLOSSARY)}
        return pair

    def path(self, key: str) -> Path:
        if key in self.files:
            return self.files[key]
        path = self.folder / layout.FILES[key]
        if key in Methods().extra_models() and not path.exists():
            raise PresemtError(f"{path}: only built on demand; run `presemt build --all` for {self.folder.name}")
        return path

    def load(self, load: Callable[[Path], Model], key: str, *variant: str) -> Model:
        """Tuning makes the stages many times, over the same models."""
        if (key, *variant) not in self._models:
            self._models[(key, *variant)] = load(self.path(key))
        model: Model = self._models[(key, *variant)]
        return model

    @cached_property
    def format(self) -> int:
        """0 where flags name a stage's files and there is no pair."""
        try:
            return int(layout.read_manifest(self.folder)["format"])
        except PresemtError:
            return 0

    def load_if_any(self, load: Callable[[Path], Model], key: str) -> Model | None:
        """For the files that came with format 2, and that only edges of lemmas need."""
        is_due = self.format > 1 and (key not in _OF_LEMMAS or self.methods(Options()).has_lemmas)
        return self.load(load, key) if key in self.files or is_due else None

    def methods(self, options: Options) -> Methods:
        try:
            self.path("methods")
        except PresemtError:  # Flags may name all of a stage's files; if they do not, the next file reports it.
            return Methods(**dict(options.methods))
        return self.load(read_methods, "methods")._replace(**dict(options.methods))

    def weights(self, options: Options) -> Weights:
        def read(path: Path) -> Weights:
            defaults = default_weights(self.methods(Options()))
            return read_weights(path, defaults._replace(**FIXED_IN_FORMAT_1) if self.format == 1 else defaults)

        return options.weights or self.load(read, "weights")

    def analyser(self) -> "Analyser":
        return self.load(self._open_analyser, "tagger")

    def _open_analyser(self, folder: Path) -> "Analyser":
        from presemt_tools.core.classifier.model import Classifier
        from presemt_tools.pmg.analysis.analyser import Analyser, Second
        from presemt_tools.pmg.analysis.capitals import Recaser
        from presemt_tools.pmg.retagging.accents import AccentRestorer
        from presemt_tools.pmg.retagging.candidates import Candidates
        from presemt_tools.pmg.retagging.retagger import Retagger

        analyser = Analyser(folder)
        analyser.second = Second(Recaser(self.path("capitals"), analyser.analyses))
        if classifier := self.load_if_any(Classifier, "analyses"):
            candidates = Candidates(analyser, self.path("source-forms"), self.mender(), classifier)
            analyser.second = Second(
                analyser.second.recase, AccentRestorer(classifier, candidates), Retagger(classifier, candidates)
            )
        return analyser

    def phraser(self, options: Options) -> Stage:
        if not self.methods(Options()).has_lemmas:  # Phrases are learned from the target's.
            return Chain()
        method = self.methods(options).phrasing
        if method == "crf":
            from presemt_tools.pmg.phrasing.crf_phraser import CrfPhraser

            return self.load(CrfPhraser, "crf-phraser")
        from presemt_tools.pmg.phrasing.phraser import TemplatePhraser, read_templates

        return TemplatePhraser(read_templates(self.path("phraser")), one_case=method == "tem-s")

    def pmg(self, options: Options) -> Callable[[str], list[Sentence]]:
        analyser, phraser = self.analyser(), self.phraser(options)
        return lambda line: list(map(phraser, analyser(line)))

    def dictionary(self) -> "Dictionary":
        from presemt_tools.core.lexicon.dictionary import Dictionary

        return self.load(lambda path: Dictionary(path, self.path("glossary")), "dictionary")

    def mender(self) -> "Mender":
        from presemt_tools.core.lexicon.mending import Mender, read_endings

        return self.load(lambda path: Mender(self.dictionary(), read_endings(path)), "endings")

    def lexicon(self) -> "Lexicon":
        from presemt_tools.core.lexicon.respelling import Respeller
        from presemt_tools.core.lexicon.unknown import Lexicon

        has_compounds = self.methods(Options()).has_lemmas and self.mender().has_compounds
        return self.load(lambda path: Lexicon(self.dictionary(), Respeller(path), has_compounds), "respelling")

    def memory(self) -> "Memory":
        from presemt_tools.ssel.memory.store import Memory

        recent = self.path("recent") if "recent" in self.files or "memory" not in self.files else None
        return self.load(lambda path: Memory(path, recent), "memory")

    def ssel(self, options: Options) -> "StructureSelector | PhrasePairSelector":
        """Without the memory's whole sentences, which pipeline.py puts before it."""
        edges, own = self.methods(options).edges, self.methods(Options()).edges
        if own not in (edges, "both"):
            raise PresemtError(f"{self.folder}: built with `edges = {own}`; name `{edges}` in its recipe's [methods]")
        if edges == "pairs":
            return self._pair_selector(options)
        from presemt_tools.pair.lemma_ssel import structure_selector

        return structure_selector(self, options)

    def pair_offerer(self, options: Options) -> "PhrasePairOfferer":
        from presemt_tools.core.settings.language import Language
        from presemt_tools.ssel.memory.phrases import RecentPhrasePairs
        from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
        from presemt_tools.ssel.phrase_pairs.table import PhrasePairTable

        names = self.load(lambda path: Language(path).writing.names, "language", "names")
        built = self.load(PhrasePairTable, "phrase-pairs") if self.methods(options).has_pairs else None
        memory = self.memory()
        table = built if built and not (memory.recent or memory.forgotten) else RecentPhrasePairs(built, memory)
        return PhrasePairOfferer(table, self.lexicon(), names, self.weights(options))

    def _pair_selector(self, options: Options) -> "PhrasePairSelector":
        from presemt_tools.core.lm.joint import JointModel
        from presemt_tools.ssel.phrase_pairs.selector import PhrasePairSelector

        offerer, weights = self.pair_offerer(options), self.weights(options)
        jumps = None if self.methods(options).structure == "none" else self.load(JointModel, "joint-model")
        return PhrasePairSelector(offerer, jumps, weights, options.nbest)

    def tdis(self, options: Options) -> Stage:
        if not self.methods(options).has_lemmas:
            return Chain()
        from presemt_tools.pair.lemma_tesel import tdis

        return tdis(self, options)

    def tord(self, options: Options) -> Stage:
        if not self.methods(options).has_lemmas:
            from presemt_tools.core.lm.query import load_model
            from presemt_tools.tesel.word_order.function_words import FunctionWordProposer, read_function_words

            table, model = self.load(read_function_words, "function-words"), self.load(load_model, "surface-model")
            return FunctionWordProposer(table, model, self.weights(options)) if options.nbest > 1 else Chain()
        from presemt_tools.pair.lemma_tesel import composite_orderer, orderer

        order = orderer(self, options)
        return Chain(composite_orderer(self, options), order)

    def tesel(self, options: Options) -> Stage:
        return Chain(self.tdis(options), self.tord(options))

    def tgen(self, options: Options) -> "Generator":
        from presemt_tools.core.classifier.model import Classifier
        from presemt_tools.core.lm.classes import WordClasses
        from presemt_tools.core.lm.pieces import PieceModel
        from presemt_tools.core.lm.query import load_model
        from presemt_tools.core.settings.language import Language
        from presemt_tools.tgen.clause_forms import ClauseForms
        from presemt_tools.tgen.frames import Frames
        from presemt_tools.tgen.generator import Generator
        from presemt_tools.tgen.inflector import Inflector
        from presemt_tools.tgen.models import SurfaceModels
        from presemt_tools.tgen.paradigms import Paradigms

        inflector = self.load(
            lambda path: Inflector(Paradigms(path), self.load(Frames, "frames"), Language(self.path("language"))),
            "forms",
        )
        weights = self.weights(options)
        methods, classes, pieces, joint = self.methods(options), None, None, None
        if methods.has_pairs:
            classes = self.load(lambda path: WordClasses(path, self.path("class-model")), "classes")
        if methods.pieces == "on":
            pieces = self.load(lambda path: PieceModel(path, self.path("piece-model")), "pieces")
        corpus, sentences = self.load(load_model, "surface-model"), self.load_if_any(load_model, "sentence-model")
        if not methods.has_lemmas:
            from presemt_tools.core.lm.joint import JointModel
            from presemt_tools.tgen.joint import JointScorer

            joint = JointScorer(self.load(JointModel, "joint-model"), weights)
        models = SurfaceModels(corpus, sentences, classes, pieces, weights, joint)
        contractions = self.load_if_any(Classifier, "contractions")
        forms = self.load_if_any(lambda path: ClauseForms(Classifier(path)), "clauses")
        return Generator(
            inflector, models, contractions, forms, weights, options.nbest, options.marks, options.for_apertium
        )

    def pipeline(self, options: Options) -> Callable[[str], str]:
        """From a line of source text to its translation."""
        translate = self.batch_pipeline(options)
        return lambda line: translate([line])[0]

    def batch_pipeline(self, options: Options) -> Callable[[Sequence[str]], list[str]]:
        from presemt_tools.pair.pipeline import Pipeline, Watched

        stages = Watched(self).kept(lambda pair: Pipeline(pair, options))
        return lambda lines: stages()(lines)
