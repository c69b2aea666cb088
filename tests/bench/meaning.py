"""Tables of sentences whose translations must, and must not, match a pattern."""

import re
from typing import NamedTuple


class Row(NamedTuple):
    kind: str
    text: str
    wanted: str
    unwanted: str

    def holds(self, translation):
        text = translation.replace("’", "'").strip()
        return bool(re.search(self.wanted, text, re.I)) and not (self.unwanted and re.search(self.unwanted, text, re.I))


def read_rows(path, languages):
    """Those of a pair, such as spa-eng."""
    lines = (line.split("\t") for line in path.read_text().splitlines())
    return [Row(*cells) for pair, *cells in lines if pair == languages]
