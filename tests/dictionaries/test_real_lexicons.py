"""Lexicons as they are published, each fault with its near relatives. The files in inputs/ are model-written."""

import json
import struct
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.errors import PresemtError
from presemt_tools.learning.alignment.files import read_pairs
from presemt_tools.learning.building.steps.dictionary import DictionaryFile, _read
from presemt_tools.learning.dictionaries.entry import Extras, Skipped, tidy
from presemt_tools.learning.dictionaries.formats import read_dictionary
from presemt_tools.learning.dictionaries.forms import read_forms
from presemt_tools.learning.dictionaries.headwords import Headwords
from presemt_tools.learning.dictionaries.interlinear import sense_text
from presemt_tools.learning.dictionaries.markup import senses_of
from presemt_tools.learning.dictionaries.pointers import split_pointers
from presemt_tools.pmg.analysis.apertium import TAG_MAP_FILE
from presemt_tools.pmg.analysis.tagmap import TagMap

INPUTS = Path(__file__).with_name("inputs")


def read(path, source="qaa", target="eng", skipped=None):
    """`word=translation` for each entry, then `form<lemma` for each form."""
    extras = Extras((source.split(), target.split()))
    entries = read_dictionary(path, TagMap(), TagMap(), Skipped() if skipped is None else skipped, extras=extras)
    found = [f"{word.lemma}={meaning.lemma} {word.tag}".strip() for word, meaning, _ in entries]
    return ", ".join(found + [f"{text}<{lemma.lemma}" for text, lemma in dict.fromkeys(extras.forms)])


@pytest.fixture
def save(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("citation-only.lift", "polu=gourd NOUN, tiko=drum NOUN"),
        ("variant-of-sense.lift", "polu=gourd NOUN, bolu<polu"),
        ("pos-names.lift", "polu=gourd NOUN, lesu=slowly ADV, mako=tall ADJ"),
        ("headword-notes.lift", "motoka=car NOUN, wena=where ADV"),
        ("re-star.sfm", "polu=gourd NOUN"),
        ("citation.sfm", "tolon=elbow NOUN, mesu=sneeze VERB, tolo<tolon"),
        ("categories.sfm", "mimilo=swim VERB, nako=father NOUN, kelu=eel NOUN"),
        ("letters.sfm", "fa:lu=canoe NOUN, ki3ta2=maize NOUN, ki3ta4=smoke NOUN"),
        ("bold.ifo", "bread=chléb, bread=pečivo, window=okno"),
        ("xdxf.ifo", "ventana=window"),
        ("grammar.ifo", "rosa=rose NOUN"),
        ("pointers.tsv", "monarki=monarchy NOUN, sumayaw=dance VERB"),
        ("kaikki.jsonl", "ventana=window NOUN, pan=bread NOUN, río=river NOUN"),
        ("level.tsv.bz2", "ventana=window, pan=bread"),
    ],
)
def test_a_lexicon_is_read_as_its_author_meant_it(name, wanted):
    assert read(INPUTS / name) == wanted


@pytest.mark.parametrize("name", ["wrong-language.lift", "wrong-language.sfm"])
def test_glosses_in_another_language_are_refused(name):
    with pytest.raises(PresemtError, match="its glosses are in fr, not in eng"):
        read(INPUTS / name)
    with pytest.raises(PresemtError, match="reverse=yes"):
        read(INPUTS / name, "fra", "qaa")
    assert read(INPUTS / name, target="fra").startswith("polu=calebasse")


@pytest.mark.parametrize(("marker", "target", "way_out"), [("ge", "fra", "fra en"), ("gn", "eng", "eng n")])
def test_mdf_has_english_in_its_own_field(save, marker, target, way_out):
    path = save("a.sfm", f"\\lx polu\n\\{marker} gourde\n")
    with pytest.raises(PresemtError, match="its glosses are in"):
        read(path, target=target)
    assert read(path, target=way_out) == "polu=gourde"


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("\\lx polu\n\\ge gourd\n\\ps n", "polu=gourd NOUN"),
        ("\\lx polu\n\\ps_Eng Noun\n\\ps_Xyz Blorp\n\\g_Eng gourd\n\\de pot", "polu=gourd NOUN, polu=pot NOUN"),
        ("\\lx fe:lu\n\\ge fs:gourd; |bpot|r; |fv{jar}", "fe:lu=gourd, fe:lu=pot, fe:lu=jar"),
        ("\\lx polu\n\\ge ***\n\\re fish, dried ; food", "polu=fish, polu=food"),
        ("\\lx\n\\lx_Qaa-fonipa pɔlu\n\\lx_Qaa polu\n\\va_Qaa bolu\n\\ge he/she", "polu=he, polu=she, bolu<polu"),
    ],
)
def test_toolbox(save, text, wanted):
    assert read(save("a.sfm", text)) == wanted


def test_a_compound_is_no_form_of_its_part(save):
    text = (INPUTS / "variant-of-sense.lift").read_text().replace("variant-type", "complex-form-type")
    assert read(save("a.lift", text)) == "polu=gourd NOUN"


def test_an_unknown_part_of_speech_is_reported(save):
    skipped = Skipped()
    read(save("a.lift", (INPUTS / "pos-names.lift").read_text().replace("Nome", "Blorp")), skipped=skipped)
    assert skipped == {"an unknown part of speech (the entry is kept without it): `Blorp`": 1}


@pytest.mark.parametrize(
    ("gloss", "tag", "wanted"),
    [
        ("3SG.M-go.out-PST", "VERB", "go out"),
        ("husband.3poss", "NOUN", "husband"),
        ("1SG>3PL", "PRON", ""),
        ("I.NOM", "PRON", "I"),
        ("you PL", "PRON", "you"),
        ("F.DIST", "DET", ""),
        ("SURPR", "PART", ""),
        ("CL7-chair", "NOUN", "chair"),
        ("wake s.o. up", "VERB", "wake up"),
        ("k.o.tree", "NOUN", "tree"),
        *((same, "NOUN", same) for same in ("father-in-law", "TV", "HIV test", "T-shirt", "red art")),
        *((same, "NUM", same) for same in ("3", "100", "1st")),
    ],
)
def test_glosses(gloss, tag, wanted):
    assert sense_text(tag, Counter(), [gloss]) == wanted


@pytest.mark.parametrize(
    ("written", "wanted"),
    [
        ("toki1|toki2|mabo|wena?|*ol", "toki|toki|mabo|wena|ol"),
        ("ma1|ma3|ta2", "ma1|ma3|ta2"),
        ("ba?a|wena?|!xo|ta!", "ba?a|wena?|!xo|ta!"),
        ("kita(m)|toki, tokki|yes, sir|polu [n]", "kita kitam|toki tokki|yes, sir|polu"),
    ],
)
def test_the_lexicon_shows_which_signs_are_letters(written, wanted):
    headwords = Headwords(written.split("|"), Counter(), are_numbered=True)
    assert "|".join(" ".join(headwords.spellings(each)) for each in written.split("|")) == wanted


@pytest.mark.parametrize(
    ("kind", "article", "wanted"),
    [
        ("g", "<i>n</i>\n<b>okno</b> (<i>small</i>)\n<b>a</b>\n<b>v</b>", {"NOUN": ["okno (small)", "a", "v"]}),
        ("g", "<b>sol</b>\n<b>slunce</b>", {"": ["sol", "slunce"]}),
        ("h", "<b>sol</b> <i>m.</i> sun", {"NOUN": ["sun"]}),
        ("h", "<b>Noun</b><ol><li><i>Astr.</i> sun<dl><dd>hace sol</dd></dl></li></ol>", {"NOUN": ["(Astr.) sun"]}),
        ("h", '<b>1.</b> sun <span class="example">hace sol</span>', {"": ["sun"]}),
        ("x", "<k>sol</k><def><gr>n</gr><deftext>sun</deftext><ex>hace\nsol</ex></def>", {"NOUN": ["sun"]}),
        ("m", "sol\n/sol/ n. sun\n2. a < b", {"NOUN": ["sun", "a < b"]}),
    ],
)
def test_articles(kind, article, wanted):
    assert senses_of("sol", [(kind, article)], Extras()) == wanted


@pytest.mark.parametrize("row", ['"pan"\t"<i>n</i><br>bread"', "pan;<i>n</i><br>bread;seen"])
def test_articles_that_a_spreadsheet_has_saved(save, row):
    assert read(save("a.csv", row)) == "pan=bread NOUN"


@pytest.mark.parametrize("article", ["<i>n</i><br>bread", "bread <i>n</i>"])
def test_articles_before_their_headwords_are_refused(save, article):
    with pytest.raises(PresemtError, match="columns were swapped"):
        read(save("a.tsv", f"{article}\tpan"))


def test_a_remark_after_a_comma_is_no_translation(save):
    text = "\\lx polu\n\\de ebb, lit. dry reef; gourd, pot, or jug; fruit, e.g., melons"
    assert read(save("a.sfm", text)) == "polu=ebb, polu=gourd, polu=pot, polu=jug, polu=fruit"


def test_a_stardict_field_of_sound_is_no_translation(save):
    body = "tsol\0msun\0"
    save("a.dict", body).with_suffix(".idx").write_bytes(b"sol" + struct.pack(">xII", 0, len(body)))
    assert read(save("a.ifo", "StarDict's dict ifo file\n")) == "sol=sun"


@pytest.mark.parametrize(
    ("definition", "wanted"),
    [
        ("third-person singular present of ir", (["ir"], "")),
        ("contemplative aspect of sayaw", (["sayaw"], "")),
        ("complete aspect of kumain", (["kumain"], "")),
        ("widow; feminine of viudo", (["viudo"], "widow")),
        ("plural of libro: books", (["libro"], "books")),
        *((same, ([], same)) for same in ("form of government", "extreme form of greed", "case for glasses")),
    ],
)
def test_pointers(definition, wanted):
    assert split_pointers(definition, {"sayaw"}) == wanted


def jsonl(*records):
    return "".join(json.dumps({"lang_code": "es", "pos": "noun"} | record) + "\n" for record in records)


def test_kaikki_gives_forms_and_examples_of_one_language(save):
    example = {"text": "Compro pan.", "translation": "I buy bread."}
    forms = [{"form": "panes"}, {"form": "es-noun", "tags": ["inflection-template"]}]
    text = jsonl(
        {"word": "pan", "forms": forms, "senses": [{"glosses": ["food", "bread"], "examples": [example]}]},
        {"word": "ríos", "senses": [{"glosses": ["plural of río"], "form_of": [{"word": "río"}]}]},
        {"word": "pan", "lang_code": "pl", "senses": [{"glosses": ["sir"]}]},
    )
    assert read(path := save("words", text), "spa") == "pan=bread NOUN, panes<pan, ríos<río"
    assert read_pairs(path, (["spa"], ["eng"])) == [(1, "Compro pan.", "I buy bread.")]
    with pytest.raises(PresemtError, match="line 3: not JSON"):
        read(save("words", text[:-9]), "spa")


def test_an_editions_own_words_have_translations_and_not_glosses(save):
    translations = [{"lang_code": "sw", "word": "mkate"}, {"code": "fr", "word": "pain"}]
    path = save("a.jsonl", jsonl({"word": "pan", "senses": [{"glosses": ["alimento"]}], "translations": translations}))
    assert read(path, "spa", "swa") == "pan=mkate NOUN"
    with pytest.raises(PresemtError, match="its translations are in fr, sw, not in eng"):
        read(path, "spa")


def test_hunspell_names_the_stem_of_an_irregular_form():
    forms = read_forms(INPUTS / "stems.dic", ["cats", "goose", "geese"], Skipped())
    assert [(text, lemma.lemma) for text, lemma in forms] == [("cats", "cat"), ("geese", "goose")]


@pytest.mark.parametrize("header", ["en-US,fr,es_ES", "English,French,Spanish (Spain)"])
def test_a_tables_languages_tell_its_direction(save, header):
    assert read(save("a.csv", f"{header}\nbread,pain,pan\n"), "spa") == "pan=bread"


def test_a_build_shows_entries_as_they_were_read(save):
    folder, report = save(TAG_MAP_FILE, "").parent, []
    path = save("a.tsv", "motoka (E)\tcar\nnako\tfather.1SG.POSS\npolu\t\n")
    _read(DictionaryFile(path, False, 1.0, ()), (folder, folder), report, [])
    assert report == [
        "a.tsv: 2 entries",
        "  such as motoka → car; nako → father",
        "  changed 1: a headword's notes or number taken off",
        "  changed 1: a label such as `1SG` taken out",
        "  skipped 1: one side is empty, first on line 3",
    ]


PIECES = [*"\n ;,:.-=/*?()[]2", "ab", "1SG", "k.o.", "n.", "plural of ", "<b>", "</b>", "<i>", "</i>", "<li>", "<!["]


@given(*[st.lists(st.sampled_from(PIECES)).map("".join)] * 2)
def test_any_wording_gives_clean_lemmas(tmp_path_factory, word, text):
    path, escaped = tmp_path_factory.getbasetemp() / "any", text.replace("\n", "\\n")
    sfm, tabfile = f"\\lx {word}\n\\ge {text}\n\\de {text}", f"##name\tx\n{word}\t{escaped}"
    for content in (sfm, tabfile, jsonl({"word": word, "senses": [{"glosses": [text]}]})):
        path.write_text(content)
        with suppress(PresemtError):
            for entry in read_dictionary(path, TagMap(), TagMap(), Skipped()):
                assert all(side.lemma and side.lemma == tidy(side.lemma) for side in entry[:2])
