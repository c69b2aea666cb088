import pytest
from helpers import ROOT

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


@pytest.mark.parametrize(("name", "count"), [("omegat.tmx", 1), ("regions.tsv", 1), ("tatoeba.tsv", 2)])
@pytest.mark.parametrize("codes", [CODES, (["spa"], ["eng"])])
def test_exports_of_other_programs(name, count, codes):
    wanted = [("Abre la ventana.", "Open the window."), ("Compro pan.", "I buy bread.")]
    assert [pair[1:] for pair in read_pairs(ROOT / "tests/dictionaries/inputs" / name, codes)] == wanted[:count]


@pytest.mark.parametrize(
    "text",
    [
        "No.\tEnglish (US)\tes_MX\n1\tYes, he came.\tSí, vino.\n2\tNo.\tNo.\n",
        "7\tspa\tSí, vino.\teng\tYes, he came.\n9\tspa\tNo.\teng\tNo.\n",
        "Sí, vino.\tYes, he came.\tCC-BY 2.0, attribution: #1\nNo.\tNo.\tCC-BY 2.0, attribution: #2\n",
    ],
)
def test_numbers_codes_and_credits_are_no_sentences(tmp_path, text):
    (tmp_path / "pairs").write_text(text)
    assert [pair[1:] for pair in read_pairs(tmp_path / "pairs", CODES)] == PAIRS


def test_a_header_with_another_language_is_refused(tmp_path):
    (tmp_path / "pairs").write_text("en-US\tfr-FR\nYes.\tOui.\n")
    with pytest.raises(PresemtError, match="line 1: its languages are en-us, fr-fr, not spa and eng"):
        read_pairs(tmp_path / "pairs", CODES)
