"""Making ssel for edges of lemmas from a built pair's files."""

from functools import partial
from pathlib import Path

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.pronouns import Pronouns, read_pronouns
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.batches import Chain
from presemt_tools.pair.built import BuiltPair, Options, Stage
from presemt_tools.ssel.constructions.offers import Offerer
from presemt_tools.ssel.constructions.table import ConstructionTable
from presemt_tools.ssel.reordering.mirror import Mirror
from presemt_tools.ssel.reordering.plain_clauses import PlainClauses
from presemt_tools.ssel.reordering.rewrites import WordOrders, read_word_orders
from presemt_tools.ssel.reordering.swaps import Swapper
from presemt_tools.ssel.reordering.templates import Realigner, read_realignments, sure
from presemt_tools.ssel.transfer.meaning import MeaningKeeper
from presemt_tools.ssel.transfer.negation import NegatorTaker
from presemt_tools.ssel.transfer.quotations import QuotationKeeper
from presemt_tools.ssel.transfer.selector import Reorderer, StructureSelector
from presemt_tools.ssel.transfer.unused_marks import without_marks
from presemt_tools.ssel.transfer.word_transfer import WordTransfer


def structure_selector(pair: BuiltPair, options: Options) -> StructureSelector:
    dictionary, lexicon = pair.dictionary(), pair.lexicon()
    weights, cleaning = pair.weights(options), pair.methods(options).cleaning
    transfer = WordTransfer(lexicon, pair.load(Classifier, "choices"), weights, options.nbest)
    table = pair.load_if_any(ConstructionTable, "constructions")
    pronouns = pair.load_if_any(lambda path: Pronouns(read_pronouns(path)), "pronouns") or Pronouns(())
    take_negators = pair.load_if_any(lambda path: NegatorTaker(Classifier(path)), "negators")
    concord = take_negators.concord if take_negators else {}
    meaning = MeaningKeeper(transfer.classifier, pronouns, concord, weights, options.nbest)
    habits = pair.load_if_any(Classifier, "mirror")
    rearrangers: list[Stage] = [PlainClauses(habits), Mirror(habits)] if habits else []
    unused = pair.load_if_any(lambda path: Language(path).unused_marks, "language")
    drop_marks = partial(without_marks, unused) if unused else None
    return StructureSelector(
        dictionary,
        Chain(QuotationKeeper(lexicon), pair.mender(), drop_marks, take_negators, *rearrangers),
        pair.load(lambda path: WordOrders(read_word_orders(path)), "word-orders"),
        _reorderers(pair, options),
        transfer,
        meaning,
        Offerer(table, meaning, transfer, weights, cleaning) if table else None,
        weights,
        options.nbest,
        pair.pair_offerer(options) if pair.methods(options).has_pairs or pair.memory().recent else None,
    )


def _reorderers(pair: BuiltPair, options: Options) -> list[Reorderer]:
    methods = pair.methods(options)
    reorderers: list[Reorderer] = []
    if methods.uses_patterns:
        reorderers += [pair.load(partial(_pattern_reorderer, pair, methods.cleaning), "patterns", methods.cleaning)]
    if methods.structure in ("templates", "both"):
        # The swaps of a pair of format 1 were learned after all its templates.
        keep = sure if methods.swapping == "on" and pair.format != 1 else list
        variant = methods.context, methods.coverage

        def realigner(path: Path) -> Realigner:
            return Realigner(keep(read_realignments(path)), *variant)

        reorderers += [pair.load(realigner, "realignments", *variant, methods.swapping)]
    elif methods.structure == "examples":
        from presemt_tools.ssel.reordering.examples import ExampleFollower, read_examples

        reorderers += [ExampleFollower(pair.load(read_examples, "examples"), pair.weights(options))]
    if reorderers and methods.swapping == "on":
        reorderers += [pair.load(lambda path: Swapper(Classifier(path)), "swaps")]
    return reorderers


def _pattern_reorderer(pair: BuiltPair, cleaning: str, path: Path) -> Reorderer:
    from presemt_tools.ssel.patterns.distance import Thesaurus, by_vectors
    from presemt_tools.ssel.patterns.reorderer import PatternReorderer
    from presemt_tools.ssel.patterns.table import cleaned, read_patterns
    from presemt_tools.tesel.disambiguation.vectors import Vectors

    by_thesaurus = "thesaurus" in pair.files or ("vectors" not in pair.files and pair.path("thesaurus").exists())
    distance = Thesaurus(pair.path("thesaurus")) if by_thesaurus else by_vectors(pair.load(Vectors, "vectors"))
    return PatternReorderer(cleaned(read_patterns(path), cleaning), distance, pair.dictionary())
