"""Giving the written words their capitals: at the start of a sentence or a quotation, and where the source shouts."""

from collections.abc import Sequence

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.stream.markup import SHOUTED
from presemt_tools.core.stream.model import Unit
from presemt_tools.core.writing.capitals import ALWAYS, AS_SOURCE, Capitals
from presemt_tools.pmg.analysis.sentences import is_shouted
from presemt_tools.tgen.layout import Token
from presemt_tools.tgen.punctuation import opens


def capitalise(tokens: Sequence[Token], units: Sequence[Unit], capitals: Capitals) -> None:
    """A token's `capital` says that the source has one at its place."""
    shouted = is_shouted([unit.surface for unit in units if unit.word.tag != "X"])
    habit = capitals.of_sentences
    for at, token in enumerate(tokens):
        if token.word.tag in ("PUNCT", "SYM"):
            if opens(token.word) and _introduces(tokens[max(at - 2, 0) : at]):
                habit = capitals.of_quotations
            continue
        if (shouted or SHOUTED in token.markup) and not _is_literal(token):
            token.text = capitals.upper(token.text)
        elif (habit == ALWAYS or (habit == AS_SOURCE and token.capital)) and not _keeps_its_case(token):
            token.text = capitals.initial(token.text)
        habit = AS_SOURCE
    for token in tokens:
        if SHOUTED in token.markup:
            token.markup = tuple(entry for entry in token.markup if entry != SHOUTED)


def _introduces(before: Sequence[Token]) -> bool:
    """Only a word and a mark before it tell a quoted sentence from a quoted word."""
    return [token.word.tag == "PUNCT" for token in before] == [False, True] and before[1].word.lemma in (",", ":")


def _keeps_its_case(token: Token) -> bool:
    """Literal text does, and a copied name like `iPhone`."""
    is_copied = bool(token.source and token.text in token.source.surface.split())
    return _is_literal(token) or (is_copied and not token.text.islower())


def _is_literal(token: Token) -> bool:
    """A word that is only not known has the same tag."""
    return token.word.tag == "X" and not (token.mark and len(token.text) > 1 and is_word(token.text))
