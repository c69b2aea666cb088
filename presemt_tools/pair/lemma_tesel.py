"""Making tdis and tord for edges of lemmas from a built pair's files."""

from presemt_tools.core.lm.query import load_model
from presemt_tools.core.settings.methods import Methods
from presemt_tools.core.stream.batches import Chain
from presemt_tools.pair.built import BuiltPair, Options, Stage
from presemt_tools.tesel.disambiguation.collocations import CollocationRanker
from presemt_tools.tesel.disambiguation.disambiguator import Disambiguator, Pass
from presemt_tools.tesel.disambiguation.relations import RelationTable
from presemt_tools.tesel.disambiguation.viterbi import ContextScorer
from presemt_tools.tesel.word_order.gale_shapley import gale_shapley
from presemt_tools.tesel.word_order.index import PhraseIndex
from presemt_tools.tesel.word_order.matching import Matcher
from presemt_tools.tesel.word_order.noun_links import NounLinker
from presemt_tools.tesel.word_order.orderer import Orderer


def tdis(pair: BuiltPair, options: Options) -> Stage:
    def ngrams(key: str) -> ContextScorer:
        return pair.load(lambda path: ContextScorer(load_model(path)), key)

    methods, weights = pair.methods(options), pair.weights(options)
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
            passes = [Pass(RelatednessScorer(pair.load(Vectors, "vectors")), weights.vectors)]
        else:
            passes = [Pass(RelatednessScorer(pair.load(SelfOrganisingMap, "som")), weights.som)]
    if methods.tags == "on":
        passes += [Pass(ngrams("tag-model"), weights.tags, by_tags=True)]
    disambiguate = Disambiguator(passes, options.nbest)
    if not (table := pair.load_if_any(RelationTable, "relations")):
        return disambiguate
    return Chain(CollocationRanker(table, weights, options.nbest), disambiguate)


def _matcher(pair: BuiltPair, methods: Methods) -> Matcher:
    assign = gale_shapley
    if methods.match == "kuhn-munkres":
        from presemt_tools.tesel.word_order.kuhn_munkres import kuhn_munkres as assign
    takes_best = methods.choice == "best"
    return pair.load(
        lambda path: Matcher(PhraseIndex(path), assign, takes_best), "phrases", methods.match, methods.choice
    )


def orderer(pair: BuiltPair, options: Options) -> Orderer:
    methods, weights = pair.methods(options), pair.weights(options)
    matcher = _matcher(pair, methods)
    order = Orderer(matcher, matcher, NounLinker(matcher.index, weights), weights, options.nbest)
    if methods.similarity == "neighbours":
        from presemt_tools.tesel.word_order.neighbours import NeighbourIndex, NeighbourVoter

        order.ask = NeighbourVoter(matcher, pair.load(NeighbourIndex, "neighbours"), weights)
    return order


def composite_orderer(pair: BuiltPair, options: Options) -> Stage | None:
    methods = pair.methods(options)
    if methods.growth == "V0":
        return None
    from presemt_tools.tesel.word_order.composites import CompositeIndex, CompositeMatcher
    from presemt_tools.tesel.word_order.growth import CompositeOrderer

    matcher, variant = _matcher(pair, methods), (methods.growth, methods.match, methods.choice)
    composites = pair.load(
        lambda path: CompositeMatcher(matcher, CompositeIndex(path), methods.growth), "composites", *variant
    )
    return CompositeOrderer(matcher.index, composites, pair.weights(options), options.nbest)
