"""Tagging with a table of stems and affixes. Each affix becomes a word of its own, or a feature of its stem.

^evlerde/ev<NOUN>$ ^evlerde/-ler<PART>$ ^evlerde/-de<ADP>$      in a source language
^evlerde/ev<NOUN><Affix=-ler,-de>$                              in the target of an installed pair of format 2
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.letters import small_spellings
from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.stream.model import UNANALYSED, Word
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.core.stream.tags import NAME_STEM
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.names import NAME, stem_of
from presemt_tools.core.writing.signs import APOSTROPHES, key
from presemt_tools.pmg.analysis.cutting import ANY, Cut, Cutter
from presemt_tools.pmg.analysis.tagger import MORPHS_FILE, Token

KIND = "morphs"
# The table's keys are these, the first three before a spelling.
STEM, FORM, AFFIX, SETTINGS, ALTERNATING = "stem ", "form ", "affix ", "settings", "alternating letters"
AS_FEATURES, WITHOUT_SPACES = "affixes are features", "no spaces"
DOUBLED = "-(twice)"
_LONGEST_UNSPACED = 16
_UNKNOWN_LETTER = 14.0


def word_spans(text: str, writing: Writing) -> Iterator[tuple[int, int]]:
    """The words that may have affixes: with any hyphens and apostrophes in them, but apart from an elided word."""
    for start, end in writing.compound_spans(text):
        mark = next((at for at in range(start + 1, end - 1) if text[at] in APOSTROPHES), 0) if writing.elisions else 0
        if mark and key(text[start : mark + 1]) in writing.elisions:
            is_name = text[start].isupper() and text[mark + 1].isupper() and _is_inside(text, start)
            if not is_name or text[start:end].isupper():
                yield start, (start := mark + 1)
        yield start, end


def spellings(text: str) -> list[str]:
    """The keys that a word may have. Tables of format 2 have only small letters, and no more forgiving key."""
    small = small_spellings(text.replace("’", "'"))
    return list(dict.fromkeys([*map(key, small), *small]))


def _is_inside(text: str, start: int) -> bool:
    """Whether a word here is not the first of its sentence."""
    before = text[max(start - 3, 0) : start].rstrip()
    return bool(before) and (before[-1].isalnum() or before[-1] == ",")


class MorphTagger:
    def __init__(self, cut: Cutter, affixes: Mapping[str, Word], settings: Sequence[str], writing: Writing) -> None:
        self._cut, self._affixes, self._writing = cut, affixes, writing
        # Where an apostrophe can also end a word or start one, it is a letter, and sets no affix off from a name.
        self._may_part = "'" not in writing.letters.first + writing.letters.last
        self._name_affixes = sorted(writing.name_affixes, key=len, reverse=True)
        self._as_features, self.parts_runs = AS_FEATURES in settings, WITHOUT_SPACES in settings
        self.cuts = lru_cache(1 << 16)(self._cuts)

    def tag_all(self, texts: list[str]) -> list[list[Token]]:
        return list(map(self.tag, texts))

    def tag(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        for start, end in word_spans(text, self._writing):
            # An apostrophe after a word is part of it if the dictionary says so.
            end += key(text[end : end + 1]) == "'" and bool(self._cut.stems(key(text[start : end + 1])))
            tokens += self._tokens(text[start:end], start, _is_inside(text, start))
        return tokens

    def analyses(self, surface: str) -> tuple[Word, ...]:
        return tuple(dict.fromkeys(cut.stem for cut in self.cuts(surface) if not cut.affixes))

    def _tokens(self, text: str, start: int, is_inside: bool) -> Iterator[Token]:
        cuts = self.cuts(text)
        if is_inside and text[0].isupper() and text[1:].islower():  # Only a name or a whole word has a capital here.
            cuts = [cut for cut in cuts if cut.stem.tag == "PROPN"] or [cut for cut in cuts if not cut.affixes]
        if not any(not cut.affixes or cut.stem.tag == "PROPN" for cut in cuts):
            cuts = cuts if cuts and text[1:].islower() else self._as_name(text) or cuts
        if cuts:
            yield Token(start, start + len(text), self._words(cuts[0]))
        elif "-" in text[1:-1] and "-" not in self._writing.letters.inner:
            for part in re.finditer("[^-]+", text):
                for first, last in self._writing.compound_spans(part[0]):
                    yield from self._tokens(part[0][first:last], start + part.start() + first, is_inside)
        elif self.parts_runs and len(text) > 1 and not text.isascii():
            yield from self._in_run(text, start)
        else:
            yield Token(start, start + len(text), ())

    def _as_name(self, text: str) -> list[Cut]:
        """A name that no dictionary has, without an affix that the language's names take."""
        for affix in self._name_affixes:
            if stem := stem_of(text, NAME + affix[1:] if affix[0] == "-" else affix[:-1] + NAME):
                known = [cut for cut in self.cuts(stem) if not cut.affixes and cut.stem.tag == "PROPN"]
                return [
                    Cut(0.0, known[0].stem if known else Word(stem, "PROPN", (NAME_STEM,), UNANALYSED), stem, (affix,))
                ]
        return []

    def _cuts(self, text: str) -> list[Cut]:
        text = text.replace("’", "'")
        cuts = sorted({cut for spelling in spellings(text) for cut in self._cut(spelling)})
        # A name needs its capital, where the script has any.
        cuts = [cut for cut in cuts if not (text.islower() and cut.stem.tag == "PROPN" and cut.affixes)]
        cuts.sort(key=lambda cut: text[0].islower() and cut.stem.lemma[0].isupper())
        if cuts and not cuts[0].affixes:
            return cuts
        stem, mark, rest = text.partition("'" if "'" in text else "-")
        if not stem or mark in self._writing.letters.inner and mark == "-":
            return cuts
        if mark == "-" and rest.lower().startswith(stem.lower()):
            return [
                cut._replace(affixes=(*cut.affixes, DOUBLED)) for cut in self.cuts(stem + rest[len(stem) :])
            ] or cuts
        if (
            mark == "'"
            and rest
            and (self._may_part or stem[0].isdecimal())
            and (chain := self._cut.chain(rest.lower(), "-{}", ANY))
        ):
            whole = [cut for cut in self.cuts(stem) if not cut.affixes and (cut.stem.tag == "PROPN" or stem.islower())]
            unknown = Word(stem, "NUM" if stem.isdecimal() else "PROPN", (), UNANALYSED * (not stem.isdecimal()))
            return [cut._replace(affixes=chain[1]) for cut in whole or [Cut(0.0, unknown, "", ())]]
        return cuts

    def _words(self, cut: Cut) -> tuple[Word, ...]:
        if self._as_features:
            affixes = f"Affix={','.join(cut.affixes) or 'None'}"
            return (cut.stem._replace(features=tuple(sorted((*cut.stem.features, affixes)))),)
        affixes_words = [self._affixes.get(each) or Word(each, "PART") for each in cut.affixes]
        prefixes = [word for word in affixes_words if word.lemma[-1] == "-"]
        return (*prefixes, cut.stem, *affixes_words[len(prefixes) :])

    def _in_run(self, text: str, start: int) -> Iterator[Token]:
        """The cheapest words that spell a run of letters with no spaces. Unknown letters stay together."""
        best: list[tuple[float, int, bool]] = [(0.0, 0, True)]
        for end in range(1, len(text) + 1):
            ways = [(best[end - 1][0] + _UNKNOWN_LETTER, end - 1, False)]
            for at in range(max(end - _LONGEST_UNSPACED, 0), end):
                if text[at].isalnum() or text[at] == "_":
                    ways += [(best[at][0] + cost, at, True) for _, cost in self._cut.stems(key(text[at:end]))]
            best.append(min(ways))
        tokens: list[Token] = []
        end = len(text)
        while end:
            _, at, is_known = best[end]
            words = self._words(cuts[0]) if is_known and (cuts := self.cuts(text[at:end])) else ()
            last = tokens.pop().end if tokens and not (words or tokens[-1].words) else start + end
            tokens.append(Token(start + at, last, words))
            end = at
        return reversed(tokens)


def open_morph_tagger(folder: Path) -> MorphTagger:
    table = TrieTable(folder / MORPHS_FILE, KIND)

    @lru_cache(1 << 16)
    def stems(spelling: str) -> list[tuple[Word, float]]:
        return [(parse_words(word)[0], float(cost)) for word, cost in table.rows(STEM + spelling)]

    def listed(spelling: str) -> list[tuple[Word, str]]:
        return [(parse_words(word)[0], stem) for word, stem in table.rows(FORM + spelling)]

    rows = {key.removeprefix(AFFIX): table.rows(key) for key in table.keys(AFFIX)}
    costs = {affix: {tag: float(cost) for _, tag, cost in own} for affix, own in rows.items()}
    words = {affix: parse_words(own[0][0])[0] for affix, own in rows.items()}
    settings, alternating = ([each for (each,) in table.rows(key)] for key in (SETTINGS, ALTERNATING))
    return MorphTagger(Cutter(stems, listed, costs, alternating), words, settings, Writing.load(folder))
