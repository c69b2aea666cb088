import pytest
from drafts import INPUTS, translated
from helpers import shell

from presemt_tools import PresemtError, Translator
from presemt_tools.learning.alignment.documents import read_sides
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.building.corrections import read_glossary

CODES = (["spa"], ["eng"])
CATALOGUE = """\
msgid ""
msgstr "Language: {}\\n"

#, c-format
msgid "_Abrir <b>%s</b> de %s\\n"
msgstr "_Open %2$s's <b>%1$s</b>\\n"

#, fuzzy
msgid "Cerrar"
msgstr "Near"
"""


def saved(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


def test_a_catalogue_in_either_direction(tmp_path):
    sides = "Abrir {1} de {2}", "Open {2}'s {1}"
    assert read_pairs(saved(tmp_path, "a.po", CATALOGUE.format("en_GB")), CODES) == [(5, *sides)]
    assert read_pairs(tmp_path / "a.po", CODES[::-1]) == [(5, *sides[::-1])]
    with pytest.raises(PresemtError, match="it names fr, not spa and eng"):
        read_pairs(saved(tmp_path, "a.po", CATALOGUE.format("fr")), CODES)


@pytest.mark.parametrize(
    ("name", "kind", "finished"),
    [
        ("messages.po", "po", ("Cerrar", "Close it")),
        ("leaflet.xlf", "xliff", ("El perro duerme.", "The dog is asleep.")),
    ],
)
def test_our_drafts_are_not_learned_until_they_are_confirmed(tmp_path, name, kind, finished):
    def learned(is_confirmed):
        text = translated((INPUTS / name).read_text(), kind, is_confirmed=is_confirmed)
        return [pair[1:] for pair in read_pairs(saved(tmp_path, name, text), CODES)]

    assert learned(False) == [finished]
    assert {target for source, target in learned(True)} & {"ABRIR EL ARCHIVO", "COMPRA UN COCHE ROJO."}


def test_books_are_paired_by_verse(tmp_path):
    source = "\\id XXA\n\\c 1\n\\s Río\n\\p\n\\v 1 Uno\\f + \\ft nota\\f*\n\\q y más.\n"
    source += "\\v 2 Dos.\n\\v 3 Tres.\n\\v 4 Solo.\n"
    target = "\\id XXA\n\\c 1\n\\p\n\\v 1 \\wj One\\wj* and more.\n\\v 2-3 Both.\n\\c 2\n\\v 4 Other.\n"
    sides = read_sides(saved(tmp_path, "a.usfm", source), saved(tmp_path, "b.SFM", target))
    assert sides == [["Uno y más.", "Dos. Tres."], ["One and more.", "Both."]]
    with pytest.raises(PresemtError, match="the book XXA but .* is XXB"):
        read_sides(tmp_path / "a.usfm", saved(tmp_path, "b.usfm", target.replace("XXA", "XXB")))


def test_subtitles_are_paired_by_time(tmp_path):
    cues = [
        ("1.1", "2.0", "Kids play."),
        ("2.1", "4.2", "Outside."),
        ("4.3", "6.0", "-Open up.\n-Thanks."),
        ("9.5", "9.9", "End"),
    ]
    target = "WEBVTT\n" + "".join(f"\n00:0{start}00 --> 00:0{end}00\n{text}\n" for start, end, text in cues)
    assert read_sides(INPUTS / "film.srt", saved(tmp_path, "b.vtt", target)) == [
        ["Los niños juegan en el jardín.", "Abre la puerta, por favor.", "Gracias."],
        ["Kids play. Outside.", "Open up.", "Thanks."],
    ]


def test_a_termbase(tmp_path):
    def terms(path, *codes):
        return [row[:3] for row in read_glossary(path, *codes)[0]]

    assert terms(INPUTS / "terms.tbx", CODES) == terms(INPUTS / "terms.tbx") == [("informe", "briefing", "NOUN")]
    assert [row[0] for row in terms(INPUTS / "terms.tbx", CODES[::-1])] == ["briefing", "write-up"]
    sections = (
        f'<langSec xml:lang="{tag}"><termSec><term>{term}</term></termSec></langSec>'
        for tag, term in (("fr", "pain"), ("en-US", "bread"), ("es", "pan"))
    )
    text = f'<tbx xmlns="urn:iso:std:iso:30042:ed-2"><conceptEntry>{"".join(sections)}</conceptEntry></tbx>'
    assert terms(saved(tmp_path, "a.tbx", text), CODES) == [("pan", "bread", "")]
    with pytest.raises(PresemtError, match="its languages are fr, en-US, es, not deu and eng"):
        terms(tmp_path / "a.tbx", (["deu"], ["eng"]))


def test_a_pair_is_built_from_two_books_and_taught_from_documents(tmp_path, monkeypatch):
    monkeypatch.setenv("PRESEMT_HOME", str(tmp_path / "home"))
    verses = {
        "spa": ["El perro duerme.", "El gato come.", "El gato duerme."],
        "eng": ["The dog sleeps.", "The cat eats.", "The cat sleeps."],
    }
    for code, own in verses.items():
        saved(
            tmp_path,
            f"{code}.usfm",
            "\\id XXA\n\\c 1\n" + "".join(f"\\v {n} {text}\n" for n, text in enumerate(own, 1)),
        )
    saved(tmp_path, "corpus.txt", "\n".join(verses["eng"]))
    recipe = "[source]\nlanguage = spa\nsentences = spa.usfm\n[target]\nlanguage = eng\nsentences = eng.usfm\n"
    saved(tmp_path, "pair.cfg", f"{recipe}[corpus]\ntext = corpus.txt\n[dictionaries]\nfiles = {INPUTS}/terms.tbx\n")
    shell(f"presemt build '{tmp_path}/pair.cfg' && presemt learn --sentences '{INPUTS}/leaflet.xlf'")
    translate = Translator().translate
    assert translate("El gato come.\nEl perro duerme.\ninforme") == "The cat eats.\nThe dog is asleep.\nbriefing"
