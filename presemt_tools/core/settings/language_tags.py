"""Telling whether two codes name one language, as `spa`, `es` and `es_MX` do."""

from langcodes import Language


def known(tag: str) -> Language | None:
    """Nothing for a private or made-up code."""
    try:
        language = Language.get(tag)
    except ValueError:
        return None
    is_private = "qaa" <= (language.language or "qaa") <= "qtz" or (language.language or "").startswith("x-")
    return language if language.is_valid() and not is_private else None


def is_language(tag: str, code: str) -> bool:
    """Whatever their regions and scripts."""
    first, second = (each.lower().replace("_", "-").partition("-")[0] for each in (tag, code))
    own, wanted = known(first), known(second)
    if own and wanted:
        return own.prefer_macrolanguage().language == wanted.prefer_macrolanguage().language
    return first == second


def english_name(tag: str) -> str:
    return language.display_name() if (language := known(tag)) else tag


def short_tag(code: str) -> str:
    """As BCP 47 writes it: in two letters, if the language has such a code."""
    language = known(code)
    return language.prefer_macrolanguage().to_tag() if language else code
