"""Inline codes as a segment's text shows them, and putting them into a translation.

    Compra un coche <1>rojo</1>.<2/> Cuesta %d euros.<br3/>Llama al {4}.

`<1>` and `</1>` are a pair, `<2/>` is a mark, and `<br3/>` is a break: the text on its two sides is translated apart.
These are the tags. `%d` and `{4}` are stand-ins, which are part of the sentence as words are.
"""

import re
from collections.abc import Collection, Iterable
from difflib import SequenceMatcher

import regex

TAG = re.compile(r"</?\d+>|<(?:br)?\d+/>")
BREAK = re.compile(r"(<br\d+/>)")
# The placeholders that translate well as they are. Others are shown as a number in braces.
STAND_IN = re.compile(r"%(?:\d+\$|\(\w+\))?\d*(?:\.\d+)?l{0,2}[sdifu]|\{\w+\}")
CODE = re.compile(f"{TAG.pattern}|{STAND_IN.pattern}")
# A word may have the mark of an unknown one.
_UNIT = regex.compile(rf"{CODE.pattern}|[*@#]?\w+(?:['’-]\w+)*|\S")
_MARK_BETWEEN_WORDS = regex.compile(r"(?<=[\w,;:.!?])(?:<\d+/>)+(?=\w)")
_EDGE = re.compile(rf"(?:\s|{TAG.pattern})*")


def opens(tag: str) -> bool:
    return tag[0] == "<" and "/" not in tag


def closes(tag: str) -> bool:
    return tag.startswith("</")


def partner(tag: str) -> str:
    """The other tag of a pair; nothing for any other code."""
    return "<" + tag[2:] if closes(tag) else "</" + tag[1:] if opens(tag) else ""


def untagged(text: str) -> str:
    """The sentence that is translated or learned."""
    return re.sub(" +", " ", TAG.sub("", _MARK_BETWEEN_WORDS.sub(" ", BREAK.sub(" ", text)))).strip()


def has_words(text: str) -> bool:
    return any(map(str.isalpha, CODE.sub("", text)))


def peeled(text: str) -> tuple[str, str, str]:
    """The tags and spaces before a text, the text, and those after. A tag whose partner is inside stays with it."""
    pieces = [piece for piece in re.split(rf"({TAG.pattern}|\s+)", text) if piece]
    inside = [at for at, piece in enumerate(pieces) if not _EDGE.fullmatch(piece)]
    if not inside:
        return text, "", ""
    start, end = inside[0], inside[-1] + 1
    while True:
        partners = {partner(piece) for piece in pieces[start:end] if TAG.fullmatch(piece)}
        needed = [start, end - 1, *(at for at, piece in enumerate(pieces) if piece in partners)]
        if (min(needed), max(needed) + 1) == (start, end):
            return "".join(pieces[:start]), "".join(pieces[start:end]), "".join(pieces[end:])
        start, end = min(needed), max(needed) + 1


def carried(model: str, text: str, wanted: Collection[str]) -> str:
    """`text` with these codes of `model`, each at the matching word or else as far along."""
    units: list[str] = []
    places: list[tuple[str, int, bool]] = []  # a code, the number of units before it, and whether it leans on the next
    for match in _UNIT.finditer(model):
        if (code := match[0]) in wanted:
            follows_space = not model[match.start() - 1 : match.start()].strip()
            follows_leaner = bool(places) and places[-1][1:] == (len(units), True)
            places.append((code, len(units), not closes(code) and (opens(code) or follows_space or follows_leaner)))
        else:
            units.append(code)
    own = list(_UNIT.finditer(text))
    spans = _matching_spans(units, [match[0] for match in own])
    starts, ends = [*(match.start() for match in own), len(text)], [0, *(match.end() for match in own)]
    additions = []
    for code, at, leans_on_next in places:
        if at in (0, len(units)):
            place = len(text) if at else 0
        else:
            place = starts[spans[at][0]] if leans_on_next else ends[spans[at - 1][1]]
        if not TAG.fullmatch(code):
            code = " " * bool(text[place - 1 : place].strip()) + code + " " * text[place : place + 1].isalnum()
        additions.append((place, code))
    additions.sort(key=lambda addition: addition[0])
    for place, code in reversed(additions):
        text = text[:place] + code + text[place:]
    return text


def _matching_spans(units: list[str], others: list[str]) -> list[tuple[int, int]]:
    """For each unit, where it starts and ends among the others."""
    spans = []
    for _, start, end, first, last in SequenceMatcher(None, units, others).get_opcodes():
        size, width = end - start, last - first
        spans += [(first + step * width // size, first - (step + 1) * width // -size) for step in range(size)]
    return spans


def mended(source: str, translation: str) -> str:
    """The translation on one line, with each code of the source once, and with its pairs nested as XML needs."""
    wanted = dict.fromkeys(CODE.findall(source))
    text = re.sub(r"[ \x00-\x1f\x85\u2028\u2029]+", " ", translation).strip()
    text = once_each(text, wanted)
    if missing := wanted.keys() - set(CODE.findall(text)):
        text = carried(source, text, missing)
    return _nested(text, [tag for tag in wanted if opens(tag) and partner(tag) in wanted])


def once_each(text: str, wanted: Collection[str]) -> str:
    """A pair that has come apart spans all its parts."""
    found = [match for match in CODE.finditer(text) if match[0] in wanted]
    kept = {match[0]: match.start() for match in reversed(found)}
    kept |= {match[0]: match.start() for match in found if closes(match[0])}
    return CODE.sub(lambda match: match[0] * (kept.get(match[0], match.start()) == match.start()), text)


def _nested(text: str, pairs: Iterable[str]) -> str:
    """Whichever tag of a pair comes first opens it, and a pair ends no later than the one around it."""
    waiting, stack, ended = set(pairs), [], set()

    def tag_for(match: re.Match[str]) -> str:
        opener = partner(match[0]) if closes(match[0]) else match[0]
        if opener in waiting:
            waiting.remove(opener)
            stack.append(opener)
            return opener
        if opener not in stack:
            return "" if opener in ended else match[0]
        inner = stack[stack.index(opener) :]
        del stack[-len(inner) :]
        ended.update(inner)
        return "".join(map(partner, reversed(inner)))

    return TAG.sub(tag_for, text)
