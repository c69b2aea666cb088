import random

import pytest
from helpers import ROOT, tagged

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.learning.alignment.idioms import tie_idioms
from presemt_tools.learning.alignment.likeness import likeness
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.phrases import source_phrases
from presemt_tools.learning.alignment.pivots import pivots
from presemt_tools.learning.alignment.words import link_words
from presemt_tools.learning.corpus.chunker import GrammarChunker
from presemt_tools.learning.ssel.rewrites import inversions


@pytest.fixture(scope="module")
def lexicon(pair):
    return Lexicon(Dictionary(pair / "dictionary.trie"), Respeller(pair / "respelling.trie"))


@pytest.fixture(scope="module")
def align(lexicon):
    chunker = GrammarChunker(ROOT / "data/languages/eng/chunks.txt")

    def aligned(source, target):
        units = list(tagged(target).units())
        result = SentencePair(1, tagged(source), units, chunker([unit.word for unit in units]))
        result.likeness = likeness(result, lexicon)
        link_words([result])
        return result

    return aligned


def links(pair):
    return {at: positions.start for at, positions in pair.links.items()}


def test_repeated_words_are_linked_by_position(align):
    pair = align("el<DET> perro<NOUN> ver<VERB> el<DET> perro<NOUN>", "the<DET> dog<NOUN> see<VERB> the<DET> dog<NOUN>")
    assert links(pair) == {at: at for at in range(5)}


def test_unlisted_words_are_linked_by_spelling_out_of_order(align):
    pair = align("zorbo<NOUN> quilmático<ADJ> dormir<VERB>", "quilmatic<ADJ> wug<NOUN> sleep<VERB>")
    assert links(pair).items() >= {1: 0, 2: 2}.items()


def test_source_words_that_point_to_one_phrase_form_a_phrase(align):
    pair = align(
        "el<DET> precio<NOUN> de<ADP> el<DET> pan<NOUN> subir<VERB>", "the<DET> bread<NOUN> price<NOUN> rise<VERB>"
    )
    assert source_phrases(pair) == [(0, 5, "PC", 1), (5, 6, "VC", 5)]
    assert [(each.pattern, each.parts) for each in inversions(pair)] == [(("NOUN", "de", "el", "NOUN"), (3, 0))]


def test_pronouns_of_one_lemma_are_linked_by_their_person(align):
    source = "zu<PRON><Case=Acc><Person=2> ver<VERB> zu<PRON><Case=Nom><Person=1>"
    pair = align(source, "I<PRON><Case=Nom><Person=1> see<VERB> you<PRON><Person=2>")
    assert links(pair) == {0: 2, 1: 1, 2: 0}


def test_a_free_translation_counts_for_less(align):
    source = "el<DET> perro<NOUN> comer<VERB> pan<NOUN>"
    close = align(source, "the<DET> dog<NOUN> eat<VERB> bread<NOUN>")
    free = align(source, "a<DET> dog<NOUN> polish<VERB> off<ADP> scrap<NOUN>")
    assert 0 < free.closeness < 0.6 < 0.9 < close.closeness


def test_words_are_linked_by_counts_alone_in_any_order():
    chance, pairs = random.Random(1), []
    for line in range(50):
        numbers = chance.sample(range(20), 4)
        source, target = (
            " ".join(f"{side}{each}<NOUN>" for each in numbers[::step]) for side, step in (("s", 1), ("t", -1))
        )
        pairs.append(SentencePair(line, tagged(source), list(tagged(target).units()), []))
    link_words(pairs)
    assert sum(links(pair) == {0: 3, 1: 2, 2: 1, 3: 0} for pair in pairs) >= 48


def test_an_idiom_is_linked_as_a_whole(align, lexicon):
    pair = align("Ana<PROPN> pagar<VERB> el<DET> pato<NOUN>", "Ana<PROPN> take<VERB> the<DET> blame<NOUN>")
    tie_idioms(pair, lambda unit: lexicon.listed(unit.word, unit.surface))
    assert pair.idioms == [[1, 3]]
    assert {(1, 3), (3, 1)} <= set(pair.further)


def test_words_that_turn_around_a_pair_of_nouns_belong_to_both(align):
    pair = align("casa<NOUN> de<ADP> Ana<PROPN>", "Ana<PROPN> 's<PART> house<NOUN>")
    pair.links.pop(1, None)
    assert pivots(pair, range(3)) == ({1: (0, 2)}, {1: (0, 2)})
