"""How text is cut into the tokens of the surface language model, for building it and for asking it."""

import re

_TOKEN = re.compile(r"(?<=\w)'\w+|^'\w{1,2}$|0+(?:[.,:]0+)+|\w+|[^\w\s'\"“”„«»‘\0]")
_DIGIT = re.compile(r"\d")


def surface_tokens(text: str) -> list[str]:
    """Small letters, every digit a 0, and no quotation marks, which would only hide a word's neighbours."""
    return _TOKEN.findall(_DIGIT.sub("0", text.lower().replace("’", "'")))
