"""Where a language has capitals, and how it makes them. Each function gives settings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from presemt_tools.core.writing.capitals import ALWAYS, NEVER, has_case, starts_with_capital, with_capital
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.writing.marks import Line, Values, quotations

_LEAST = 3
_MOSTLY, _NEARLY_ALWAYS = 0.7, 0.9
# A start that stays small must be in this share of the sentences, or it may be a web address.
_OFTEN = 0.02
_LONGEST_START = 3


def _first_word(line: Line) -> str:
    return next((token.text for token in line if not token.is_mark), "")


def _habit(words: Iterable[str]) -> str:
    capitals = [starts_with_capital(word) for word in words if has_case(word)]
    if len(capitals) < _LEAST:
        return ""
    share = sum(capitals) / len(capitals)
    return ALWAYS if share >= _NEARLY_ALWAYS else NEVER if share <= 1 - _NEARLY_ALWAYS else ""


def learn_capital_places(pairs: Sequence[tuple[Line, Line]]) -> Values:
    """Whether sentences and quotations start with a capital, where copying the source's would be wrong."""
    firsts = [(_first_word(own), _first_word(other)) for own, other in pairs]
    of_sentences = _habit(own for own, _ in firsts)
    if of_sentences == ALWAYS and _habit(other for _, other in firsts) != NEVER:
        of_sentences = ""
    of_quotations = _habit(
        _first_word(line[start:end])
        for line, _ in pairs
        for _, start, end in quotations(line)
        if start and line[start - 1].is_mark
    )
    habits = {"sentence capitals": of_sentences, "quotation capitals": of_quotations}
    return {name: [habit] for name, habit in habits.items() if habit}


def learn_capital_letters(lines: Sequence[Line], listed: Iterable[str]) -> Values:
    """The starts of words whose capital is not what Unicode makes of their first letter, as `ijIJ`."""
    inside = [*listed, *(token.text for line in lines for token in line[1:])]
    small = {key(word): word for word in inside if word.islower()}
    firsts = [(small.get(key(word), ""), word) for word in map(_first_word, lines) if not word[:3].isupper()]
    firsts = [(own, word) for own, word in firsts if len(own) == len(word)]
    if _habit(word for _, word in firsts) != ALWAYS:
        return {}
    written: dict[str, Counter[str]] = defaultdict(Counter)
    odd = set()
    for own, word in firsts:
        for size in range(1, min(len(own), _LONGEST_START) + 1):
            written[own[:size]][word[:size]] += 1
        places = [at for at, signs in enumerate(zip(with_capital(own), word, strict=False)) if len(set(signs)) > 1]
        if places and places[-1] < _LONGEST_START:
            odd.add((own[: places[-1] + 1], word[: places[-1] + 1]))
    starts = [
        own + word
        for own, word in sorted(odd)
        if written[own][word] >= max(2, _MOSTLY * written[own].total(), _OFTEN * len(firsts) * (own == word))
    ]
    return {"capitals": starts} if starts else {}
