"""tgen for German, from a few tagged clauses. The surface model knows no word order, so only their counts decide."""

from collections import Counter

import pytest
from helpers import ROOT, shell, write_model

from presemt_tools.core.files.config import Config
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.learning.corpus.chunker import GrammarChunker
from presemt_tools.learning.tgen.frames import count_frames, write_frames
from presemt_tools.learning.tgen.paradigms import write_forms

FIN = "<Tense=Pres><VerbForm=Fin>"
THIRD = f"<Number=Sing><Person=3>{FIN}"
ARTICLES = {"Masc": ("der", "dem", "den"), "Fem": ("die", "der", "die")}
NOUNS = {"Hund": "Masc", "Katze": "Fem", "Tür": "Fem"}


def noun_phrase(noun, case):
    features = f"<Case={case}><Gender={NOUNS[noun]}><Number=Sing>"
    return (
        f"{ARTICLES[NOUNS[noun]][['Nom', 'Dat', 'Acc'].index(case)]}/der<DET>{features} {noun}/{noun}<NOUN>{features}"
    )


def clauses():
    for noun in NOUNS:
        subject = noun_phrase(noun, "Nom")
        yield f"{subject} hilft/helfen<VERB>{THIRD} {noun_phrase(noun, 'Dat')}"
        yield f"{subject} sieht/sehen<VERB>{THIRD} {noun_phrase(noun, 'Acc')} mit/mit<ADP> {noun_phrase(noun, 'Dat')}"
        yield f"{subject} ist/sein<AUX>{THIRD} gekommen/kommen<VERB><VerbForm=Part>"
        yield f"{subject} hat/haben<AUX>{THIRD} geholfen/helfen<VERB><VerbForm=Part>"
    yield f"wir/wir<PRON><Case=Nom> sehen/sehen<VERB><Number=Plur><Person=1>{FIN}"
    for stem in ("komm", "hör", "mach", "leg", "schau"):
        yield f"{stem}t/{stem}en<VERB>{THIRD} an/an<ADP>"
        yield f"an{stem}en/an{stem}en<VERB><VerbForm=Inf>"


@pytest.fixture(scope="module")
def tgen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("german")
    with (folder / "language").open("w") as out:
        Config(*(ROOT / f"data/languages/{code}/language.cfg" for code in ("und", "deu"))).write(out)
    (folder / "grammar").write_text("PC: ADP? DET NOUN | PRON\nVC: VERB | AUX\n")
    chunked, counts = [], Counter()
    for clause in clauses():
        written = [(surface, *parse_words(word)) for surface, word in (each.split("/") for each in clause.split())]
        words = [word for _, word in written]
        chunked.append((words, GrammarChunker(folder / "grammar")(words)))
        counts.update(written)
    write_frames(count_frames(chunked), folder / "frames")
    write_forms([(*each, n) for each, n in counts.items()], Language(folder / "language"), folder / "forms")
    vocabulary = {surface.lower() for surface, _ in counts}
    write_model([[word] for word in sorted(vocabulary)], 2, folder / "surface-model")
    (folder / "weights").write_text("[weights]\nframe = 1\n")
    flags = " ".join(
        f"--{name} {folder / name}" for name in ("language", "frames", "forms", "surface-model", "weights")
    )

    def generate(*phrases):
        line = " ".join(
            f"^{kind}{{{' '.join(f'^x/{each}$' for each in units)}}}$" if units else f"^x/{kind}$"
            for kind, *units in map(str.split, phrases)
        )
        return shell(f"tgen {flags}", line).stdout

    return generate


def noun(lemma, *cases):
    return "PC der<DET> " + "/".join(f"{lemma}<NOUN><Case={case}><Number=Sing>" for case in cases)


@pytest.mark.parametrize(
    ("phrases", "expected"),
    [
        ([noun("Katze", "Nom")], "die Katze"),
        ([noun("Hund", "Nom")], "der Hund"),
        (["PC mit<ADP> der<DET> Hund<NOUN><Number=Sing>"], "mit dem Hund"),
        (["PC in<ADP> der<DET> Hund<NOUN><Case=Dat><Number=Sing>"], "im Hund"),
        ([f"VC helfen<VERB>{THIRD}", noun("Hund", "Acc", "Dat")], "hilft dem Hund"),
        ([f"VC sehen<VERB>{THIRD}", noun("Hund", "Dat", "Acc")], "sieht den Hund"),
        (["PC wir<PRON><Case=Nom><Number=Plur><Person=1>", f"VC sehen<VERB>{FIN}"], "wir sehen"),
        ([f"VC haben<AUX>{THIRD}/sein<AUX>{THIRD}", "VC kommen<VERB><VerbForm=Part>"], "ist gekommen"),
        ([f"VC sein<AUX>{THIRD}/haben<AUX>{THIRD}", "VC helfen<VERB><VerbForm=Part>"], "hat geholfen"),
        ([f"VC anhören<VERB>{THIRD}", noun("Hund", "Acc")], "hört den Hund an"),
        (["PC Hund<NOUN><Number=Sing> Tür<NOUN><Number=Sing>"], "Hundtür"),
        (["PC der<DET> Tür<NOUN><Case=Dat><Number=Sing> Hund<NOUN><Case=Dat><Number=Sing>"], "dem Türhund"),
        (["PC 19<NUM><NumForm=Digit><NumType=Ord> Hund<NOUN><Number=Sing>"], "19. Hund"),
    ],
    ids=[
        "feminine",
        "masculine",
        "adposition",
        "fused",
        "dative",
        "accusative",
        "subject",
        "sein",
        "haben",
        "particle",
        "compound",
        "gender of a compound",
        "ordinal",
    ],
)
def test_what_the_corpus_teaches(tgen, phrases, expected):
    assert tgen(*phrases) == expected


def test_a_comma_leaves_the_quotation_where_the_language_has_it_outside(tgen):
    assert tgen(noun("Hund", "Nom"), ",<PUNCT>", '"<PUNCT><PunctSide=Fin><PunctType=Quot>').endswith("“,")


def test_the_first_fitting_ending_makes_an_ordinal():
    english = Language(ROOT / "data/languages/eng/language.cfg")
    assert " ".join(map(english.ordinal, ["1", "11", "22", "113", "40"])) == "1st 11th 22nd 113th 40th"
