"""Where a language puts capitals, and how it makes them: `ǁaub` is `ǁAub`, `ijs` is `IJs`, and Georgian has none."""

import re

from presemt_tools.core.writing.settings import Settings

AS_SOURCE, ALWAYS, NEVER = HABITS = "source", "always", "never"
# Not a word that starts with a digit, but a number with a unit or an ending.
_NUMBER = re.compile(r"\W*\d(?![^\W\d]{3})")


def _first_with_case(text: str) -> int | None:
    """Unicode gives Georgian letters capitals, but no word starts with one. `title` knows that."""
    return next((at for at, sign in enumerate(text) if sign.title() != sign.lower()), None)


def has_case(text: str) -> bool:
    return _first_with_case(text) is not None


def starts_with_capital(text: str) -> bool:
    at = _first_with_case(text)
    return at is not None and not text[at].islower()


def with_capital(text: str) -> str:
    at = _first_with_case(text)
    return text if at is None or _NUMBER.match(text) else text[:at] + text[at].title() + text[at + 1 :]


class Capitals:
    def __init__(self, settings: Settings) -> None:
        self.of_sentences = settings.choice("spelling", "sentence capitals", HABITS)
        self.of_quotations = settings.choice("spelling", "quotation capitals", HABITS)
        pairs = [(each[: len(each) // 2], each[len(each) // 2 :]) for each in settings.words("spelling", "capitals")]
        self._starts = sorted((pair for pair in pairs if pair[0]), key=lambda pair: -len(pair[0]))
        self._letters = {ord(small): own for small, own in pairs if len(small) == 1 and own != small}
        self._bare = {ord(sign): bare for sign, bare in settings.pairs("spelling", "bare capitals").items()}

    def initial(self, text: str) -> str:
        """As a sentence's first word."""
        own = (capital + text[len(small) :] for small, capital in self._starts if text.startswith(small))
        return next(own, None) or with_capital(text)

    def upper(self, text: str) -> str:
        return text.translate(self._letters).upper().translate(self._bare) if has_case(text) else text
