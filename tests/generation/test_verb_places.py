import pytest

from presemt_tools.core.classifier.linear import COUNT
from presemt_tools.core.classifier.model import KIND, Classifier
from presemt_tools.core.files.tables import write_table
from presemt_tools.core.stream.reader import parse_words
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tgen.clause_forms import ClauseForms
from presemt_tools.tgen.layout import Token
from presemt_tools.tgen.word_places import ClauseShaper

TAGS = {"dass": "<SCONJ>", "sie": "<PRON>", "zu": "<PART>", "Tom": "<PROPN>", "Ana": "<PROPN>", "und": "<CCONJ>"}
TAGS |= {"wird": "<AUX><VerbForm=Fin>", "hofft": "<VERB><VerbForm=Fin>", "sehen": "<VERB><VerbForm=Inf>"}


def placed(pair, tmp_path, counts, text):
    groups = ["second", "last subordinate", "last helped", "last marked"]
    rows = [(group, COUNT, outcome, n) for group in groups for outcome, n in zip(("yes", "no"), counts, strict=True)]
    write_table(tmp_path / "clauses.tsv", KIND, "", rows)
    inflector = BuiltPair(str(pair)).tgen(Options()).inflector
    words = [parse_words(each + TAGS.get(each, "<ADV>"))[0] for each in text.split()]
    tokens = [Token(" ", word.lemma, word, "", False, False, (), None) for word in words]
    ClauseShaper(ClauseForms(Classifier(tmp_path / "clauses.tsv")), inflector, None)(tokens)
    return " ".join(token.word.lemma for token in tokens)


def test_an_adjective_that_agrees_with_nothing_keeps_its_usual_spelling(shipped):
    assert shipped("Ella es alemana.").endswith(" German.")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dass sie wird bald sehen Tom", "dass sie bald Tom sehen wird"),
        ("dass sie Tom sehen wird", "dass sie Tom sehen wird"),
        ("sie wird sehen Tom und Ana", "sie wird Tom und Ana sehen"),
        ("sie hofft zu sehen Tom", "sie hofft Tom zu sehen"),
        ("heute sie wird sehen Tom", "heute wird sie Tom sehen"),
    ],
)
def test_verbs_go_where_the_sentence_pairs_nearly_always_have_them(pair, tmp_path, text, expected):
    assert placed(pair, tmp_path, (40, 5), text) == expected
    assert placed(pair, tmp_path, (40, 30), text) == text
