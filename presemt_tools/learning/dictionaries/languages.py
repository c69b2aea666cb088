"""Finding a recipe's languages among a file's writing systems, language tags or column headers."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from presemt_tools.core.settings.language_tags import is_language, known
from presemt_tools.errors import PresemtError
from presemt_tools.learning.dictionaries.names import key_of

Codes = tuple[Sequence[str], Sequence[str]]

# Writing systems that hold sound, and not spelling.
_UNWRITTEN = ("fonipa", "audio", "zxxx", "x-etic", "x-emic")
_TAG = re.compile(r"[a-z]{2,3}(?:-(?:[a-z]{2}|[a-z]{4}|\d{3}|x(?:-\w+)+))*")
_REMARK = re.compile(r"\s*\(.*\)$")


def tidy_tag(tag: str) -> str:
    return tag.strip().lower().replace("_", "-")


def is_written(tag: str) -> bool:
    return not any(mark in tag.lower() for mark in _UNWRITTEN)


def variants(present: Sequence[str], own: Sequence[str], other: Sequence[str]) -> list[str]:
    """The file's tags for one side, best first. Another script, or the other side's region, is none of them."""
    own, other = (list(map(tidy_tag, each)) for each in (own, other))
    wanted = {part for code in own for part in code.split("-")[1:]}
    scripts = {part for part in wanted if len(part) == 4}

    def fits(tag: str) -> bool:
        tag = tidy_tag(tag)
        in_other_script = scripts and any(len(part) == 4 and part not in scripts for part in tag.split("-")[1:])
        is_theirs = tag in other and tag not in own
        is_ours = any(is_language(tag, code) or tag.endswith(f"-x-{code}") for code in own)
        return is_ours and not (in_other_script or is_theirs)

    def rank(tag: str) -> tuple[int, int]:
        parts = set(tidy_tag(tag).split("-")[1:])
        return -len(parts & wanted), len(parts - wanted) if wanted else 0

    return sorted(filter(fits, present), key=rank)


def writing_system(used: Iterable[str], codes: Codes, place: object, role: str) -> str:
    """The file's tag for the language of `codes[0]`; else its only tag, unless that is another known language."""
    own, other = codes
    ranked = [each for each, _ in Counter(used).most_common() if each and is_written(each)]
    if found := [each for each in ranked if tidy_tag(each) in own] or variants(ranked, own, other):
        return found[0]
    if not ranked:
        return ""
    is_theirs = bool(variants(ranked, other, own))
    is_another = bool(known(ranked[0]) and any(map(known, own))) or (len(own) > 1 and role == "glosses")
    if is_theirs or is_another or not all(is_language(each, ranked[0]) for each in ranked):
        raise PresemtError(
            f"{place}: its {role} are in {', '.join(sorted(ranked))}, not in {(own or ['one language'])[0]}; "
            + "if it goes the other way, write `reverse=yes` after it; else " * is_theirs
            + "give the file's own code after the language in the recipe, as in `language = xyz xy`"
        )
    return ranked[0]


def header_tag(header: str) -> str:
    """The language tag that a column's header may be, as `en-US` or `English (US)` is; else the empty string."""
    tag = tidy_tag(_REMARK.sub("", header))
    return tag if _TAG.fullmatch(tag) else key_of("languages", tag)


def language_columns(headers: Sequence[str], codes: Codes) -> tuple[list[int], list[int]]:
    """For each side, the columns that are named after its language, best first."""
    tags = [header_tag(header) or header_tag(header.replace(" ", "-")) for header in headers]
    # `no` and `id` mostly head a row's number, so a code that is a column's name as well comes last.
    present = sorted(filter(None, tags), key=lambda tag: bool(key_of("columns", tag)))
    source, target = ([tags.index(tag) for tag in variants(present, *each)] for each in (codes, codes[::-1]))
    return source, target
