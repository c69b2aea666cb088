from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import Form
from presemt_tools.learning.segmentation.learn import Morphology
from presemt_tools.learning.segmentation.learn_allomorphs import alternating_letters
from presemt_tools.pmg.analysis.morphs import AS_FEATURES, WITHOUT_SPACES

NOUNS = ["kalem", "defter", "orman", "deniz", "yıldız", "bulut", "ırmak", "tavuk"]
VERBS = [first + rest for first in "bdgkst" for rest in ("ul", "ar", "on", "ez")]


@pytest.fixture(scope="module")
def morphology():
    words = {Word(each, "NOUN"): 1.0 for each in NOUNS} | {Word(f"{each}mek", "VERB"): 1.0 for each in VERBS}
    text = [noun + ending for noun in NOUNS[:6] for ending in ("ler", "de")] + [f"{verb}di" for verb in VERBS[:9]]
    forms = [Form("tavuğa", Word("tavuk", "")), Form("pi-", Word("pi-", ""))]
    learned = Morphology(words, forms, Counter(text), Counter())
    learned.learn()
    return learned


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("tavuklerde", "tavuk -ler -de"),
        ("tezdi", "tezmek -di"),
        ("Irmakde", "ırmak -de"),
        ("pikalem", "pi- kalem"),
        ("tavuğa", "tavuk -a"),
        ("tavuğde", "tavuk -de"),
        ("Ankara'de", "Ankara -de"),
        ("bulut-bulut", "bulut -(twice)"),
        ("zzzler", ""),
    ],
)
def test_a_word_is_cut_into_a_listed_stem_and_affixes(morphology, text, lemmas):
    (token,) = morphology.tagger([]).tag(text)
    assert " ".join(word.lemma for word in token.words) == lemmas


def test_a_format_2_targets_affixes_are_a_feature(morphology):
    (token,) = morphology.tagger([AS_FEATURES]).tag("kalemlerde")
    assert token.words == (Word("kalem", "NOUN", ("Affix=-ler,-de",)),)


def test_text_without_spaces_is_cut_at_the_dictionarys_words():
    words = {Word(each, "NOUN"): 1.0 for each in ("我", "们", "我们", "喜欢", "猫")}
    text = "我们喜欢小白猫"
    tokens = Morphology(words, [], Counter(), Counter()).tagger([WITHOUT_SPACES]).tag(text)
    assert [(text[each.start : each.end], bool(each.words)) for each in tokens] == [
        ("我们", True),
        ("喜欢", True),
        ("小白", False),
        ("猫", True),
    ]


@given(
    st.lists(st.sampled_from(["kalem", "ler", "de", "İ", "I", "'", "’", "-", " ", "3", "猫", "ा"])).map("".join),
    st.booleans(),
)
def test_tokens_lie_in_order_and_cover_every_letter(morphology, text, unspaced):
    tokens = morphology.tagger([WITHOUT_SPACES] * unspaced).tag(text)
    covered = [at for token in tokens for at in range(token.start, token.end)]
    assert covered == sorted(set(covered))
    assert all(at in covered for at, letter in enumerate(text) if letter.isalnum())


def test_variants_that_no_stem_shares_count_as_one_affix():
    front = [first + "el" + last for first in "bcdfgh" for last in "kprst"]
    back = [stem.replace("e", "a") + "n" for stem in front]
    endings = ["ler", "de", "den", "e", "le", "ce", "lerde", "ken", "sen", "yle", "cek"]
    text = [stem + each for stem in front for each in [*endings, "im", "in"]]
    text += [stem + each.replace("e", "a") for stem in back for each in endings]
    learned = Morphology({Word(stem, "NOUN"): 1.0 for stem in front + back}, [], Counter(text), Counter())
    learned.learn()
    den, dan, im, in_ = (token.words[1:] for token in learned.tagger([]).tag("belkden balkndan belkim belkin"))
    assert den == dan != () and im != in_


def test_the_translation_decides_between_two_stems():
    words = {Word(each, "NOUN"): 1.0 for each in (*NOUNS, "kar", "karde")}
    text = Counter([noun + ending for noun in NOUNS for ending in ("ler", "de")] + ["kardeler"] * 9)
    for stem in ("kar", "karde"):
        learned = Morphology(words, [], text, Counter())
        learned.learn(lambda _, word, stem=stem: float(word.lemma == stem))
        assert max(("kar", "karde"), key=lambda each: learned.stems[each][Word(each, "NOUN")]) == stem


def test_a_vowel_and_a_consonant_are_no_variants_although_no_stem_takes_both():
    closed = [first + "a" + last for first in "bcdfgh" for last in "knprst"]
    rests = ["", "r", "l", "k", "s", "z", "c", "y", "ş", "ç", "v"]
    frequency = [(f"-a{rest}", Word(stem, "NOUN")) for stem in closed for rest in rests]
    frequency += [(f"-n{rest}", Word(stem + "a", "NOUN")) for stem in closed for rest in rests]
    assert alternating_letters(frequency) == []
    assert alternating_letters([(affix.replace("n", "e"), stem) for affix, stem in frequency]) == ["ae"]
