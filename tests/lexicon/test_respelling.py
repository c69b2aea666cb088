"""The respelling model, on a made-up pair of languages in two scripts."""

import random
from pathlib import Path

import pytest

from presemt_tools.core.files.tries import TrieTable
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.errors import PresemtError
from presemt_tools.learning.lexicon.respelling import write_respelling

CONSONANTS = ["b", "d", "k", "l", "m", "n", "p", "r", "s", "t", "sh", "f", "ph"]
CYRILLIC = str.maketrans("bdklmnprstfaeiou", "бдклмнпрстфаеиоу")
VOCABULARY = {"bolshenik": 50, "dérumik": 50, "Pharuto": 900, "Faruto": 2, "McDalin": 40, "москва": 1}


def respelled(word: str) -> str:
    return word.replace("sh", "ш").replace("ph", "ф").translate(CYRILLIC)


def write_model(path: Path, backwards: bool = False) -> Path:
    """A third of the entries are cognates or names; the rest are unrelated."""
    chance = random.Random(1)

    def stem() -> str:
        return "".join(chance.choice(CONSONANTS) + chance.choice("aeiou") for _ in range(chance.randint(3, 4)))

    pairs = [(respelled(word) + "чный", word + "nik") for word in (stem() for _ in range(200))]
    pairs += [(respelled(word).title(), word.title()) for word in (stem() for _ in range(200))]
    pairs += [(respelled(stem()), stem()) for _ in range(800)]
    pairs += [("", ""), ("два слова", "two words"), ("a\tb", "c\nd"), ("12", "#")]
    vocabulary = {target: 20 for _, target in pairs} | VOCABULARY
    write_respelling(reversed(pairs) if backwards else pairs, vocabulary, path)
    return path


@pytest.fixture(scope="module")
def model(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return write_model(tmp_path_factory.mktemp("respelling") / "model")


def test_a_cognate_gets_the_target_ending(model: Path) -> None:
    assert Respeller(model).cognates("болшечный")[0][0] == "bolshenik"


def test_a_cognate_keeps_the_accents_of_the_vocabulary(model: Path) -> None:
    assert Respeller(model).cognates("Дерумик")[0][0] == "dérumik"


def test_no_cognate_outside_the_vocabulary(model: Path) -> None:
    assert Respeller(model).cognates("ттуррбаакк") == []


def test_the_commoner_name_wins(model: Path) -> None:
    assert Respeller(model).names("Фаруто")[0][0] == "Pharuto"


@pytest.mark.parametrize(
    ("word", "name"),
    [("Шумиколабе", "Shumikolabe"), ("Фаруто-Шумиколабе", "Pharuto-Shumikolabe"), ("Фаруто-2b", "Pharuto-2b")],
)
def test_an_unlisted_name_is_transliterated(model: Path, word: str, name: str) -> None:
    assert Respeller(model).names(word)[0][0] == name


@pytest.mark.parametrize(("word", "foreign"), [("Фаруто", True), ("Bоб", True), ("Ránö-2", False), ("", False)])
def test_foreign_letters(model: Path, word: str, foreign: bool) -> None:
    assert Respeller(model).is_foreign(word) == foreign


@pytest.mark.parametrize("word", ["", "#", "[д]", "\u0301", "東京", "д\tб\n", "д\0", "д\ud800", "да" * 5000, "й"])
def test_odd_words(model: Path, word: str) -> None:
    respeller = Respeller(model)
    for guesses in respeller.cognates(word), respeller.names(word):
        assert len(guesses) <= 3
        assert sum(probability for _, probability in guesses) <= 1
        assert all(text and probability > 0 for text, probability in guesses)
    assert respeller.names(word) or not respeller.is_foreign(word)


def test_a_script_without_rules_stays(model: Path) -> None:
    assert Respeller(model).names("Ἀθῆναι") == [("Ἀθῆναι", 1.0)]


@pytest.mark.parametrize("pairs", [[], [("да", "yes")], [("банан", "banana"), ("дом", "dam")]])
@pytest.mark.parametrize("vocabulary", [{}, {"banana": 300, "madam": 900}])
def test_next_to_no_data(tmp_path: Path, pairs: list[tuple[str, str]], vocabulary: dict[str, int]) -> None:
    write_respelling(pairs, vocabulary, tmp_path / "model")
    respeller = Respeller(tmp_path / "model")
    assert respeller.names("Дом")
    assert [word for word, _ in respeller.cognates("madam")] == ["madam"] * bool(vocabulary)


def test_the_order_of_entries_does_not_matter(model: Path, tmp_path: Path) -> None:
    again = write_model(tmp_path / "again", backwards=True)
    assert list(TrieTable(again).dump()) == list(TrieTable(model).dump())


def test_a_wrong_file_is_refused(tmp_path: Path) -> None:
    (tmp_path / "model").write_text("not a table")
    with pytest.raises(PresemtError):
        Respeller(tmp_path / "model")
