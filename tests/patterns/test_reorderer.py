"""Parsing with patterns, with the examples of Imamura's Figure 2 and the real WordNet."""

import pytest
from helpers import phrases, shell

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.learning.patterns.thesaurus import write_thesaurus
from presemt_tools.ssel.patterns.distance import Thesaurus
from presemt_tools.ssel.patterns.reorderer import PatternReorderer
from presemt_tools.ssel.patterns.table import cleaned, parse_pattern, row_of
from presemt_tools.ssel.reordering.blocks import Block

FIGURE_2 = [
    ("VP.Inf", "X:VP.Inf at Y:NP", "X", "Y at>de X", "1", "present=present conference=conference"),
    ("VP.Inf", "X:VP.Inf at Y:NP", "X", "Y at>ni X", "2", "stay=stay hotel=hotel | arrive=arrive afternoon=afternoon"),
    ("VP.Inf", "X:VP.Inf at Y:NP", "X", "Y at>wo X", "1", "look=look it=it"),
    ("NP", "X:NP at Y:NP", "X", "Y at>no X", "1", "man=man desk=desk"),
    ("VP.Inf", "X:VP.Inf <Inf-NOUN> Y:NP", "X", "Y >wo X", "1", "leave=okisaru wallet=saifu"),
]


@pytest.fixture(scope="module")
def transfer(pair, tmp_path_factory):
    """The source is English, like the thesaurus, so an empty dictionary leaves each word as its own gloss."""
    empty = tmp_path_factory.mktemp("empty") / "dictionary"
    write_trie(empty, "dictionary", {})
    method = PatternReorderer(
        [parse_pattern(*row) for row in FIGURE_2], Thesaurus(pair / "thesaurus.trie"), Dictionary(empty)
    )

    def run(*texts):
        sentence = phrases(*texts)
        blocks = method([Block((item,), 0) for item in sentence.items], sentence.blanks)
        return " ".join("/".join([each.main.word.lemma, *(hint.lemma for hint in each.hints)]) for each in blocks)

    return run


@pytest.mark.parametrize(
    ("head", "noun", "expected"),
    [
        ("VC leave<VERB>", "morning", "morning/ni leave"),
        ("VC sleep<VERB>", "motel", "motel/ni sleep"),
        ("VC show<VERB>", "symposium", "symposium/de show"),
        ("VC stare<VERB>", "it", "it/wo stare"),
        ("PC woman<NOUN>", "table", "table/no woman"),
    ],
)
def test_x_at_y_takes_the_target_pattern_of_the_nearest_example(transfer, head, noun, expected):
    assert transfer(head, f"PC at<ADP> {noun}<NOUN>") == expected


def test_patterns_nest_and_examples_choose_the_parse(transfer):
    assert transfer("VC leave<VERB>", "PC Kyoto<NOUN>", "PC at<ADP> evening<NOUN>") == "evening/ni Kyoto leave/wo"
    assert transfer("VC leave<VERB>", "PC man<NOUN>", "PC at<ADP> table<NOUN>") == "table/no man leave/wo"


def test_the_local_dictionary_translates_the_headwords_of_an_example(transfer):
    assert transfer("VC leave<VERB>", "PC wallet<NOUN>") == "wallet/saifu leave/wo/okisaru"


def test_what_no_parse_covers_is_translated_in_parts(transfer):
    result = transfer("ADVC then<ADV>", "VC stay<VERB>", "PC at<ADP> inn<NOUN>", "and<CCONJ>", "VC eat<VERB>")
    assert result == "then inn/ni stay and eat"


def test_the_three_cleanings():
    rows = [("of", "of", 41), ("of", "in", 2), ("at", "at", 21), ("at", "in", 5), ("to", "at", 5), ("by", "by", 22)]
    patterns = [parse_pattern("NP", f"{word} X:NP", "X", f">{to} X", str(n)) for word, to, n in rows]
    kept = {name: [each.frequency for each in cleaned(patterns, name)] for name in ("none", "frequency", "chi-squared")}
    assert kept == {"none": [41, 2, 21, 5, 5, 22], "frequency": [41, 21, 5, 5, 22], "chi-squared": [41, 21]}
    independent = [parse_pattern("NP", f"{a} X:NP", "X", f">{b} X", "50") for a in "ab" for b in "cd"]
    assert not list(cleaned(independent, "chi-squared"))


def test_rows_survive_reading_and_writing():
    assert [tuple(map(str, row_of(parse_pattern(*row)))) for row in FIGURE_2] == FIGURE_2


def test_a_thesaurus_may_be_a_table(tmp_path):
    (tmp_path / "words.csv").write_text("inn;place.building\nhotel;place.building\npark;place.land\nnoon;time\n")
    write_thesaurus([tmp_path / "words.csv"], tmp_path / "out")
    assert [Thesaurus(tmp_path / "out")("inn", other) for other in ("hotel", "park", "noon", "x")] == [0, 0.5, 1, 1]


def test_patterns_are_dumped_edited_and_loaded_again(recipe, pair, tmp_path):
    dumped = shell(f"presemt dump -p '{pair}' patterns --cleaning chi-squared").stdout
    added = "VP.Fin\tX:VP.Fin desde Y:NP\tX\tdesde>beyond Y X\t999\n"
    (recipe.parent / "mine.tsv").write_text(dumped + added)
    recipe.write_text(
        recipe.read_text() + "[patterns]\ntable = mine.tsv\n[methods]\nstructure = patterns\nswapping = off\n"
    )
    shell(f"presemt build {recipe}")
    stream = shell("pmg | ssel", "Llegó desde la ciudad.").stdout
    assert stream.index("/beyond<ADP>") < stream.index("^Llegó")
    (recipe.parent / "mine.tsv").write_text(dumped + added.replace(" Y X", " Y"))
    assert "mine.tsv, line" in shell(f"ssel --patterns {recipe.parent}/mine.tsv", status=1).stderr


def test_word_vectors_stand_in_for_a_thesaurus(pair):
    stream = shell("pmg", "El gobierno llegó a la ciudad con el plan de la empresa.").stdout
    with_vectors = shell(f"ssel --method patterns --vectors '{pair}/vectors.trie'", stream).stdout
    assert with_vectors not in (shell("ssel --method patterns", stream).stdout, "")
