"""Patterns for a word in any script, with its combining marks. They take long to make, so few stages import them."""

import re
import unicodedata

from presemt_tools.core.files.letters import BLOCKS_WITH_MARKS, JOINERS

_LETTERS = " ".join("".join(map(chr, block)) for block in BLOCKS_WITH_MARKS)
_CATEGORIES = "".join(map(unicodedata.category, _LETTERS))
_MARKS = [_LETTERS[run.start() // 2 : run.end() // 2] for run in re.finditer("(?:M.)+", _CATEGORIES)]
# For a character class, which compiles sooner with ranges.
IN_WORD = rf"\w{''.join(f'{run[0]}-{run[-1]}' for run in _MARKS)}{JOINERS}"
WORD = rf"\w[{IN_WORD}]*"
