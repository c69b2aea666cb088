"""A pair between two invented languages, made as a user would: init, treebanks, a CSV dictionary, TSV sentences."""

import random

import pytest
from helpers import shell

from presemt_tools import Translator
from presemt_tools.learning.building.recipe import Recipe, find_recipe
from presemt_tools.learning.building.scaffold import scaffold
from presemt_tools.learning.building.sides import Side

NOUNS = {"kato": "felu", "hundo": "kanu", "birdo": "avu", "domo": "kasu", "arbo": "dendru"}
VERBS = {"vidas": "sekti", "amas": "lubti", "havas": "tenti"}
ADJECTIVES = {"granda": "megi", "bela": "kali", "nova": "nevi"}
WORDS = NOUNS | VERBS | ADJECTIVES | {".": "."}
TAGS = dict.fromkeys(NOUNS, "NOUN") | dict.fromkeys(VERBS, "VERB") | dict.fromkeys(ADJECTIVES, "ADJ") | {".": "PUNCT"}
# The source is verb-medial with adjectives after their nouns; the target is verb-final with adjectives before.
TREE = [(3, "nsubj"), (1, "amod"), (0, "root"), (3, "obj"), (3, "punct")]
TARGET_ORDER = [1, 0, 3, 2, 4]


def sentences(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        subject, thing = chance.sample(sorted(NOUNS), 2)
        yield [subject, chance.choice(sorted(ADJECTIVES)), chance.choice(sorted(VERBS)), thing, "."]


def treebank(order, spell):
    lines = []
    for words in sentences(1, 120):
        for number, at in enumerate(order, 1):
            head, relation = TREE[at]
            form, misc = spell(words[at]), "SpaceAfter=No" if number == 4 else "_"
            head = order.index(head - 1) + 1 if head else 0
            lines.append(f"{number}\t{form}\t{form}\t{TAGS[words[at]]}\t_\t_\t{head}\t{relation}\t_\t{misc}")
        lines.append("")
    return "\n".join(lines)


def text(words):
    return " ".join(words[:-1]) + "."


def translation(words):
    return text([WORDS[words[at]] for at in TARGET_ORDER])


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    shell(f"cd {folder}; presemt init qaa-qab")
    pair = folder / "qaa-qab"
    (pair / "corpus").mkdir()
    (pair / "qaa.conllu").write_text(treebank(range(5), str))
    for name in ("qab.conllu", "corpus/tagged.conllu"):
        (pair / name).write_text(treebank(TARGET_ORDER, WORDS.get))
    (pair / "corpus/plain.txt").write_text("\n".join(map(translation, sentences(2, 50))))
    (pair / "dictionary.tsv").write_text(
        "".join(f"{word};{WORDS[word]}\n" for word in WORDS if word not in ("arbo", "."))
    )
    rows = [f"{text(words)}\t{translation(words)}\n" for words in sentences(3, 30)]
    (pair / "sentences.tsv").write_text("".join(rows) + "kato granda vidas hundo.\tkasu nevi avu tenti.\n")
    recipe = (
        (pair / "pair.cfg")
        .read_text()
        .replace("# sentences = sentences.csv", "sentences = sentences.tsv")
        .replace("# text = corpus/*.txt", "text = corpus/*")
    )
    for code in ("qaa", "qab"):
        recipe = recipe.replace(f"# treebanks = treebanks/{code}/*.conllu", f"treebanks = {code}.conllu")
    (pair / "pair.cfg").write_text(recipe)
    return pair, shell(f"make -C {pair}", PRESEMT_HOME=folder / "home").stderr


def test_the_build_reports_what_the_user_should_look_at(own):
    _, report = own
    assert report.count("held out: tags 100.0%") == 2
    assert "trial" not in report, "so few sentence pairs say nothing of methods"
    assert "chunker learned from 120 trees" in report
    assert "the lines of the worst: 31" in report
    assert "it lacks, commonest first: arbo" in report


def test_word_and_phrase_order_are_learned(own):
    pair, _ = own
    unseen = list(sentences(4, 20))
    (pair / "news.in").write_text("".join(text(words) + "\n" for words in unseen))
    shell(f"make -C {pair} news.out", PRESEMT_HOME=pair.parent / "home")
    assert (pair / "news.out").read_text().splitlines() == list(map(translation, unseen))


def test_with_enough_sentence_pairs_the_build_tries_the_analyses_and_tunes_once(own, tmp_path):
    pair, _ = own
    (tmp_path / "more.tsv").write_text("".join(f"{text(own)}\t{translation(own)}\n" for own in sentences(5, 170)))
    (tmp_path / "pair.cfg").write_text(f"[pair]\nextends = {pair}\nmore sentences = more.tsv\n")
    first, second = (shell(f"presemt build {tmp_path}", PRESEMT_HOME=pair.parent / "home").stderr for _ in range(2))
    assert "saves this trial" in first and "saves this trial" not in second
    assert "Expect a chrF" in first and "Expect a chrF" in second
    translate = Translator(pair.parent / "home" / tmp_path.name).translate
    assert [translate(text(own)) for own in sentences(6, 10)] == list(map(translation, sentences(6, 10)))


def test_a_udpipe_model_that_the_user_has_is_used_as_it_is(own, tmp_path):
    pair, _ = own
    (tmp_path / "pair.cfg").write_text(
        f"[pair]\nextends = {pair}\n[source]\ntreebanks =\ntagger = {pair.parent}/home/qaa-qab/tagger/tagger.udpipe\n"
    )
    report = shell(f"presemt build {tmp_path}", PRESEMT_HOME=pair.parent / "home").stderr
    assert report.count("tagger trained") == 1
    assert (
        shell(f"presemt translate {tmp_path.name}", "kato bela amas domo.", PRESEMT_HOME=pair.parent / "home").stdout
        == "kali felu kasu lubti."
    )


def test_init_fills_in_what_it_knows_and_overwrites_nothing(tmp_path):
    assert "translate glg-eng/eng.txt into glg-eng/glg.txt" in shell(f"cd {tmp_path}; presemt init glg-eng").stderr
    assert "eng-spa.automorf.bin" in (tmp_path / "glg-eng/pair.cfg").read_text()
    assert "no sentence has a translation yet" in shell(f"presemt build {tmp_path}/glg-eng", status=1).stderr
    assert "not empty" in shell(f"cd {tmp_path}; presemt init glg-eng", status=1).stderr
    shell("presemt init ../x", status=2)


def test_init_borrows_no_tagger_for_a_target_that_it_could_not_chunk(tmp_path):
    scaffold("eng", "fra", tmp_path)
    recipe = Recipe(tmp_path / "pair.cfg")
    assert (Side(recipe, "source").lacks_tagger, Side(recipe, "target").lacks_tagger) == (False, True)


def test_a_missing_corpus_is_described(tmp_path):
    message = shell("presemt build spa-eng-large", status=1, PRESEMT_DATA=tmp_path).stderr
    assert f"{tmp_path}/mono/en/* is missing; it is plain English text" in message


def test_a_recipe_is_found_by_name_from_inside_its_folder(tmp_path, monkeypatch):
    (tmp_path / "pair.cfg").touch()
    monkeypatch.chdir(tmp_path)
    assert find_recipe(tmp_path.name) == tmp_path / "pair.cfg"
