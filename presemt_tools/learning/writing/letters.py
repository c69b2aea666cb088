"""Which signs are letters of a language, and which spelling of a sign is its usual one.

A mark stands beside words that also occur without it; a letter does not. So `'` is a letter in `tz'ikin` and `ja'`
where neither `ikin` nor `ja` is a word, and a mark in `l'eau`. The dictionary's words are taken as they are spelled.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from presemt_tools.core.writing.scripts import ends_sentences, is_unspaced
from presemt_tools.core.writing.signs import APOSTROPHES, LOOKALIKES, is_letter, key
from presemt_tools.core.writing.tokens import Letters, Token, Tokeniser, letter_runs

# A sign is a mark if so many of the words beside it also stand alone.
_FREE_INSIDE, _FREE_AT_EDGE = 0.4, 0.2
# It is no letter if less of its use than this is inside words: full stops in addresses, or spaces left out.
_LEAST_INNER = 0.15
_LEAST_WORDS, _LEAST_SHARE = 2, 0.002
_LEAST_ELIDED = 3
# Two lookalikes are different letters if neither is this rare beside the other, and so few words are spelled both ways.
_RARE, _BOTH_WAYS = 0.03, 0.05
# A text has a usual spelling of a sign if that has this share of the uses.
_USUAL = 0.75
# As in `ch ’ ama` and `ch 'ama`. One that a later apostrophe closes is a quotation mark.
_SET_APART = re.compile(rf"(?<=[^\W\d]) ([{APOSTROPHES}]) ?(?=[^\W\d])(?!.{{1,200}}\S[{APOSTROPHES}](?!\w))")


class Edge(NamedTuple):
    """A word in the text with the signs that touch it on one side."""

    bare: str
    whole: str
    sign: str  # the nearest
    is_clear: bool  # Neither a sentence's end nor a quotation explains the sign.


def learn_letters(lines: Sequence[str], listed: Collection[str]) -> tuple[Letters, set[str]]:
    """The signs that are letters, and the keys of the words with a sign at their edge that is elsewhere a mark."""
    rows = [key(line).split() for line in lines]
    entries = {word for entry in listed for word in key(entry).split()}
    chunks = Counter(chain.from_iterable(rows))
    inner = _inner_letters(chunks, entries)
    cut = Tokeniser(Letters("", inner, ""), (), {}, True)
    free = entries | {chunk for chunk in chunks if _is_bare(chunk)}
    sides: tuple[list[Edge], list[Edge]] = [], []
    for row in rows:
        for chunk, following in pairwise([*row, ""]):
            if not chunk.isalpha() and (spans := list(cut.word_spans(chunk))):
                for side, edge in _edges(chunk, spans[0], spans[-1], following):
                    sides[side].append(edge)
    # What has no sign on one side shows that the word can do without one there.
    first, first_words = _edge_letters(sides[0], free | {edge.bare for edge in sides[1]} - _bares(sides[0]), entries, 0)
    last, last_words = _edge_letters(sides[1], free | _beside_several(sides[1]), entries, -1)
    return Letters(first, inner, last), first_words | last_words


def _is_bare(chunk: str) -> bool:
    return chunk[0].isalnum() and is_letter(chunk[-1])


def _bares(edges: Iterable[Edge]) -> set[str]:
    return {edge.bare for edge in edges}


def _beside_several(edges: Iterable[Edge]) -> set[str]:
    counts = Counter(bare for bare, _ in {(edge.bare, edge.sign) for edge in edges})
    return {bare for bare, count in counts.items() if count > 1}


def _inner_letters(chunks: Counter[str], entries: set[str]) -> str:
    free = set()
    uses: Counter[str] = Counter()
    inside: Counter[str] = Counter()
    parts: dict[str, dict[str, tuple[str, str]]] = defaultdict(dict)  # by sign and word
    for chunk, count in chunks.items():
        runs = list(letter_runs(chunk))
        if len(runs) == 1:
            free.add(chunk[slice(*runs[0])])
        for sign in "" if chunk.isalpha() else chunk:
            uses[sign] += count
        for (start, gap), (after, end) in pairwise(runs):
            halves = chunk[start:gap], chunk[after:end]
            if len(set(chunk[gap:after])) == 1 and not any(half.isdecimal() or is_unspaced(half[0]) for half in halves):
                inside[chunk[gap]] += count * (after - gap)
                parts[chunk[gap]][chunk[runs[0][0] : runs[-1][1]]] = halves
    free |= entries
    least = _LEAST_SHARE * chunks.total()
    cores = {entry[runs[0][0] : runs[-1][1]] for entry in entries if len(runs := list(letter_runs(entry))) > 1}
    letters = ""
    for sign, words in sorted(parts.items()):
        if 2 * len(cores.intersection(words)) > len(words):
            apart = sum(map(free.issuperset, words.values()))
        elif len(words) >= _LEAST_WORDS and inside[sign] >= max(_LEAST_INNER * uses[sign], least):
            apart = sum(max(halves[::-1], key=len) in free for halves in words.values())
        else:
            continue
        letters += sign * (apart < _FREE_INSIDE * len(words))
    return letters


def _edges(chunk: str, first: tuple[int, int], last: tuple[int, int], following: str) -> Iterator[tuple[int, Edge]]:
    if (start := first[0]) and not (bare := chunk[slice(*first)])[0].isdecimal():
        sign = chunk[start - 1]
        signs = chunk[len(chunk[:start].rstrip(sign)) : start]
        yield 0, Edge(bare, signs + bare, sign, not _is_paired(sign))
    if (end := last[1]) < len(chunk) and not (bare := chunk[slice(*last)]).isdecimal():
        sign = chunk[end]
        next_sign = (chunk[end + 1 :] or following)[:1]
        is_clear = bool(next_sign) and next_sign != sign and not (_is_paired(sign) or _is_paired(next_sign))
        yield 1, Edge(bare, bare + sign, sign, is_clear)


def _is_paired(sign: str) -> bool:
    return sign == '"' or unicodedata.category(sign) in ("Ps", "Pe", "Pi", "Pf")


def _edge_letters(edges: Sequence[Edge], free: set[str], entries: set[str], end: int) -> tuple[str, set[str]]:
    """The signs that are always letters at this end of a word, and the words in which others are."""
    by_sign: dict[str, list[Edge]] = defaultdict(list)
    for edge in edges:
        by_sign[edge.sign].append(edge)
    letters, words = "", set()
    for sign, own in sorted(by_sign.items()):
        seen, clear = {edge.whole for edge in own}, Counter(edge.whole for edge in own if edge.is_clear)
        loose = {edge.whole for edge in own if edge.bare in free}
        listed = entries.intersection(clear)
        repeated = {word for word, count in clear.items() if count > 1}
        if len(repeated) < _LEAST_WORDS or len(repeated & loose) >= _FREE_AT_EDGE * len(repeated):
            repeated = set()
        if not repeated and 2 * len(listed - loose) < max(len(listed), 1):
            continue
        if len(loose - entries) < _FREE_AT_EDGE * len(seen) and 2 * len(clear) > len(seen):
            letters += sign
        elif ends_sentences(sign) and end:
            words |= (listed | repeated) - loose
        else:
            words |= (repeated - loose) | {entry for entry in entries if entry[end] == sign and entry.strip(sign)}
    return letters, words


def with_whole_words(text: str, letters: Letters) -> str:
    """Where an apostrophe is a letter inside words, a tokeniser for other languages has often cut them at it."""
    return _SET_APART.sub(r"\1", text) if "'" in letters.inner and "'" not in letters.first else text


def learn_same_signs(texts: Iterable[Iterable[str]], cut: Tokeniser) -> list[str]:
    """Groups of lookalikes, each with the usual one first. Of `texts`, the first that has a usual one decides."""
    found = [Counter(each.text.lower() for line in own for each in cut(line) if not each.is_mark) for own in texts]
    groups = []
    for group in LOOKALIKES:
        having = [{word: n for word, n in own.items() if not set(group).isdisjoint(word)} for own in found]
        shown = [
            (own, {sign: sum(n for word, n in own.items() if sign in word) for sign in group}) for own in having if own
        ]
        clear = [(own, uses) for own, uses in shown if max(uses.values()) >= _USUAL * sum(uses.values())]
        for counts, uses in (clear or shown)[:1]:
            usual = max(group, key=uses.__getitem__)
            same = "".join(
                sign
                for sign in group.replace(usual, "")
                if uses[sign] < _RARE * uses[usual] or _alternates(sign, usual, counts)
            )
            groups += [usual + same] * bool(same)
    return groups


def _alternates(sign: str, usual: str, words: Collection[str]) -> bool:
    both_ways = [word.replace(sign, usual) in words for word in words if sign in word]
    return sum(both_ways) >= _BOTH_WAYS * len(both_ways)


def has_spaces(lines: Iterable[str]) -> bool:
    """Whether spaces part its words: not if its script does without, and few of its runs of letters recur."""
    runs = Counter(line[start:end] for line in lines for start, end in letter_runs(line))
    letters = sum(len(run) * count for run, count in runs.items())
    return 2 * sum(len(run) for run, count in runs.items() if count == 1 and is_unspaced(run[0])) <= letters


def parts_scripts(lines: Iterable[str]) -> bool:
    """Whether a script without spaces mostly has one before digits and the words of other scripts."""
    found = (match for line in lines for match in re.finditer(r"(\S)( ?)[A-Za-z\d]+", line))
    spaces = [bool(match[2]) for match in found if is_unspaced(match[1])]
    return 2 * sum(spaces) > len(spaces)


def learn_elisions(lines: Iterable[Sequence[Token]]) -> list[str]:
    """Words that lose their end before many others, as `l'` does. An apostrophe that is a letter makes none."""
    free: set[str] = set()
    following: dict[str, set[str]] = defaultdict(set)
    for line in lines:
        free.update(key(token.text) for before, token in pairwise([Token(""), *line]) if not before.joins_right)
        for first, mark, second in zip(line, line[1:], line[2:], strict=False):
            if mark.joins_left and mark.joins_right and key(mark.text) == "'" and first.text.islower():
                following[key(first.text) + "'"].add(key(second.text))
    counts = {
        elided: len(words)
        for elided, words in following.items()
        if len(words) >= _LEAST_ELIDED and 2 * sum(word in free and word.isalpha() for word in words) > len(words)
    }
    return sorted(counts, key=lambda elided: (-counts[elided], elided))
