"""How text is cut into the tokens of the surface language model, for building it and for asking it."""

import re

from presemt_tools.core.files.words import WORD

_TOKEN = re.compile(rf"(?<=\w)'\w+|^'\w{{1,2}}$|0+(?:[.,:]0+)+|{WORD}|[^\w\s'\"“”„«»‘\0]")
_DIGIT = re.compile(r"\d")

# Words that the corpus has once stand in for all that it lacks, so the model knows where those occur.
RARE_WORD, RARE_NAME = "<rare>", "<name>"


def rare_class(token: str) -> str:
    return RARE_WORD if token.islower() else RARE_NAME


def surface_tokens(text: str) -> list[str]:
    """Every digit is a 0, and there are no quotation marks, which would only hide a word's neighbours.

    The model has them in small letters.
    """
    return [text] if text.isascii() and text.isalpha() else _TOKEN.findall(_DIGIT.sub("0", text.replace("’", "'")))
