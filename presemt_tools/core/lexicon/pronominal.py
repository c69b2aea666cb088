"""Verbs that the dictionary cites with a reflexive pronoun, since they then mean something else.

    me llamo -> me llamarse<Plain=llamar>        ich freue mich -> ich sich freuen<Plain=freuen> mich

How the dictionary writes the two together is learned from its headwords.
"""

from collections import Counter
from collections.abc import Collection

from presemt_tools.core.grammar.clauses import clauses, with_features
from presemt_tools.core.grammar.pronouns import agrees, is_reflexive
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.edits import with_units
from presemt_tools.core.stream.model import Reading, Sentence, Unit, Word

# The feature that keeps the verb's own lemma.
PLAIN = "Plain"
# In a citation it stands for the verb, as in `_se` and `sich _`.
_VERB = "_"
_LEAST_VERBS = 10


def citations(verbs: Collection[str], reflexives: Collection[str], dictionary: Dictionary) -> dict[str, int]:
    """Each way to cite a verb with one of these pronouns, with the number of verbs that are listed so."""
    counts = Counter(
        citation
        for pronoun in sorted(reflexives)
        for citation in (_VERB + pronoun, f"{_VERB} {pronoun}", f"{pronoun} {_VERB}")
        for verb in verbs
        if "VERB" in dictionary.tags_of(citation.replace(_VERB, verb))
    )
    return {citation: count for citation, count in counts.items() if count >= _LEAST_VERBS}


def with_pronominal_verbs(sentence: Sentence, cited_as: list[str], dictionary: Dictionary) -> Sentence:
    units, words = sentence.units(), sentence.words()
    changes: dict[int, Unit | None] = {}
    for at, word in enumerate(words):
        is_own = word.is_personal and word.tag == "PRON" and is_reflexive(words, at)
        if is_own and (verb := _verb_of(words, at)) is not None:
            readings = [_as_cited(each, cited_as, dictionary) for each in units[verb].readings]
            if readings != list(units[verb].readings):  # The pronoun rules out that it is a noun or the like.
                verbal = tuple([each for each in readings if each.words and each.words[-1].is_verbal])
                changes[verb] = units[verb].with_readings(verbal)
    return with_units(sentence, changes) if changes else sentence


def _verb_of(words: list[Word], pronoun: int) -> int | None:
    """The nearest of its clause, or the one that this only helps, as in `se va a casar`."""
    clause = [at for each in clauses(words) if pronoun in each for at in each]
    verbs = [at for at in clause if words[at].tag == "VERB"]
    # A tagger may call every object pronoun of the first and second person reflexive.
    agreeing = [agrees(words[pronoun], words[at]) for at in clause if words[at].is_finite]
    is_object = bool(agreeing) and True not in agreeing and not words[pronoun].has("Person=3")
    if not verbs or is_object or (pronoun and words[pronoun - 1].tag == "ADP"):
        return None
    verb = min([(abs(at - pronoun), at) for at in verbs])[1]
    for at in verbs if words[verb].is_finite else []:
        if verb < at <= verb + 3 and words[at].feature("VerbForm") in ("Inf", "Ger"):
            return at
    return verb


def _as_cited(reading: Reading, cited_as: list[str], dictionary: Dictionary) -> Reading:
    """Where the pronoun makes no difference the verb stays as it is, and shares all that is learned about it."""
    for citation in cited_as if len(reading.words) == 1 and reading.words[0].tag == "VERB" else []:
        verb = reading.words[0]
        lemma = citation.replace(_VERB, verb.lemma)
        if "VERB" in dictionary.tags_of(lemma):
            plain = dictionary.senses(verb.lemma, "VERB")
            if not plain or not (plain[0].overrides or plain[0].word == dictionary.senses(lemma, "VERB")[0].word):
                return Reading((with_features(verb._replace(lemma=lemma), f"{PLAIN}={verb.lemma}"),), reading.cost)
    return reading
