"""A built pair, which makes the stages. Imports and files wait until a stage needs them, so start-up is short."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from presemt_tools.core.settings.methods import Methods, read_methods
from presemt_tools.core.settings.weights import FIXED_IN_FORMAT_1, Weights, default_weights, read_weights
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
    from presemt_tools.ssel.transfer.selector import Reorderer, StructureSelector
    from presemt_tools.tesel.word_order.matching import Matcher
    from presemt_tools.tesel.word_order.orderer import Orderer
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
        self._name, self._files = name, files or {}
        self._models: dict[tuple[str, ...], Any] = {}

    @cached_property
    def folder(self) -> Path:
        folder = layout.find_pair(self._name)
        layout.read_manifest(folder)
        return folder

    def reopened(self, is_rebuilt: bool) -> "BuiltPair":
        """Unless it `is_rebuilt`, only its glossary has changed, and the models that do not hold that are kept."""
        pair = BuiltPair(str(self.folder), self._files)
        pair._models = {key: own for key, own in self._models.items() if not (is_rebuilt or key[0] in _WITH_GLOSSARY)}
        return pair

    def path(self, key: str) -> Path:
        if key in self._files:
            return self._files[key]
        path = self.folder / layout.FILES[key]
        if key in Methods().extra_models() and not path.exists():
            raise PresemtError(f"{path}: only built on demand; run `presemt build --all` for {self.folder.name}")
        return path

    def _load(self, load: Callable[[Path], Model], key: str, *variant: str) -> Model:
        """Tuning makes the stages many times, over the same models."""
        if (key, *variant) not in self._models:
            self._models[(key, *variant)] = load(self.path(key))
        model: Model = self._models[(key, *variant)]
        return model

    @cached_property
    def _format(self) -> int:
        """0 where flags name a stage's files and there is no pair."""
        try:
            return int(layout.read_manifest(self.folder)["format"])
        except PresemtError:
            return 0

    def _load_if_any(self, load: Callable[[Path], Model], key: str) -> Model | None:
        """For the files that came with format 2, and that only edges of lemmas need."""
        is_due = self._format > 1 and (key not in _OF_LEMMAS or self.methods(Options()).has_lemmas)
        return self._load(load, key) if key in self._files or is_due else None

    def methods(self, options: Options) -> Methods:
        try:
            self.path("methods")
        except PresemtError:  # Flags may name all of a stage's files; if they do not, the next file reports it.
            return Methods(**dict(options.methods))
        return self._load(read_methods, "methods")._replace(**dict(options.methods))

    def weights(self, options: Options) -> Weights:
        def read(path: Path) -> Weights:
            defaults = default_weights(self.methods(Options()))
            return read_weights(path, defaults._replace(**FIXED_IN_FORMAT_1) if self._format == 1 else defaults)

        return options.weights or self._load(read, "weights")

    def analyser(self) -> "Analyser":
        return self._load(self._open_analyser, "tagger")

    def _open_analyser(self, folder: Path) -> "Analyser":
        from presemt_tools.core.classifier.model import Chooser
        from presemt_tools.pmg.analysis.analyser import Analyser, Second
        from presemt_tools.pmg.analysis.capitals import Recaser
        from presemt_tools.pmg.retagging.accents import AccentRestorer
        from presemt_tools.pmg.retagging.candidates import Candidates
        from presemt_tools.pmg.retagging.retagger import Retagger

        analyser = Analyser(folder)
        analyser.second = Second(Recaser(self.path("capitals"), analyser.analyses))
        if chooser := self._load_if_any(Chooser, "analyses"):
            candidates = Candidates(analyser, self.path("source-forms"), self._mender(), chooser)
            analyser.second = Second(
                analyser.second.recase, AccentRestorer(chooser, candidates), Retagger(chooser, candidates)
            )
        return analyser

    def phraser(self, options: Options) -> Stage:
        if not self.methods(Options()).has_lemmas:  # Phrases are learned from the target's.
            return Chain()
        method = self.methods(options).phrasing
        if method == "crf":
            from presemt_tools.pmg.phrasing.crf_phraser import CrfPhraser

            return self._load(CrfPhraser, "crf-phraser")
        from presemt_tools.pmg.phrasing.phraser import TemplatePhraser, read_templates

        return TemplatePhraser(read_templates(self.path("phraser")), one_case=method == "tem-s")

    def pmg(self, options: Options) -> Callable[[str], list[Sentence]]:
        analyser, phraser = self.analyser(), self.phraser(options)
        return lambda line: list(map(phraser, analyser(line)))

    def _dictionary(self) -> "Dictionary":
        from presemt_tools.core.lexicon.dictionary import Dictionary

        return self._load(lambda path: Dictionary(path, self.path("glossary")), "dictionary")

    def _mender(self) -> "Mender":
        from presemt_tools.core.lexicon.mending import Mender, read_endings

        return self._load(lambda path: Mender(self._dictionary(), read_endings(path)), "endings")

    def lexicon(self) -> "Lexicon":
        from presemt_tools.core.lexicon.respelling import Respeller
        from presemt_tools.core.lexicon.unknown import Lexicon

        has_compounds = self.methods(Options()).has_lemmas and self._mender().has_compounds
        return self._load(lambda path: Lexicon(self._dictionary(), Respeller(path), has_compounds), "respelling")

    def memory(self) -> "Memory":
        from presemt_tools.ssel.memory.store import Memory

        recent = self.path("recent") if "recent" in self._files or "memory" not in self._files else None
        return self._load(lambda path: Memory(path, recent), "memory")

    def ssel(self, options: Options) -> "StructureSelector | PhrasePairSelector":
        """Without the memory's whole sentences, which pipeline.py puts before it."""
        edges, own = self.methods(options).edges, self.methods(Options()).edges
        if own not in (edges, "both"):
            raise PresemtError(f"{self.folder}: built with `edges = {own}`; name `{edges}` in its recipe's [methods]")
        return self._pair_selector(options) if edges == "pairs" else self._structure_selector(options)

    def _pair_offerer(self, options: Options) -> "PhrasePairOfferer":
        from presemt_tools.core.settings.language import Language
        from presemt_tools.ssel.memory.phrases import RecentPhrasePairs
        from presemt_tools.ssel.phrase_pairs.offers import PhrasePairOfferer
        from presemt_tools.ssel.phrase_pairs.table import PhrasePairTable

        names = self._load(lambda path: Language(path).writing.names, "language", "names")
        built = self._load(PhrasePairTable, "phrase-pairs") if self.methods(options).has_pairs else None
        memory = self.memory()
        table = built if built and not (memory.recent or memory.forgotten) else RecentPhrasePairs(built, memory)
        return PhrasePairOfferer(table, self.lexicon(), names, self.weights(options))

    def _pair_selector(self, options: Options) -> "PhrasePairSelector":
        from presemt_tools.ssel.phrase_pairs.jumps import JumpModel
        from presemt_tools.ssel.phrase_pairs.selector import PhrasePairSelector

        offerer, weights = self._pair_offerer(options), self.weights(options)
        jumps = None if self.methods(options).structure == "none" else self._load(JumpModel, "jumps")
        return PhrasePairSelector(offerer, jumps, weights, options.nbest)

    def _structure_selector(self, options: Options) -> "StructureSelector":
        from presemt_tools.core.classifier.model import Chooser
        from presemt_tools.core.grammar.pronouns import Pronouns, read_pronouns
        from presemt_tools.core.settings.language import Language
        from presemt_tools.ssel.constructions.table import ConstructionTable
        from presemt_tools.ssel.reordering.mirror import Mirror
        from presemt_tools.ssel.reordering.plain_clauses import PlainClauses
        from presemt_tools.ssel.reordering.rewrites import WordOrders, read_word_orders
        from presemt_tools.ssel.transfer.meaning import MeaningKeeper
        from presemt_tools.ssel.transfer.negation import NegatorTaker
        from presemt_tools.ssel.transfer.offers import Offerer
        from presemt_tools.ssel.transfer.quotations import QuotationKeeper
        from presemt_tools.ssel.transfer.selector import StructureSelector
        from presemt_tools.ssel.transfer.unused_marks import without_marks
        from presemt_tools.ssel.transfer.word_transfer import WordTransfer

        dictionary, lexicon = self._dictionary(), self.lexicon()
        weights, cleaning = self.weights(options), self.methods(options).cleaning
        transfer = WordTransfer(lexicon, self._load(Chooser, "choices"), weights, options.nbest)
        table = self._load_if_any(ConstructionTable, "constructions")
        pronouns = self._load_if_any(lambda path: Pronouns(read_pronouns(path)), "pronouns") or Pronouns(())
        take_negators = self._load_if_any(lambda path: NegatorTaker(Chooser(path)), "negators")
        concord = take_negators.concord if take_negators else {}
        meaning = MeaningKeeper(transfer.chooser, pronouns, concord, weights, options.nbest)
        habits = self._load_if_any(Chooser, "mirror")
        rearrangers: list[Stage] = [PlainClauses(habits), Mirror(habits)] if habits else []
        unused = self._load_if_any(lambda path: Language(path).unused_marks, "language")
        drop_marks = partial(without_marks, unused) if unused else None
        return StructureSelector(
            dictionary,
            Chain(QuotationKeeper(lexicon), self._mender(), drop_marks, take_negators, *rearrangers),
            self._load(lambda path: WordOrders(read_word_orders(path)), "word-orders"),
            self._reorderers(options),
            transfer,
            meaning,
            Offerer(table, meaning, transfer, weights, cleaning) if table else None,
            weights,
            options.nbest,
            self._pair_offerer(options) if self.methods(options).has_pairs or self.memory().recent else None,
        )

    def _reorderers(self, options: Options) -> list["Reorderer"]:
        from presemt_tools.core.classifier.model import Chooser
        from presemt_tools.ssel.reordering.swaps import Swapper
        from presemt_tools.ssel.reordering.templates import Realigner, read_realignments, sure

        methods = self.methods(options)
        reorderers: list[Reorderer] = []
        if methods.uses_patterns:
            reorderers += [self._load(partial(self._pattern_reorderer, methods.cleaning), "patterns", methods.cleaning)]
        if methods.structure in ("templates", "both"):
            # The swaps of a pair of format 1 were learned after all its templates.
            keep = sure if methods.swapping == "on" and self._format != 1 else list
            variant = methods.context, methods.coverage

            def realigner(path: Path) -> Realigner:
                return Realigner(keep(read_realignments(path)), *variant)

            reorderers += [self._load(realigner, "realignments", *variant, methods.swapping)]
        elif methods.structure == "examples":
            from presemt_tools.ssel.reordering.examples import ExampleFollower, read_examples

            reorderers += [ExampleFollower(self._load(read_examples, "examples"), self.weights(options))]
        if reorderers and methods.swapping == "on":
            reorderers += [self._load(lambda path: Swapper(Chooser(path)), "swaps")]
        return reorderers

    def _pattern_reorderer(self, cleaning: str, path: Path) -> "Reorderer":
        from presemt_tools.ssel.patterns.distance import Thesaurus, by_vectors
        from presemt_tools.ssel.patterns.reorderer import PatternReorderer
        from presemt_tools.ssel.patterns.table import cleaned, read_patterns
        from presemt_tools.tesel.disambiguation.vectors import Vectors

        by_thesaurus = "thesaurus" in self._files or ("vectors" not in self._files and self.path("thesaurus").exists())
        distance = Thesaurus(self.path("thesaurus")) if by_thesaurus else by_vectors(self._load(Vectors, "vectors"))
        return PatternReorderer(cleaned(read_patterns(path), cleaning), distance, self._dictionary())

    def tdis(self, options: Options) -> Stage:
        from presemt_tools.core.lm.query import load_model
        from presemt_tools.tesel.disambiguation.company import CompanyRanker
        from presemt_tools.tesel.disambiguation.disambiguator import Disambiguator, Pass
        from presemt_tools.tesel.disambiguation.relations import RelationTable
        from presemt_tools.tesel.disambiguation.viterbi import ContextScorer

        def ngrams(key: str) -> ContextScorer:
            return self._load(lambda path: ContextScorer(load_model(path)), key)

        methods, weights = self.methods(options), self.weights(options)
        if not methods.has_lemmas:
            return Chain()
        if methods.disambiguation == "ngram":
            passes = [
                Pass(ngrams("head-model"), weights.heads, heads_only=True),
                Pass(ngrams("lemma-model"), weights.lemmas),
            ]
        else:
            from presemt_tools.tesel.disambiguation.relatedness import RelatednessScorer
            from presemt_tools.tesel.disambiguation.som import SelfOrganisingMap
            from presemt_tools.tesel.disambiguation.vectors import Vectors

            if methods.disambiguation == "vectors":
                passes = [Pass(RelatednessScorer(self._load(Vectors, "vectors")), weights.vectors)]
            else:
                passes = [Pass(RelatednessScorer(self._load(SelfOrganisingMap, "som")), weights.som)]
        if methods.tags == "on":
            passes += [Pass(ngrams("tag-model"), weights.tags, by_tags=True)]
        disambiguate = Disambiguator(passes, options.nbest)
        if not (table := self._load_if_any(RelationTable, "relations")):
            return disambiguate
        return Chain(CompanyRanker(table, weights, options.nbest), disambiguate)

    def _matcher(self, methods: Methods) -> "Matcher":
        from presemt_tools.tesel.word_order.gale_shapley import gale_shapley
        from presemt_tools.tesel.word_order.index import PhraseIndex
        from presemt_tools.tesel.word_order.matching import Matcher

        assign = gale_shapley
        if methods.match == "kuhn-munkres":
            from presemt_tools.tesel.word_order.kuhn_munkres import kuhn_munkres as assign
        takes_best = methods.choice == "best"
        return self._load(
            lambda path: Matcher(PhraseIndex(path), assign, takes_best), "phrases", methods.match, methods.choice
        )

    def orderer(self, options: Options) -> "Orderer":
        from presemt_tools.tesel.word_order.noun_links import NounLinker
        from presemt_tools.tesel.word_order.orderer import Orderer
        from presemt_tools.tesel.word_order.verb_forms import FormAdviser

        methods, weights = self.methods(options), self.weights(options)
        matcher = self._matcher(methods)
        forms, links = FormAdviser(matcher.index, weights, options.nbest), NounLinker(matcher.index, weights)
        order = Orderer(matcher, matcher, forms, links, weights, options.nbest)
        if methods.similarity == "neighbours":
            from presemt_tools.tesel.word_order.neighbours import NeighbourIndex, NeighbourVoter

            order.ask = NeighbourVoter(matcher, self._load(NeighbourIndex, "neighbours"), weights)
        return order

    def composite_orderer(self, options: Options) -> Stage | None:
        methods = self.methods(options)
        if methods.growth == "V0":
            return None
        from presemt_tools.tesel.word_order.composites import CompositeIndex, CompositeMatcher
        from presemt_tools.tesel.word_order.growth import CompositeOrderer

        matcher, variant = self._matcher(methods), (methods.growth, methods.match, methods.choice)
        composites = self._load(
            lambda path: CompositeMatcher(matcher, CompositeIndex(path), methods.growth), "composites", *variant
        )
        return CompositeOrderer(matcher.index, composites, self.weights(options), options.nbest)

    def tord(self, options: Options) -> Stage:
        if not self.methods(options).has_lemmas:
            from presemt_tools.core.lm.query import load_model
            from presemt_tools.tesel.word_order.function_words import FunctionWordProposer, read_function_words

            table, model = self._load(read_function_words, "function-words"), self._load(load_model, "surface-model")
            return FunctionWordProposer(table, model, self.weights(options)) if options.nbest > 1 else Chain()
        order = self.orderer(options)
        return Chain(self.composite_orderer(options), order)

    def tesel(self, options: Options) -> Stage:
        return Chain(self.tdis(options), self.tord(options))

    def tgen(self, options: Options) -> "Generator":
        from presemt_tools.core.classifier.model import Chooser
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

        inflector = self._load(
            lambda path: Inflector(Paradigms(path), self._load(Frames, "frames"), Language(self.path("language"))),
            "forms",
        )
        weights = self.weights(options)
        methods, classes, pieces = self.methods(options), None, None
        if methods.has_pairs:
            classes = self._load(
                lambda path: WordClasses(path, self.path("coarse-model"), self.path("fine-model")), "classes"
            )
        if methods.pieces == "on":
            pieces = self._load(lambda path: PieceModel(path, self.path("piece-model")), "pieces")
        corpus, sentences = self._load(load_model, "surface-model"), self._load_if_any(load_model, "sentence-model")
        models = SurfaceModels(corpus, sentences, classes, pieces, weights)
        contractions = self._load_if_any(Chooser, "contractions")
        forms = self._load_if_any(lambda path: ClauseForms(Chooser(path)), "clauses")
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
