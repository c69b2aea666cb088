"""The pair as it ships, with its own corpus and weights."""

import gc
import os
import re
import shutil
from pathlib import Path

import pytest
from bench.meaning import read_rows
from helpers import ROOT, shell

from presemt_tools import Translator

HERE = Path(__file__).parent
ROWS = [row for path in sorted(HERE.glob("spa-eng*.tsv")) for row in read_rows(path, "spa-eng")]
STILL_WRONG = (
    "Lo leí en el periódico.",
    "Llama a un médico.",
    "El accidente ocurrió el 12 de octubre de 2020.",
    "Hoy hace mucho calor.",
    "cuando llega el avion",
    "Te esperé en el puerto.",
    "No compramos nada ayer.",
    "donde vive tu tio",
    "la policia llego tarde",
)


@pytest.mark.parametrize(
    "row",
    [pytest.param(row, marks=pytest.mark.xfail(row.text in STILL_WRONG, reason="a known fault")) for row in ROWS],
    ids=[row.text for row in ROWS],
)
def test_the_meaning_is_kept(shipped, row):
    assert row.holds(shipped(row.text)), shipped(row.text)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Los problemas económicos son importantes.", "problems are important."),
        ("Tenemos un sistema político.", "We have a political system."),
        ("El banco no aceptó el plan.", "t accept the plan."),
        ("Las empresas crearán empleos.", "will create jobs."),
        ("Mi hermano nos ayudó.", "My brother helped us."),
        ("Te voy a llamar mañana.", "to call you"),
        ("Quiero que vengas conmigo.", "want you to come"),
        ("Eso no cambiará nada.", "won't change anything"),
        ("¿Cuántos años tienes?", "How old are you?"),
        pytest.param(
            "¿Cuántos años tiene tu abuelo?",
            "How old is your grandfather?",
            marks=pytest.mark.xfail(reason="the subject moves into the construction, which then no longer matches"),
        ),
        ("¿Quién ganó?", "Who won?"),
        ("El perro que mordió al cartero duerme en el jardín.", "that bit the postman sleeps"),
        ("La mujer que vive en esta casa ha vendido el coche.", "who lives in this house has sold"),
        ("Ana se ve cansada.", "Ana looks tired."),
        ("Ana ve el puerto.", "Ana sees"),
        ("Se va a casar.", "is going to marry"),
        ("No me alegro.", "I'm not glad."),
        ("¿Cómo te llamas?", "What is your name?"),
        ("Acabo de pintar.", "I have just painted."),
        ("Se fue sin decir nada.", "without saying anything"),
        ("Se lo di a mi madre.", "I gave it to my mother."),
        ("Decidió no comer.", "decided not to eat"),
        ("No recuerdo nada sobre ellos.", "remember nothing"),
        ("¿Usted ayudó?", "Did you help?"),
        ("¿Ustedes tienen una tienda?", "Do you have"),
        ("Mi hijo tiene ocho años.", "eight years old"),
        ("Más de 1000 personas fallecieron.", "people died"),
        ("Las cartas se escribieron en Roma.", " were written in Rome"),
        ("Hay dos anarquistas y tres hepatólogos.", "two anarchists"),
        ("«Es importante», dijo.", ' important," '),
        ("Costó 1.250,75 dólares.", "1,250.75"),
        ("Tenemos un zurriagoplim.", " zurriagoplim."),
        ("Tenemos un iPhonX.", " iPhonX."),
        ("El código es XK-12.500-b.", " XK-12.500-b."),
    ],
)
def test_what_is_learned(shipped, source, expected):
    assert expected in shipped(source)


@pytest.mark.parametrize("sign", "\u200b\u200d\u2060\u200e\ufe0f\xad")
def test_an_invisible_character_changes_nothing(shipped, sign):
    assert shipped(f"El pe{sign}rro {sign}duerme{sign}.") == shipped("El perro duerme.")


def test_a_doubled_negator_still_negates_and_keeps_its_markup(shipped):
    for line in ("El perro **no** no duerme.", "El perro no **no** duerme."):
        assert re.search(r"n't|not", draft := shipped(line)) and "**" in draft


def test_a_spare_negator_hands_on_the_sentences_capital(shipped):
    assert shipped("No compramos nada ayer.").startswith("We ")


def test_translating_leaves_no_cycles_since_the_commands_turn_the_collector_off(shipped):
    lines = (ROOT / "data/sentences/spa.txt").read_text().splitlines()[::10]
    shipped(lines.pop())
    gc.collect()
    gc.disable()
    try:
        for line in lines:
            shipped(line)
        assert gc.collect() < len(lines)
    finally:
        gc.enable()


def test_an_idiom_taught_once_holds_in_other_persons_and_tenses(shipped, shipped_home, tmp_path):
    rows = [line.split("\t") for line in (HERE / "idioms.tsv").read_text().splitlines()[1:]]
    (tmp_path / "pair.cfg").write_text("[pair]\nextends = spa-eng\n")
    (tmp_path / "idioms.tsv").write_text("".join(f"{source}\t{target}\n" for source, target, _, _ in rows))
    shutil.copytree(shipped_home / ".cache", tmp_path / "home/.cache", copy_function=os.symlink)
    shell(f"presemt build {tmp_path}", PRESEMT_HOME=tmp_path / "home")
    taught = Translator(tmp_path / "home" / tmp_path.name).translate

    def held(translate):
        return sum(bool(re.search(wanted, translate(tried), re.I)) for _, _, tried, wanted in rows)

    assert held(shipped) == 0
    for command in (f"presemt learn --sentences {tmp_path}/idioms.tsv", "presemt learn --rebuild"):
        shell(command, PRESEMT_HOME=tmp_path / "home")
        assert held(taught) >= 8
        for literal in ("El perro tiene una pata rota.", "Pagué el pan.", "Tiró la piedra.", "Comimos pato."):
            assert taught(literal) == shipped(literal)
    reasons = shell(f"presemt explain --all '{rows[0][2]}'", PRESEMT_HOME=tmp_path / "home").stdout
    assert re.search(f"construction estirar .* → kick the bucket.*{rows[0][0]}", " ".join(reasons.split()))


@pytest.mark.parametrize(
    ("stream", "without", "wanted"),
    [
        ("echo 'Perdió el tren.' | pmg | ssel", "lost the train", "missed the train"),
        ("echo '^PC<H:1>{^a/rain<NOUN><Number=Sing>$ ^b/heavy<ADJ>$}$'", "rain heavy", "heavy rain"),
        ("echo 'La empresa vendió sus acciones.' | pmg | ssel", "her", "its"),
        ("echo 'Empezó la temporada de langostas.' | pmg | ssel", "lobsters", "lobster season"),
        ("echo 'Vio los zapatos nuevos de Ana.' | pmg | ssel", "of Ana", "Ana's new shoes"),
    ],
    ids=["a word", "an order", "an owner", "a singular", "a link"],
)
def test_what_only_the_corpus_decides(shipped_home, stream, without, wanted):
    assert without in shell(f"{stream} | tgen", PRESEMT_HOME=shipped_home).stdout
    assert wanted in shell(f"{stream} | tesel | tgen", PRESEMT_HOME=shipped_home).stdout


def test_a_link_of_nouns_keeps_their_markup_through_the_pipe_and_is_explained(shipped_home):
    text = "Vio los **zapatos** nuevos de *Ana*."
    piped = shell(f"echo '{text}' | pmg | ssel | tesel | tgen", PRESEMT_HOME=shipped_home).stdout
    assert "*Ana*'s new **shoes**" in piped
    assert "the corpus links such nouns" in shell(f"presemt explain --all '{text}'", PRESEMT_HOME=shipped_home).stdout
