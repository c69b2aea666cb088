"""Writing two words as one where the sentence pairs do: `do not` as `don't`. The search sees them apart."""

from collections.abc import Sequence
from itertools import pairwise

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.stream.markup import SHOUTED
from presemt_tools.core.stream.model import Word
from presemt_tools.tgen.inflector import cased_like
from presemt_tools.tgen.layout import Token

APART = "(apart)"


def group_of(first: str, second: str, is_last: bool = False) -> str:
    """Many words contract only where another follows, so the end of a clause is learned apart."""
    return f"contraction {first.lower()} {second.lower()}{' last' if is_last else ''}"


def ends_clause(words: Sequence[Word], at: int) -> bool:
    return at + 2 >= len(words) or words[at + 2].tag == "PUNCT"


def features_at(words: Sequence[Word], at: int) -> list[str]:
    """About words `at` and the next. The length of a sentence tells speech from prose."""
    following = words[at + 2] if at + 2 < len(words) else Word("", "edge")
    quoted = any(word.has("PunctType=Quot") for word in words[:at])
    return [
        "any",
        f"length {len(words).bit_length()}",
        f"tags {words[at].tag} {words[at + 1].tag}",
        f"then {following.tag} {following.feature('VerbForm')}",
        f"then {following.small}",
        f"after {words[at - 1].tag if at else 'edge'}",
        f"quoted {quoted}",
    ]


def usual_contraction(first: str, second: str, classifier: Classifier) -> str:
    counts = classifier.counts.get(group_of(first, second), {})
    return max(sorted(counts.keys() - {APART}), key=counts.__getitem__, default="")


def contracted(tokens: list[Token], classifier: Classifier) -> list[Token]:
    """Where a word could join either neighbour, the likelier contraction is made."""
    words = [token.word for token in tokens]
    likely = []
    for at, (first, second) in enumerate(pairwise(tokens)):
        group = group_of(first.text, second.text, ends_clause(words, at))
        # A contraction would lose the stress of words in capitals.
        if group in classifier.counts and second.blank == " " and SHOUTED not in second.markup:
            outcomes = classifier.probabilities(group, features_at(words, at))
            if (best := max(outcomes, key=outcomes.__getitem__)) != APART:
                likely.append((outcomes[best], at, best))
    absorbed: set[int] = set()
    for _, at, text in sorted(likely, reverse=True):
        if absorbed.isdisjoint((at, at + 2)):
            tokens[at].text = cased_like(tokens[at].text[0], text)
            tokens[at].markup = tuple(dict.fromkeys(tokens[at].markup + tokens[at + 1].markup))
            absorbed.add(at + 1)
    return [token for at, token in enumerate(tokens) if at not in absorbed] if absorbed else tokens
