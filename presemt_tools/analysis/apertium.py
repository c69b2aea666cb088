"""Tagging with Apertium's morphological analyser and tagger."""

import re
from functools import lru_cache
from pathlib import Path

from presemt_tools.analysis.coprocess import Coprocess
from presemt_tools.analysis.tagger import Token
from presemt_tools.analysis.tagmap import TagMap
from presemt_tools.programs import find_program
from presemt_tools.stream.model import Word
from presemt_tools.stream.writer import RESERVED
from presemt_tools.textfile import open_bytes

ANALYSER_FILE = "analyser.bin"
MODEL_FILE = "tagger.prob"
TAG_MAP_FILE = "apertium-tags.txt"

_UNIT = re.compile(r"\^([^/$]*)/([^$]*)\$")
_JOIN = re.compile(r"(?<=>)\+")
_TAIL = re.compile(r"(?<=>)#[^<+]*")
# Characters that the programs treat as syntax, or that shift their offsets, become one harmless sign.
_UNSAFE = re.compile(f"[{re.escape(RESERVED)}*#+~\0-\x08\x0a-\x1f\uffff\U00010000-\U0010ffff]")


class ApertiumTagger:
    def __init__(self, folder: Path) -> None:
        for name in (ANALYSER_FILE, MODEL_FILE):
            open_bytes(folder / name).close()
        self._tag_map = TagMap(folder / TAG_MAP_FILE)
        self._programs = Coprocess(
            [find_program("lt-proc"), "-z", "-w", folder / ANALYSER_FILE],
            [find_program("apertium-tagger"), "-z", "-g", "-p", folder / MODEL_FILE],
        )
        self._words = lru_cache(maxsize=1 << 17)(self._parse_analysis)

    def tag(self, text: str) -> list[Token]:
        text = _UNSAFE.sub("¦", text)
        tokens = []
        at = 0
        # Without a blank before the NUL, lt-proc loses a last word that could begin a multiword.
        for surface, analysis in _UNIT.findall(self._programs.ask(text + " \n")):
            surface = surface.strip()
            if surface and (start := text.find(surface, at)) >= 0:
                at = start + len(surface)
                tokens.append(Token(start, at, self._words(analysis)))
        return tokens

    def _parse_analysis(self, analysis: str) -> tuple[Word, ...]:
        if analysis.startswith("*"):
            return ()
        # The fixed tail of a multiword comes last, but belongs to the first of the joined words.
        first, *joined = _JOIN.split(_TAIL.sub("", analysis))
        return tuple(map(self._tag_map.word, [first + "".join(_TAIL.findall(analysis)), *joined]))
