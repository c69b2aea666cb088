"""Giving stems and affixes the tags and features of the words that they are linked to in the sentence pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from presemt_tools.core.grammar.clauses import is_negator, with_features
from presemt_tools.core.lexicon.spelling import similarity
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Sentence, Word
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.words import link_words
from presemt_tools.learning.segmentation.learn import Morphology
from presemt_tools.pmg.analysis.morphs import spellings

# These say what a word means, and so hold for its translations too.
_MEANING = ("Person", "Number", "Polarity", "PronType", "Poss", "PossNumber", "Reflex", "NameType")
_MOSTLY, _NEARLY_ALWAYS = 0.6, 0.8
_DENYING = ("VERB", "AUX", "PART", "ADV")
_LEAST_LINKS = 3
_LISTED = 0.7


def take_tags(
    morphology: Morphology, sides: Iterable[tuple[Sentence, Sentence]], translations: Mapping[str, set[str]]
) -> None:
    """`sides` has each sentence as it is cut so far, and its tagged translation."""
    pairs = [SentencePair(0, own, other.units(), ()) for own, other in sides]
    for pair in pairs:
        pair.likeness = list(_priors(pair, translations))
    link_words(pairs)
    partners: dict[str, list[Word | None]] = defaultdict(list)
    for pair in pairs:
        for at, word in enumerate(pair.source):
            partners[word.lemma].append(pair.target[pair.main_word(at)] if at in pair.links else None)
    negative = _negative_words(pairs)
    for affix in filter(lambda lemma: Word(lemma, "PART").is_affix, partners):
        if affix in negative:
            morphology.affixes[affix] = Word(affix, "PART", (tags.NEGATION,))
        elif (model := _usual(partners[affix], share_linked=0.3)) and model.is_function:
            morphology.affixes[affix] = model._replace(lemma=affix)
    for lemma in partners.keys() - {each.lemma for own in morphology.stems.values() for each in own}:
        if not Word(lemma, "PART").is_affix and (model := _usual(partners[lemma], least=1)):
            morphology.stems[spellings(lemma)[0]][Word(lemma if model.tag == "PROPN" else lemma.lower(), model.tag)] = (
                0.5
            )
    for spelling, own in morphology.stems.items():
        morphology.stems[spelling] = {
            with_features(word, tags.NEGATION) if word.lemma in negative and word.tag in _DENYING else word: weight
            for word, weight in _reweighed(own, partners, translations)
        }


def _negative_words(pairs: Sequence[SentencePair]) -> set[str]:
    """Those that are hardly seen but with a negative translation. Each next one must explain sentences of its own."""
    seen = Counter(lemma for pair in pairs for lemma in {word.lemma for word in pair.source})
    negations = [{word.lemma for word in pair.source} for pair in pairs if any(map(is_negator, pair.target))]
    negated = Counter(lemma for lemmas in negations for lemma in lemmas)
    found: set[str] = set()
    for lemma in sorted(negated, key=lambda each: (-negated[each], each)):
        is_alone = sum(lemma in lemmas and found.isdisjoint(lemmas) for lemmas in negations) > negated[lemma] / 2
        found.update(
            [lemma]
            * (negated[lemma] > _NEARLY_ALWAYS * (seen[lemma] + 0.5) and negated[lemma] >= _LEAST_LINKS and is_alone)
        )
    return found


def _priors(pair: SentencePair, translations: Mapping[str, set[str]]) -> Iterator[tuple[int, int, float]]:
    for at, word in enumerate(pair.source):
        for to, other in enumerate(pair.target):
            if other.small in translations.get(word.lemma, ()):
                yield at, to, _LISTED
            elif (likeness := similarity(word.lemma, other.lemma)) > _MOSTLY and not other.is_function:
                yield at, to, likeness


def _usual(partners: Sequence[Word | None], share_linked: float = 0.0, least: int = _LEAST_LINKS) -> Word | None:
    """The commonest tag of the partners, with the features of meaning that most of those with that tag have."""
    linked = [word for word in partners if word and word.tag not in ("PUNCT", "SYM", "X")]
    if len(linked) < max(least, share_linked * len(partners)):
        return None
    tag = Counter(word.tag for word in linked).most_common(1)[0][0]
    counts = Counter(feature for word in linked for feature in word.features if feature.partition("=")[0] in _MEANING)
    usual = sorted(feature for feature, count in counts.items() if count > _MOSTLY * len(linked))
    if tag not in ("PRON", "DET") or not any(each.startswith(("Person", "PronType")) for each in usual):
        usual = [each for each in usual if each.startswith(("Polarity", "PronType"))]
    return Word("", tag, tuple(usual))


def _reweighed(
    words: Mapping[Word, float], partners: Mapping[str, Sequence[Word | None]], translations: Mapping[str, set[str]]
) -> Iterator[tuple[Word, float]]:
    """The words of one spelling. A listed one keeps its tag, unless it turns out to be a function word."""
    total, done = sum(words.values()), set[str]()
    for word, weight in words.items():
        own = partners.get(word.lemma, ())
        model = _usual(own, share_linked=0.3, least=_LEAST_LINKS if word.lemma in translations else 1)
        votes = sum(each is not None and tags.family(each.tag) == tags.family(word.tag) for each in own)
        is_closed = bool(model and (model.is_function or model.features))
        if model and word.lemma not in done and (is_closed or word.lemma not in translations):
            lemma = word.lemma.capitalize() if model.tag == "PROPN" else word.lemma
            yield model._replace(lemma=lemma), total + len(own)
        elif not model and word.lemma not in translations and len(own) >= 2 * _LEAST_LINKS:
            yield word._replace(tag="PART"), weight  # Frequent, and translated by nothing.
        is_kept = word.lemma in translations or not own or (not model and len(own) < 2 * _LEAST_LINKS)
        if is_kept and not (model and is_closed and model.tag == word.tag):
            yield word, weight + votes
        done.add(word.lemma)
