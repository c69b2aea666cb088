import pytest
from helpers import ROOT, tagged
from presemt_tools.alignment.freedom import doubt_free_translations

from presemt_tools.alignment.pairs import SentencePair
from presemt_tools.alignment.phrases import source_phrases
from presemt_tools.alignment.words import link_by_habits, link_surely
from presemt_tools.lexicon.dictionary import Dictionary
from presemt_tools.lexicon.respelling import Respeller
from presemt_tools.lexicon.unknown import Lexicon
from presemt_tools.phrasing.chunker import GrammarChunker
from presemt_tools.reordering.learn_rewrites import inversions


@pytest.fixture(scope="module")
def lexicon(pair):
    return Lexicon(Dictionary(pair / "dictionary.trie"), Respeller(pair / "respelling.trie"))


@pytest.fixture(scope="module")
def align(lexicon):
    chunker = GrammarChunker(ROOT / "data/languages/eng/chunks.txt")

    def aligned(source, target):
        units = list(tagged(target).units())
        result = SentencePair(1, tagged(source), units, chunker([unit.word for unit in units]))
        link_surely(result, lexicon)
        link_by_habits([result])
        return result

    return aligned


def links(pair):
    return {at: positions.start for at, positions in pair.links.items()}


def test_repeated_words_are_linked_by_position(align):
    pair = align("el<DET> perro<NOUN> ver<VERB> el<DET> perro<NOUN>", "the<DET> dog<NOUN> see<VERB> the<DET> dog<NOUN>")
    assert links(pair) == {at: at for at in range(5)}


def test_unlisted_words_are_linked_by_spelling_then_by_tag(align):
    pair = align("zorbo<NOUN> quilmático<ADJ> dormir<VERB>", "quilmatic<ADJ> wug<NOUN> sleep<VERB>")
    assert links(pair) == {0: 1, 1: 0, 2: 2}


def test_source_words_that_point_to_one_phrase_form_a_phrase(align):
    pair = align(
        "el<DET> precio<NOUN> de<ADP> el<DET> pan<NOUN> subir<VERB>", "the<DET> bread<NOUN> price<NOUN> rise<VERB>"
    )
    assert source_phrases(pair) == [(0, 5, "PC", 1), (5, 6, "VC", 5)]
    assert [(each.pattern, each.parts) for each in inversions(pair)] == [(("NOUN", "de", "el", "NOUN"), (3, 0))]


def test_an_unlisted_possessive_is_linked_across_its_noun(align):
    pair = align("el<DET> perro<NOUN> zu<PRON><Poss=Yes> dormir<VERB>", "my<DET><Poss=Yes> dog<NOUN> sleep<VERB>")
    assert [(each.pattern, each.parts) for each in inversions(pair)] == [(("NOUN", "PRON:Poss"), (1, 0))]


def test_a_free_translation_teaches_only_sure_links_and_unlisted_words(align, lexicon):
    source = "el<DET> perro<NOUN> comer<VERB> pan<NOUN> con<ADP> zorbo<NOUN>"
    close = align(source, "the<DET> dog<NOUN> eat<VERB> bread<NOUN> with<ADP> wug<NOUN>")
    free = align(source, "a<DET> dog<NOUN> polish<VERB> off<ADP> scrap<NOUN> and<CCONJ> wug<NOUN>")
    doubt_free_translations([close, free], [align("perro<NOUN>", "dog<NOUN>")], lexicon)
    assert (close.doubtful, free.doubtful) == (set(), {0, 2, 3, 4})
