"""A line's translation depends on no other line, in any script. The sentences are model-written."""

import random

import pytest
from helpers import PIPELINE, shell

SENTENCES = [
    "Yo no como carne.",
    "Es mi casa.",
    "El perro de la niña se va al río.",
    "Ο σκύλος κοιμάται στον κήπο.",
    "Собака спит в саду.",
    "الكلب نائم في الحديقة",
    "कुत्ता बगीचे में सोता है।",
    "ውሻው ተኝቷል።",
    "หมานอนในสวน",
    "개가 정원에서 잔다.",
    "犬は 庭で 寝ている。",
    "𞤀𞤣𞤤𞤢𞤥 🐕",
]


def twin(word):
    """Python hashes the bytes of a text, so `no` has the hash of `潮`, and `mi` that of `業`."""
    try:
        other = word.encode("latin-1").decode("utf-16-le")
    except UnicodeError:
        return word
    return other if other.isalpha() else word


WORDS = [word for sentence in SENTENCES for word in sentence.rstrip(".").split()]


def test_the_twins_are_real():
    assert twin("no") == "潮" and hash("no") == hash("潮")


@pytest.mark.parametrize("lines", [("Yo no como carne.", "El carácter 潮 es chino."), ("Es mi casa.", "業")])
def test_a_word_is_not_taken_for_its_twin(pair, lines):
    first, second = shell("presemt translate", "\n".join(lines)).stdout.split("\n")
    assert shell("presemt translate", "\n".join(lines[::-1])).stdout.split("\n") == [second, first]
    assert next(letter for letter in lines[1] if letter > "\u4e00") in second


@pytest.mark.parametrize("seed", range(2))
def test_lines_come_out_the_same_in_any_order(pair, seed):
    """Each run is a process of its own, since some caches last as long as that."""
    chance = random.Random(seed)
    lines = [" ".join(chance.choices(WORDS, k=chance.randint(1, 6))) for _ in range(60)] + SENTENCES
    lines += [change(line) for line in lines for change in (str.upper, lambda line: " ".join(map(twin, line.split())))]
    chance.shuffle(lines)
    forward = shell(PIPELINE, "\n".join(lines)).stdout.split("\n")
    assert shell("presemt translate -j 1", "\n".join(lines[::-1])).stdout.split("\n") == forward[::-1]
