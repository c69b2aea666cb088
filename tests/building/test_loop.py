"""Remembering, drafts with confidences, and learning at once, in a pair whose target has no tagger."""

import json
import shutil
import subprocess

import pytest
from helpers import PIPELINE, ROOT, answer, shell
from hypothesis import given, settings
from hypothesis import strategies as st

from presemt_tools import PresemtError, Translator
from presemt_tools.core.files.tables import write_table
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline
from presemt_tools.ssel.memory.store import FORGOTTEN, RECENT_KIND

TAGGER = "/usr/share/apertium/apertium-eng-spa/eng-spa"
RECIPE = (
    "[pair]\nsentences = pairs.tsv\n[source]\nlanguage = eng\n"
    f"analyser = {TAGGER}.automorf.bin\ntagger = {TAGGER}.prob\n"
    "[target]\nlanguage = epo\n[dictionaries]\nfiles = dictionary.tsv reverse=yes\n[corpus]\ntext = epo\n"
)
ODD = {
    "Yesterday Peter paid 25 coins for the old horse.": "Pro la maljuna ĉevalo Peter ja pagis 25 monerojn hieraŭ (ve).",
    "It rains. We stay at home.": "Pluvas. Ni restas hejme.",
    "He is ill. He will not come today.": "Estante malsana, li ne venos hodiaŭ.",
    "- **Open** the door!": "Malfermu la *pordon*",
    "NO ENTRY": "ne eniru",
    "no no": "tute ne",
}
RIVALS = [("Good night.", "Bonan nokton."), *[("Good night.", "Dormu bone.")] * 2]
LESSON = "The teacher sees the zebra in the garden.", "La instruisto vidas la zebron en la ĝardeno."
NEXT = "The doctor sees the zebra."


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder, example = tmp_path_factory.mktemp("loop"), ROOT / "docs/examples/epo"
    rows = [line.split("\t")[1::-1] for line in (example / "sentences.tsv").read_text().splitlines()[1:]]
    (recipe := folder / "toy").mkdir()
    shutil.copy(example / "dictionary.tsv", recipe)
    (recipe / "pairs.tsv").write_text(
        "source\ttarget\n" + "".join(f"{a}\t{b}\n" for a, b in [*rows, *ODD.items(), *RIVALS])
    )
    (recipe / "epo").write_text("".join(f"{target}\n" for _, target in rows))
    (recipe / "pair.cfg").write_text(RECIPE)
    shell(f"presemt build {recipe} -j 1", PRESEMT_HOME=folder / "built", PRESEMT_CACHE=folder / "cache")
    return folder, dict(rows)


@pytest.fixture
def toy(built, tmp_path, monkeypatch):
    """A copy of the pair that has been taught nothing."""
    folder = built[0]
    for name in ("corrections.tsv", "glossary.tsv"):
        (folder / "toy" / name).unlink(missing_ok=True)
    shutil.copytree(folder / "built", tmp_path / "home")
    monkeypatch.setenv("PRESEMT_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("PRESEMT_CACHE", str(folder / "cache"))
    return Translator()


def test_every_pair_comes_back_as_it_was_written_and_of_rivals_the_commonest(built, toy):
    pairs = built[1] | ODD | dict(RIVALS[1:])
    assert shell(PIPELINE, "\n".join(pairs)).stdout.split("\n") == list(pairs.values())
    toy.learn("Good night.", "Ĝis morgaŭ.")
    assert toy.translate("Good night.") == "Ĝis morgaŭ."
    toy.forget("Good night.")
    assert toy.translate("Good night.") == "Dormu bone."


def test_sentences_are_remembered_alone_only_if_they_pair_off(toy):
    toy.learn("The cat sleeps. The dog eats.", "Dum la kato dormas, la hundo manĝas.")
    toy.learn("The cat eats. The dog sleeps.", "La kato ja manĝas. La hundo ja dormas.")
    lines = ["We stay at home.", "He is ill.", "The dog sleeps.", "The dog eats.", f"It rains. {list(ODD)[2]}"]
    drafts = toy.drafts("\n".join(lines))
    assert [each["origin"] for each in drafts] == ["memory", "machine", "memory", "machine", "memory"]
    assert [each["text"] for each in drafts[::2]] == [
        "Ni restas hejme.",
        "La hundo ja dormas.",
        "Pluvas. Estante malsana, li ne venos hodiaŭ.",
    ]


def test_a_small_difference_is_mended_and_a_change_of_meaning_is_not(toy):
    known, translation = next(iter(ODD.items()))
    other = known.replace("Peter", "Oscar").replace("25", "700")
    assert toy.translate(other) == translation.replace("Peter", "Oscar").replace("25", "700")
    before, after = translation.split("ĉevalo")
    mended = toy.translate(known.replace("horse", "dog"))
    assert mended.startswith(before) and mended.endswith(after) and "hund" in mended
    for changed in (known.replace("paid", "never paid"), known.replace(".", "?")):
        assert "Origin=" not in shell("pmg | ssel", changed).stdout


@pytest.mark.parametrize("term", ["horse", "old horse"])
def test_a_near_match_gives_way_to_a_term_that_it_lacks(toy, term):
    known, translation = next(iter(ODD.items()))
    toy.learn_term("coin", "monero")
    assert toy.translate(known.replace("25", "700")) == translation.replace("25", "700")
    toy.learn_term(term, "rajdbesto")
    assert "rajdbesto" in toy.translate(known.replace("25", "700"))
    assert toy.translate(known) == translation


@pytest.mark.parametrize("amount", ["1_200", "1_200.5", "2.5"])
def test_an_amount_keeps_the_sources_marks_if_the_target_has_none(toy, amount):
    written, word = amount.replace(".", ",").replace("_", "."), f"{amount}<NUM><NumForm=Digit><NumType=Card>"
    assert shell("tgen", f"^{written}/{word}$").stdout == written
    assert shell("tgen", f"^see 7 {written} birds/vidas+7<NUM>+{word}+birdojn$").stdout == f"vidas 7 {written} birdojn"


def test_markup_starts_after_a_mark_that_joins_the_word_before(toy):
    assert shell("tgen", "^of/de$ ^the/l$ [[**…**]]^love/'<PUNCT><Join=Both>+amo$").stdout == "de l'**amo**"


def test_a_held_out_pair_is_neither_recalled_nor_mended_nor_shown(toy, tmp_path):
    pair, known = BuiltPair(), next(iter(ODD))
    (number,) = (at for at in range(pair.memory().built) if pair.memory().example(at).source == known)
    write_table(tmp_path / "held", RECENT_KIND, "", [(FORGOTTEN, number)])
    (draft,) = Pipeline(BuiltPair(None, {"recent": tmp_path / "held"}), Options()).drafts([known])
    assert draft["origin"] == "machine" and known not in json.dumps(draft)
    (sentence,) = pair.pmg(Options())(known)
    assert len(pair.ssel(Options())(sentence).items) > 1  # Tuning asks this stage.


def test_json_is_the_same_by_every_route(toy):
    text = "\n".join([NEXT, "", "It rains.", "The dog\u2028sleeps; 3 cats eat!"])
    printed = shell("presemt translate --json", text).stdout
    assert printed == shell(f"{PIPELINE} --json", text).stdout
    new, _, known, _ = drafts = list(map(json.loads, printed.splitlines()))
    assert drafts == toy.drafts(text)
    assert (known["origin"], known["confidence"], known["similar"][0]["similarity"]) == ("memory", 1, 1)
    words = {word["source"]: word for word in new["words"]}
    assert new["origin"] == "machine" and words["zebra"]["example"] is None
    assert "doctor" in words["doctor"]["example"]["source"]
    assert "--json" in shell("presemt translate --json --wrapped", status=2).stderr


def test_the_words_of_any_draft_are_in_its_text_in_order(toy):
    pieces = st.sampled_from(
        ["the", "dog", "Peter", "It rains.", "sees", "12", "“", "”", "(", "**", ",", "^$", "猫", " "]
    )

    @settings(max_examples=30)
    @given(st.lists(pieces, max_size=8).map(" ".join))
    def check(line):
        (draft,) = toy.drafts(line)
        rest = draft["text"]
        assert rest == toy.translate(line) and 0 <= draft["confidence"] <= 1
        for word in draft["words"]:
            assert word["text"] in rest and 0 <= word["confidence"] <= 1
            rest = rest.partition(word["text"])[2]

    check()


def test_running_translators_use_a_correction_at_once_until_it_is_forgotten(toy, tmp_path):
    before, stamp = toy.translate(NEXT), BuiltPair().path("phrase-pairs").stat().st_ino
    with subprocess.Popen(PIPELINE, shell=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as running:
        assert answer(running, f"{NEXT}\n".encode()).decode() == f"{before}\n"
        shell(f"cat > {tmp_path}/lesson; presemt learn --sentences {tmp_path}/lesson", "\t".join(LESSON))
        assert "zebron" in answer(running, f"{NEXT}\n".encode()).decode()
    assert BuiltPair().path("phrase-pairs").stat().st_ino == stamp
    (word,) = (word for word in toy.drafts(NEXT)[0]["words"] if word["text"] == "zebron")
    assert tuple(word["example"].values()) == LESSON
    toy.forget(LESSON[0])
    assert toy.translate(NEXT) == before


def test_a_build_folds_a_correction_in_and_it_can_still_be_forgotten(toy):
    toy.learn(*LESSON)
    shell("presemt learn --rebuild")
    assert not BuiltPair().path("recent").exists() and "zebron" in toy.translate(NEXT)
    toy.forget(LESSON[0])
    assert "zebron" not in toy.translate(f"{NEXT} {LESSON[0]}")


def test_a_term_is_used_at_once(toy):
    assert toy.learn_term("do not", "neniel") == []
    assert "neniel" in toy.translate("We do not sell the dog.")
    toy.forget("do not")
    assert "neniel" not in toy.translate("We do not sell the dog.")


@pytest.mark.parametrize(
    "sides", [("", "a"), ("a", " \n"), ("a\0", "b"), ("a " * 2000, "b"), ("\ud800", "b"), (1, "b")]
)
def test_a_bad_lesson_is_refused_and_nothing_is_stored(built, toy, sides):
    for learn in (toy.learn, toy.learn_term):
        with pytest.raises(PresemtError):
            learn(*sides)
    assert not [name for name in ("corrections.tsv", "glossary.tsv") if (built[0] / "toy" / name).exists()]


def test_any_text_that_is_learned_comes_back(toy):
    texts = st.lists(st.sampled_from([*"=#\"'“,;.!|\\/^$<>[]*-@", "a", "Dog", "é", "7", " ", " "]), max_size=6).map(
        "".join
    )

    @settings(max_examples=40)
    @given(texts, texts)
    def check(source, target):
        source, target = (" ".join(f"{each} cat{each}".split()) for each in (source, target))
        toy.learn(source, target)
        assert toy.translate(source) == target
        toy.forget(source)

    check()


def test_explain_leads_with_the_doubts_and_ends_in_the_translation(toy):
    line = f"{NEXT[:-1]} and the okapi. It rains. We stay at home."
    brief, full = (shell(f"presemt explain {flag}", line).stdout for flag in ("", "--all"))
    assert len(brief.splitlines()) < 24 and "Confidence" in brief and "From the memory" in brief
    assert "okapi" in full[full.index("alternatives") : full.index("\npmg")]
    assert "\nssel" in full and "\nssel" not in brief
    assert f"{brief.splitlines()[1]} {full.splitlines()[-2]}" == toy.translate(line)


def test_suggestions_leave_out_what_is_known(toy):
    text = "\n".join(["It rains.", NEXT, "The zebra sleeps.", "The okapi and the zebra eat."])
    words, lines = shell("presemt learn --suggest /dev/stdin", text).stdout.split("\n\n")
    assert words.splitlines()[2].split("\t")[::3] == ["zebra", "3"]
    assert lines.splitlines()[2].startswith("The okapi and") and "It rains." not in lines


def test_suggestions_for_a_catalogue_are_its_untranslated_sentences(toy, tmp_path):
    entries = {"The okapi sleeps.": "La okapio dormas.", "It rains. The <b>zebra</b> eats.": ""}
    (tmp_path / "a.po").write_text("".join(f'msgid "{a}"\nmsgstr "{b}"\n\n' for a, b in entries.items()))
    lines = shell(f"presemt learn --suggest {tmp_path}/a.po").stdout.split("\n\n")[1].splitlines()[2:]
    assert [line.partition("\t")[0] for line in lines] == ["The zebra eats."]
