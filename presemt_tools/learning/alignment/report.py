"""Telling the user which sentence pairs teach little, and which words the dictionary lacks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import starmap

from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream.model import Unit
from presemt_tools.learning.alignment.pairs import SentencePair

_POORLY_LINKED = 0.5
_NAMED = 12
_FEW_PAIRS, _MANY_UNKNOWN = 300, 0.05


def report(pairs: Sequence[SentencePair], lexicon: Lexicon) -> Iterator[str]:
    content = {pair.line: [at for at, word in enumerate(pair.source) if word.is_content] for pair in pairs}
    linked = [at in pair.links for pair in pairs for at in content[pair.line]]
    yield f"{len(pairs)} sentence pairs; {sum(linked) / max(1, len(linked)):.0%} of their content words are linked"

    shares = {pair.line: pair.closeness for pair in pairs if len(content[pair.line]) > 2}
    if poor := sorted((line for line in shares if shares[line] < _POORLY_LINKED), key=shares.__getitem__):
        lines = ", ".join(map(str, sorted(poor[:_NAMED])))
        yield f"pairs that align badly: {len(poor)} (links.tsv shows how); the lines of the worst: {lines}"

    units = [unit for pair in pairs for unit in pair.source_units if unit.word.tag in ("NOUN", "VERB", "ADJ", "ADV")]
    missing = Counter(unit.word.lemma for unit in units if not lexicon.listed(unit.word, unit.surface))
    coverage = 1 - missing.total() / max(1, len(units))
    yield f"the dictionary covers {coverage:.1%} of their nouns, verbs, adjectives and adverbs"
    if missing:
        yield "it lacks, commonest first: " + ", ".join(lemma for lemma, _ in missing.most_common(_NAMED))
    yield advice(pairs, lexicon)


def advice(pairs: Sequence[SentencePair], lexicon: Lexicon) -> str:
    """What would help most, judged by the share of words that a new text would have and the pair would not know."""
    units = [unit for pair in pairs for unit in pair.source_units if unit.word.tag in ("NOUN", "VERB", "ADJ", "ADV")]
    counts = Counter(unit.word.lemma for unit in units)
    # Words that were seen once stand for those that have not been seen.
    unknown = [unit for unit in units if counts[unit.word.lemma] == 1 and not lexicon.listed(unit.word, unit.surface)]
    if len(pairs) < _FEW_PAIRS:
        return f"next: translate more sentences; the gain is steepest up to {_FEW_PAIRS}"
    if (share := len(unknown) / max(len(units), 1)) > _MANY_UNKNOWN:
        return (
            f"next: add words, or a list of inflected forms; {share:.0%} of a new text's would be unknown "
            "(`presemt learn --suggest TEXT` lists the commonest)"
        )
    return "next: correct translations of your own kind of text (`presemt learn --suggest TEXT` picks the lines)"


def links_row(pair: SentencePair) -> tuple[int, str, str, str]:
    def link(at: int, unit: Unit) -> str:
        linked = {*pair.links.get(at, ()), *(to for source, to in pair.further if source == at)}
        translation = " ".join(pair.target_units[to].surface for to in sorted(linked))
        return "_".join(f"{unit.surface}={translation}".split())

    links = " ".join(starmap(link, enumerate(pair.source_units)))
    return pair.line, links, *pair.texts
