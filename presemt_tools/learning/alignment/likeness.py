"""What speaks for linking two words before any counting: the dictionary lists them, or they are spelled alike."""

from collections.abc import Iterator
from itertools import product

from presemt_tools.core.grammar.pronouns import may_translate, persona
from presemt_tools.core.lexicon.spelling import similarity
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.alignment.pairs import SentencePair

_LONGEST_TRANSLATION = 4
_LEAST_SIMILARITY = 0.45


def likeness(pair: SentencePair, lexicon: Lexicon) -> list[tuple[int, int, float]]:
    """Source position, target position, and a prior probability that the one translates the other."""
    found: dict[tuple[int, int], float] = {}
    for at, to, prior in (*_listed(pair, lexicon), *_spelled_alike(pair)):
        found[at, to] = max(found.get((at, to), 0.0), round(prior, 3))
    for (at, word), (to, other) in product(enumerate(pair.source), enumerate(pair.target)):
        if word.is_personal and other.is_personal:
            prior = max(found.pop((at, to), 0.0), _same_person(word, other))
            found |= {(at, to): prior} if prior and may_translate(word, other) else {}
    return [(*cell, prior) for cell, prior in sorted(found.items())]


def _same_person(source: Word, target: Word) -> float:
    """The more so in the same role."""
    if not persona(source).of_any_gender().fits(persona(target)):
        return 0.0
    if (source.has(tags.POSSESSIVE)) != (target.has(tags.POSSESSIVE)):
        return 0.1
    cases = source.feature("Case"), target.feature("Case")
    return 0.1 if all(cases) and (cases[0] == "Nom") != (cases[1] == "Nom") else 0.6


def _listed(pair: SentencePair, lexicon: Lexicon) -> Iterator[tuple[int, int, float]]:
    places: dict[str, list[range]] = {}
    for start in range(len(pair.target)):
        texts = {""}
        for end in range(start + 1, min(start + _LONGEST_TRANSLATION, len(pair.target)) + 1):
            spellings = {pair.target[end - 1].small, pair.target_units[end - 1].surface.lower()}
            texts = {f"{text} {spelling}".lstrip() for text in texts for spelling in spellings}
            for text in texts:
                places.setdefault(text, []).append(range(start, end))
    for at, word in enumerate(pair.source):
        surface = pair.source_units[at].surface
        senses = (lexicon.listed(word, surface) + lexicon.dictionary.senses(word.lemma, "")) or lexicon.guesses(word)
        # That a sense is listed says more than its share among the senses does.
        priors = [(sense.word.lemma, sense.probability ** (0.25 if word.is_content else 0.5)) for sense in senses]
        if word.tag == "PROPN":
            priors += [(name, 1.0) for name, _ in lexicon.names(surface)]
        if not word.is_function:
            priors.append((word.lemma, 1.0))
        for text, prior in priors:
            for positions in places.get(text.lower(), ()):
                # The article or particle that a dictionary cites before a word is no part of it.
                first = next((to for to in positions if pair.target[to].is_content), positions.start)
                yield from ((at, to, prior) for to in range(first, positions.stop))


def _spelled_alike(pair: SentencePair) -> Iterator[tuple[int, int, float]]:
    for at, word in enumerate(pair.source):
        for to, other in enumerate(pair.target):
            if word.has(tags.NEGATION) and other.has(tags.NEGATION):
                yield at, to, 0.3
            elif word.tag == other.tag == "PUNCT" and word.features and word.features == other.features:
                yield at, to, 1.0
            elif word.is_content and other.is_content:
                score = similarity(word.lemma, other.lemma)
                if score >= _LEAST_SIMILARITY:
                    yield at, to, score**2
