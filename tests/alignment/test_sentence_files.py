import pytest

from presemt_tools import PresemtError
from presemt_tools.learning.alignment.files import read_pairs

CODES = (["spa", "es"], ["eng", "en"])
PAIRS = [("Sí, vino.", "Yes, he came."), ("No.", "No.")]
TMX = """<?xml version="1.0"?><tmx version="1.4"><header/><body>
<tu><tuv xml:lang="EN-gb"><seg>Yes, <bpt i="1">&lt;b&gt;</bpt>he came.</seg></tuv>
<tuv xml:lang="es"><seg>Sí, vino.</seg></tuv></tu>
<tu><tuv xml:lang="es"><seg>No.</seg></tuv><tuv xml:lang="en"><seg>No.</seg></tuv></tu>
</body></tmx>"""


@pytest.mark.parametrize(
    "text",
    [
        "Sí, vino.\tYes, he came.\nNo.\tNo.\n",
        "en\tes\nYes, he came.\tSí, vino.\n\nNo.\tNo.\n",
        'source,target\n"Sí, vino.","Yes, he came."\nNo.,No.\n',
        "id;Spa;notes;eng\n1;Sí, vino.;;Yes, he came.\n2;No.;short;No.\n",
        TMX,
        TMX.replace('"es"', '"qq"'),
    ],
)
def test_every_format_gives_the_same_pairs(tmp_path, text):
    (tmp_path / "pairs").write_text(text)
    assert [pair[1:] for pair in read_pairs(tmp_path / "pairs", CODES)] == PAIRS


def test_unknown_languages_are_named(tmp_path):
    (tmp_path / "pairs").write_text(TMX)
    with pytest.raises(PresemtError, match="its languages are en, en-gb, es, not glg and cat"):
        read_pairs(tmp_path / "pairs", (["glg"], ["cat"]))


@pytest.mark.parametrize(
    "text",
    [
        "Spanish;English\nHola.;Hello.\n",
        "English;Notes;Español\nHello.;;Hola.\n",
        "English;Ladino\nHello.;Hola.\n",
        "Translation;Original\nHello.;Hola.\n",
        "Hola.;Hello.\n",
    ],
)
def test_a_spreadsheets_header_is_no_sentence_pair(tmp_path, text):
    (tmp_path / "pairs.csv").write_text(text)
    assert [pair[1:] for pair in read_pairs(tmp_path / "pairs.csv", CODES)] == [("Hola.", "Hello.")]
