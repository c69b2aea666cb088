"""Usage: python -m tests.fuzz stream|dictionary [-max_total_time=SECONDS]

Coverage-guided fuzzing of the readers; it needs `pip install atheris`. Any error but a PresemtError is a fault.
"""

import sys
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["presemt_tools"]):
    from presemt_tools.core.stream.reader import StreamError, parse_line
    from presemt_tools.core.stream.writer import format_line
    from presemt_tools.errors import PresemtError
    from presemt_tools.learning.dictionaries.formats import read_dictionary
    from presemt_tools.pmg.analysis.formatting import read_formatted
    from presemt_tools.pmg.analysis.tagmap import TagMap

SEEDS = {
    "stream": [Path(__file__).with_name("formats").joinpath("1/stream").read_text().strip()],
    "dictionary": [
        'sep=;\nWords\nsource;target;pos;weight\n"a; b";c;NOUN;0,5\n',
        "# note\n1\tcasa\thouse; home\t<n><f>\t2\n",
        '<dictionary><pardefs><pardef n="p"><e><p><l>a</l><r>b<s n="n"/></r></p></e></pardef></pardefs>'
        '<section id="m"><e w="1" r="LR"><i>x<b/>y</i><par n="p"/></e><e><p><l>a<g><b/>c</g></l><r>b<j/>d</r></p></e>'
        "</section></dictionary>",
        "<TEI><entry><form><orth>a</orth></form><gramGrp><pos>n</pos></gramGrp>"
        '<sense><usg>fig.</usg><cit type="trans"><quote>b (c) d/e</quote></cit></sense></entry></TEI>',
        '<d><entry><slLemma tag="NN">a</slLemma><tlLemma tag="nn">b</tlLemma></entry></d>',
        "a\tA\tq\n\0a /a/ <n>\n1. b, c [fig.]\n2. sth. (x) d; e\n see: {f}\n",
    ],
}


def stream(data, _):
    line = data.decode(errors="ignore").replace("\n", "")
    with suppress(StreamError):
        list(read_formatted(line))
    try:
        written = format_line(parse_line(line))
    except StreamError:
        return
    assert format_line(parse_line(written)) == written


def dictionary(data, folder):
    """What follows a NUL is the text of a dictd dictionary."""
    content, is_dictd, text = data.partition(b"\0")
    path = folder / ("words.index" if is_dictd else "words")
    path.write_bytes(content)
    (folder / "words.dict").write_bytes(text)
    with suppress(PresemtError):
        list(read_dictionary(path, TagMap(), TagMap(), Counter()))


if __name__ == "__main__":
    name = sys.argv.pop(1)
    with tempfile.TemporaryDirectory() as corpus, tempfile.TemporaryDirectory() as scratch:
        for number, seed in enumerate(SEEDS[name]):
            Path(corpus, str(number)).write_text(seed)
        atheris.Setup([*sys.argv, corpus], lambda data: globals()[name](data, Path(scratch)))
        atheris.Fuzz()
