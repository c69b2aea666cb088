"""From a line of text to sentences of tagged words. Every character ends up in a unit or a blank."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache, partial
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.words import WORD
from presemt_tools.core.stream.batches import LINES_AT_ONCE, Chain, by_lines
from presemt_tools.core.stream.markup import LINE_FEED
from presemt_tools.core.stream.model import UNANALYSED, Sentence, Unit, Word, unit_of
from presemt_tools.core.writing.model import Writing
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis import apertium
from presemt_tools.pmg.analysis.conllu import TAG_MAP_FILE, read_trees, text_of
from presemt_tools.pmg.analysis.formatting import Formatted, read_formatted
from presemt_tools.pmg.analysis.names import with_labels, with_names
from presemt_tools.pmg.analysis.plain import read_line
from presemt_tools.pmg.analysis.sentences import keep_capitals, mark_quotes, space_marks, split_sentences, with_shouting
from presemt_tools.pmg.analysis.spans import SpanFinder
from presemt_tools.pmg.analysis.tagger import MORPHS_FILE, UDPIPE_FILE, Tagger, Token
from presemt_tools.pmg.analysis.tagmap import TagMap

# White space that parts two words no more than a plain space does.
_SOFT_SPACE = re.compile(rf"[\xa0\u2009\u202f]|  |[ \t\r]*{LINE_FEED}[ \t]*")
# What a tagger leaves out: a word, a run of one repeated sign, or any other character.
_LEFTOVER = re.compile(rf"{WORD}|([-.*=~])\1+|[^\s\0]")
_INNER_APOSTROPHE = re.compile(r"\w['’]\w")
_JOINT = re.compile(r"\w['’-]\w")  # between a word and its clitic: l'eau, dit-elle
_BROKEN = re.compile(r"(?<![\w-])([^\W\d_]{2,40})-([^\W\d_]{2,40})(?![\w-])")
_SIGN_RUN = re.compile(r"([^\w\s])\1{2,}|[^\s]{80,}")


class Second(NamedTuple):
    """What a pair has learned beyond its tagger."""

    recase: Callable[[str], str] = str  # the text that the tagger should see, letter for letter
    respell: Callable[[str, Callable[[str], list[Token]]], str] | None = None  # the text as it was meant, likewise
    retag: Callable[[Sentence], Sentence] | None = None


class Analyser:
    """`folder` holds a tagger's files and text settings. With `titles`, lemmas keep the capitals of titles."""

    def __init__(self, folder: Path, titles: bool = True) -> None:
        self._folder, self._titles, self.second = folder, titles, Second()
        self._language = Writing.load(folder)
        self._spans, self._letters = SpanFinder(self._language), "".join(self._language.letters)
        self.use(_open_tagger(folder))

    def use(self, tagger: Tagger | None) -> None:
        self._tagger, self.has_tagger = tagger, bool(tagger)
        self._parts_runs = bool(tagger and tagger.parts_runs)
        self._ready: dict[str, list[Token]] = {}  # the tokens of the last texts

    def analyses(self, surface: str) -> tuple[Word, ...]:
        return self._tagger.analyses(surface) if self._tagger else ()

    def expect(self, surfaces: list[str]) -> None:
        """A hint that their analyses will be asked for."""
        if isinstance(self._tagger, apertium.ApertiumTagger):
            self._tagger.expect(surfaces)

    def __call__(self, line: str) -> list[Sentence]:
        return [each for part in read_line(line, self._letters) for each in self._tagged(part)]

    def read_all(self, lines: Iterable[str]) -> Iterator[list[Sentence]]:
        """The same as line by line, but sooner."""
        waiting = iter(lines)
        while batch := [read_line(line, self._letters) for line in islice(waiting, LINES_AT_ONCE)]:
            self._ready = self._tokens_of([part.text for parts in batch for part in parts])
            lines_split = [[each for part in parts for each in self._respelled(part)] for parts in batch]
            yield from by_lines(Chain(self.second.retag, self._finished), lines_split)

    def read_deformatted(self, line: str) -> list[Sentence]:
        """A line of what one of Apertium's deformatters writes."""
        return [each for part in read_formatted(line) for each in self._tagged(part)]

    def _tagged(self, source: Formatted) -> list[Sentence]:
        return list(map(Chain(self.second.retag, self._finished), self._respelled(source)))

    def _respelled(self, source: Formatted) -> list[Sentence]:
        if self.second.respell:
            source.text = self.second.respell(source.text, self.tokens)
        return self._sentences(source, self.tokens(source.text))

    def read_tagged(self, line: str) -> list[Sentence]:
        """A line of what apertium-tagger writes."""
        parts = read_formatted(line, _analysis_parser(self._folder))
        split = [self._sentences(part, self._completed(part.tokens, part.text)) for part in parts]
        return [self._finished(each) for sentences in split for each in sentences]

    def read_conllu(self, lines: Iterable[str], name: str) -> Iterator[list[Sentence]]:
        """Each sentence that another tagger has analysed, as if it were a line."""
        for tree in read_trees(lines, name, TagMap(self._folder / TAG_MAP_FILE)):
            text, tokens, at = text_of(tree), [], 0
            for surface, nodes, space_after in tree:
                tokens.append(Token(at, at + len(surface), tuple(node.word for node in nodes)))
                at += len(surface) + space_after
            sentences = self._sentences(Formatted(text), self._completed(tokens, text), are_cut=True)
            yield list(map(self._finished, sentences))

    def _completed(self, tagged: list[Token], text: str) -> list[Token]:
        return _with_leftovers(_overlay(tagged, self._spans.find(text)), text, keeps_cuts=True)

    def _sentences(self, source: Formatted, tokens: list[Token], are_cut: bool = False) -> list[Sentence]:
        """With `are_cut`, tokens that touch are words of their own."""
        units: list[Unit] = []
        blanks = []
        marks, text, is_formatted = self._language.marks, source.text, bool(source.superblanks or source.markup)
        at = 0
        for token in tokens:
            start, end = token.start, token.end
            surface, blank = text[start:end], text[at:start]
            markup = source.markup_in(start, end) if is_formatted else ()
            common = surface if surface.isalnum() else marks.common(surface)
            parts = _units(surface, token.words) if common == surface else (unit_of(surface, Word(common, "PUNCT")),)
            if is_formatted:
                blank = source.blank(at, start) + source.hidden_in(start, end)
                parts = tuple([unit.with_markup(markup) for unit in parts]) if markup else parts
            if blank != " " and units and _binds(units[-1], blank, parts[0]):
                blank, parts = " ", (parts[0].with_markup((*markup, blank)), *parts[1:])
            elif not blank and units and _touch(units[-1], parts[0], self._parts_runs or are_cut):
                blank = " "
            units += parts
            blanks.append(blank)
            if len(parts) > 1:
                blanks += [" "] * (len(parts) - 1)
            at = end
        blanks.append(source.blank(at, len(source.text)) + source.end)
        mark_quotes(units, blanks, self._language)
        if not self._language.has_spaces:
            space_marks(units, blanks)
        return list(split_sentences(units, blanks, self._language))

    def _finished(self, sentence: Sentence) -> Sentence:
        sentence = with_labels(sentence)
        if not self._titles:
            return sentence
        return keep_capitals(with_shouting(with_names(sentence, self.analyses, self._language)), self._language)

    def tokens(self, text: str) -> list[Token]:
        if text not in self._ready:
            self._ready = (self._ready if len(self._ready) < 2 * LINES_AT_ONCE else {}) | self._tokens_of([text])
        return self._ready.get(text, [])

    def _tokens_of(self, texts: list[str]) -> dict[str, list[Token]]:
        """Of those that are not blank."""
        if not (texts := [text for text in texts if text.strip()]):
            return {}
        if not self._tagger:
            raise PresemtError(f"{self._folder}: this language has no tagger; give CoNLL-U, or name one in the recipe")
        spans = [self._spans.find(text) for text in texts]
        masked = (_mask(self.second.recase(text), own) for text, own in zip(texts, spans, strict=True))
        seen = [self._unbroken(self._respelled_signs(text)) for text in masked]
        tagged = self._tagger.tag_all([text for text, _ in seen])
        found = {}
        for text, own, tokens, (_, mended) in zip(texts, spans, tagged, seen, strict=True):
            whole = (
                [Token(each.start, each.end + (each.end in mended), each.words) for each in tokens]
                if mended
                else tokens
            )
            found[text] = _with_leftovers(_overlay(whole, own), text, self._parts_runs)
        return found

    def _respelled_signs(self, text: str) -> str:
        """With the language's usual spelling of each letter, which is the one that its tagger knows."""
        usual = self._language.usual
        if not usual or text.translate(usual) == text:
            return text
        signs = list(text)
        for start, end in self._language.word_spans(text):
            signs[start:end] = text[start:end].translate(usual)
        return "".join(signs)

    def _unbroken(self, text: str) -> tuple[str, set[int]]:
        """Without the hyphens that only broke a word at the end of a line. Such words now end one place sooner."""
        ends = set()

        def mend(match: re.Match[str]) -> str:
            halves = match.groups()
            if (
                not halves[1].islower()
                or not self.analyses(whole := "".join(halves))
                or any(map(self.analyses, halves))
            ):
                return match[0]
            ends.add(match.end() - 1)
            return whole + " "

        return (_BROKEN.sub(mend, text) if "-" in text and "-" not in self._letters else text), ends


@cache
def _analysis_parser(folder: Path) -> Callable[[str], tuple[Word, ...]]:
    tag_map = TagMap(folder / apertium.TAG_MAP_FILE)
    return lru_cache(1 << 16)(partial(apertium.parse_cased_analysis, tag_map=tag_map))


def _binds(before: Unit, blank: str, after: Unit) -> bool:
    """Whether the blank should travel with the word after it, so that a phrase can span it."""
    return bool(_SOFT_SPACE.fullmatch(blank)) and "PUNCT" not in (before.word.tag, after.word.tag)


def _touch(before: Unit, after: Unit, lacks_spaces: bool) -> bool:
    """Two words with no space between: their translations stand apart, and one phrase can hold both."""
    are_words = before.word.tag not in ("PUNCT", "SYM", "X") and after.word.tag not in ("PUNCT", "SYM", "X")
    return are_words and (lacks_spaces or bool(_JOINT.search(before.surface[-2:] + after.surface[:3])))


def _open_tagger(folder: Path) -> Tagger | None:
    if (folder / UDPIPE_FILE).exists():
        from presemt_tools.pmg.analysis.udpipe import UDPipeTagger

        return UDPipeTagger(folder)
    if (folder / MORPHS_FILE).exists():
        from presemt_tools.pmg.analysis.morphs import open_morph_tagger

        return open_morph_tagger(folder)
    return apertium.ApertiumTagger(folder) if (folder / apertium.ANALYSER_FILE).exists() else None


def _with_leftovers(tagged: list[Token], text: str, keeps_cuts: bool) -> list[Token]:
    """With `keeps_cuts`, tagged words that touch stay apart."""
    tokens: list[Token] = []
    at = 0
    for token in tagged:
        if token.start - at > 1 or (token.start > at and text[at] != " "):
            for leftover in _leftovers(text, at, token.start):
                _append(tokens, leftover, text)
        if (keeps_cuts and token.start == at) or text[token.start - 1] == " ":
            tokens.append(token)
        else:
            _append(tokens, token, text)
        at = token.end
    for leftover in _leftovers(text, at, len(text)):
        _append(tokens, leftover, text)
    return tokens


def _mask(text: str, spans: list[Token]) -> str:
    """The text with a stand-in of the same length, a number or an unknown name, for each span."""
    pieces = []
    at = 0
    for span in spans:
        start, end = span.start, span.end
        stand_in = {"NUM": "2", "PUNCT": ""}.get(span.words[0].tag, "Xq")
        pieces += [text[at:start], stand_in[: end - start].ljust(end - start)]
        at = end
    # Taggers can take quadratic time on long runs, and have nothing to say about them.
    return _SIGN_RUN.sub(lambda run: " " * len(run[0]), "".join(pieces) + text[at:])


def _overlay(tagged: list[Token], spans: list[Token]) -> list[Token]:
    if not spans:
        return tagged
    covered = {at for span in spans for at in range(span.start, span.end)}
    kept = [token for token in tagged if covered.isdisjoint(range(token.start, token.end))]
    return sorted(kept + spans, key=attrgetter("start"))


def _leftovers(text: str, start: int, end: int) -> Iterator[Token]:
    return (Token(*match.span(), ()) for match in _LEFTOVER.finditer(text, start, end))


def _append(tokens: list[Token], token: Token, text: str) -> None:
    """A word that the tagger cut in two, at a digit, apostrophe or foreign letter, is one unknown word."""
    start = token.start
    if (
        tokens
        and tokens[-1].end == start
        and _in_word(text[start - 1])
        and _in_word(text[start])
        and not _has_clitic(token, text)
    ):
        token = Token(tokens.pop().start, token.end, ())
    elif len(tokens) > 1 and tokens[-2].end + 1 == start == tokens[-1].end and _INNER_APOSTROPHE.match(text, start - 2):
        tokens.pop()
        token = Token(tokens.pop().start, token.end, ())
    tokens.append(token)


def _has_clitic(token: Token, text: str) -> bool:
    """A tagger that sets apart something like the n't of a negation means it."""
    return bool(token.words and _INNER_APOSTROPHE.match(text, token.start, token.end))


def _in_word(character: str) -> bool:
    return unicodedata.category(character)[0] in "LNM"


@lru_cache(1 << 16)
def _units(surface: str, words: tuple[Word, ...]) -> tuple[Unit, ...]:
    if not any(map(str.isalnum, surface)) and not (words and words[0].mark):
        is_punctuation = unicodedata.category(surface[0])[0] == "P" and surface[0] not in "%#&*@\\"
        return (unit_of(surface, Word(surface, "PUNCT" if is_punctuation else "SYM")),)
    if len(words) == 1 and words[0].tag == "X":
        return (unit_of(surface, words[0]._replace(lemma=surface)),)
    if not words or words[0].tag == "PUNCT":
        tag = "NUM" if surface[0].isdigit() else "NOUN" if surface.islower() else "PROPN"
        return (unit_of(surface, Word(surface, tag, (), UNANALYSED)),)
    return tuple([unit_of(surface, word) for word in words])
