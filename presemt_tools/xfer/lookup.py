"""Looking words up in a compiled bilingual dictionary, for the modes in which transfer does that itself."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from presemt_tools.core.files.programs import find_program
from presemt_tools.core.files.textfile import open_bytes
from presemt_tools.pmg.analysis.coprocess import Coprocess
from presemt_tools.xfer.words import End, Input

_MOST_REMEMBERED = 200_000
_TRANSLATIONS = re.compile(r"\^(?:[^\\/]|\\.)*/(.*)\$", re.DOTALL)


class Lookup:
    def __init__(self, dictionary: Path, heeds_case: bool) -> None:
        open_bytes(dictionary).close()
        command = [str(find_program("lt-proc")), "-b", "-z", *["-c"] * heeds_case, str(dictionary)]
        self._program = Coprocess(command, "the dictionary look-up")
        self._known: dict[str, str] = {}

    def __call__(self, batches: Iterable[list[Input] | End]) -> Iterator[list[Input] | End]:
        for batch in batches:
            yield batch if isinstance(batch, End) else self._looked_up(batch)

    def _looked_up(self, words: list[Input]) -> list[Input]:
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        new = sorted({each.word[0] for each in words}.difference(self._known))
        # Without a blank before the NUL, lt-proc waits for more.
        for form, reply in zip(new, self._program.ask_all([f"^{form}$ " for form in new]), strict=True):
            match = _TRANSLATIONS.search(reply)
            self._known[form] = match[1] if match else f"@{form}"
        return [Input(blank, (word[0], self._known[word[0]], "", word[3])) for blank, word in words]
