"""Tagging with Apertium's morphological analyser and tagger."""

import re
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.config import Config
from presemt_tools.core.files.programs import find_program
from presemt_tools.core.files.textfile import open_bytes
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.writer import RESERVED
from presemt_tools.core.writing.model import SETTINGS_FILE
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis.coprocess import Coprocess
from presemt_tools.pmg.analysis.tagger import Token
from presemt_tools.pmg.analysis.tagmap import TagMap

ANALYSER_FILE = "analyser.bin"
GRAMMAR_FILE = "grammar.bin"
MODEL_FILE = "tagger.prob"
TAG_MAP_FILE = "apertium-tags.txt"
# The flags that are taken over from an analyser's own mode. No other is passed on, whatever a pair's files say.
MODE_FLAGS = {"lt-proc": ("-e", "-c", "-I"), "apertium-tagger": ("-x", "-w", "-u1", "-u2", "-u3")}

_MOST_RECENT = 4000
_UNIT = re.compile(r"\^([^/$]*)/([^$]*)\$")
_JOIN = re.compile(r"(?<=>)\+")
_TAIL = re.compile(r"(?<=>)#[^<+]*")
# Characters that the programs treat as syntax, or that shift their offsets, become one harmless sign.
_UNSAFE = re.compile(f"[{re.escape(RESERVED)}*#+~\0-\x08\x0a-\x1f\uffff\U00010000-\U0010ffff]")


class ApertiumTagger:
    parts_runs = False

    def __init__(self, folder: Path) -> None:
        settings = Config(folder / SETTINGS_FILE)
        sizes = settings.section("sizes")

        def flags(program: str) -> list[str]:
            return [each for each in settings.words("flags", program) if each in MODE_FLAGS[program]]

        for name in dict.fromkeys((ANALYSER_FILE, MODEL_FILE, *sizes)):
            open_bytes(folder / name).close()
            # These formats do not know their own length, and half a tagger would run without complaint.
            if sizes.get(name) not in (None, str((folder / name).stat().st_size)):
                raise PresemtError(f"{folder / name}: cut short or replaced; run `presemt build`")
        self._tag_map = TagMap(folder / TAG_MAP_FILE)
        self._analyser = Coprocess([find_program("lt-proc"), "-z", "-w", *flags("lt-proc"), folder / ANALYSER_FILE])
        self._grammar = None
        if (folder / GRAMMAR_FILE).exists():
            self._grammar = Coprocess([find_program("cg-proc"), "-z", folder / GRAMMAR_FILE])
        self._tagger = Coprocess(
            [find_program("apertium-tagger"), "-z", "-g", "-p", *flags("apertium-tagger"), folder / MODEL_FILE]
        )
        self._recent: dict[str, str] = {}  # all analyses of the last texts' words, which saves asking again
        self._words = lru_cache(1 << 16)(self._parse_analyses)
        self._known = lru_cache(1 << 16)(self._look_up)

    def analyses(self, surface: str) -> tuple[Word, ...]:
        return self._known(surface)

    def tag_all(self, texts: list[str]) -> list[list[Token]]:
        """Each program gets all the texts at once, since waking it for each leaves a core idle."""
        texts = [_UNSAFE.sub("¦", text) for text in texts]
        # Without a blank before the NUL, lt-proc loses a last word that could begin a multiword.
        analysed = self._analyser.ask_all([text + " \n" for text in texts])
        analysed = self._grammar.ask_all(analysed) if self._grammar else analysed
        tagged = self._tagger.ask_all(analysed)
        self._recent = self._recent if len(self._recent) < _MOST_RECENT else {}
        return list(map(self._tokens, texts, analysed, tagged))

    def _tokens(self, text: str, analysed: str, tagged: str) -> list[Token]:
        tokens = []
        at = 0
        possible = dict(_UNIT.findall(analysed))
        self._recent.update({} if self._grammar else possible)
        for surface, analysis in _UNIT.findall(tagged):
            words = self._words(analysis, possible.get(surface, ""))
            surface = surface.strip()
            if surface and (start := text.find(surface, at)) >= 0:
                at = start + len(surface)
                tokens.append(Token(start, at, words))
        return tokens

    def expect(self, surfaces: list[str]) -> None:
        """These words will be looked up. Waking the analyser for each takes longer than its work."""
        self._recent = self._recent if len(self._recent) < 2 * _MOST_RECENT else {}
        new = [surface for surface in surfaces if surface not in self._recent]
        replies = self._analyser.ask_all([_UNSAFE.sub("¦", surface) + " \n" for surface in new])
        for surface, units in zip(new, map(_UNIT.findall, replies), strict=True):
            self._recent[surface] = units[0][1] if len(units) == 1 and units[0][0].strip() == surface else ""

    def _look_up(self, surface: str) -> tuple[Word, ...]:
        if surface not in self._recent:
            self.expect([surface])
        possible = self._recent[surface]
        found = [self._words(each, possible) for each in possible.split("/") if each]
        return tuple(dict.fromkeys([words[0] for words in found if len(words) == 1]))

    def _parse_analyses(self, choice: str, possible: str) -> tuple[Word, ...]:
        """The tagger cannot tell persons apart, so all that fit are kept."""
        chosen = parse_analysis(choice, self._tag_map)
        if (
            len(chosen) != 1
            or not chosen[0].is_verbal
            or not (person := chosen[0].feature("Person"))
            or possible == choice
        ):
            return chosen
        word, others = chosen[0], [parse_analysis(each, self._tag_map) for each in possible.split("/") if each]
        persons = [each for each in "123" if each == person or (_in_person(word, person, each),) in others]
        return (_in_person(word, person, ",".join(persons)),)


def parse_analysis(analysis: str, tag_map: TagMap) -> tuple[Word, ...]:
    if analysis.startswith("*"):
        return ()
    if "#" not in analysis and "+" not in analysis:
        return (tag_map.word(analysis),)
    # The fixed tail of a multiword comes last, but belongs to the first of the joined words.
    first, *joined = _JOIN.split(_TAIL.sub("", analysis))
    return tuple(map(tag_map.word, [first + "".join(_TAIL.findall(analysis)), *joined]))


def parse_cased_analysis(analysis: str, tag_map: TagMap) -> tuple[Word, ...]:
    """Without -w, lt-proc gives a lemma the capitals of the text, which only a name or an acronym should keep."""
    words = parse_analysis(analysis, tag_map)
    if not words or words[0].tag == "PROPN" or words[0].has("Abbr=Yes"):
        return tuple(word for word in words if word.lemma)
    lemma, bracket, rest = analysis.partition("<")
    return tuple(word for word in parse_analysis(lemma.lower() + bracket + rest, tag_map) if word.lemma)


def _in_person(word: Word, old: str, new: str) -> Word:
    return word._replace(
        features=tuple([f"Person={new}" if each == f"Person={old}" else each for each in word.features])
    )
