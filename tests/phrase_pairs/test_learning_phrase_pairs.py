"""Links, phrase pairs and word classes, each against its definition or a language whose truth is known."""

import random
from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.sparse import csr_matrix
from scipy.special import xlogy

from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.names import NameForms
from presemt_tools.learning.alignment.grid import Text
from presemt_tools.learning.lm.exchange import exchange
from presemt_tools.learning.phrase_pairs.bitext import Bitext, TargetWord, learn_pieces, target_words
from presemt_tools.learning.phrase_pairs.extraction import _MOST_UNLINKED, extract, ngram_numbers
from presemt_tools.learning.phrase_pairs.links import POOR, alignments, link
from presemt_tools.learning.phrase_pairs.slips import paired_again, paired_as_before, write_pairing
from presemt_tools.ssel.phrase_pairs.table import LONGEST_SOURCE
from presemt_tools.ssel.phrase_pairs.words import WORD, SourceWord

LONGEST_TARGET = 4


def stretches(text, pair, longest):
    start, end = text.starts[pair], text.starts[pair] + text.lengths[pair]
    return [range(at, at + size) for at in range(start, end) for size in range(1, min(longest, end - at) + 1)]


def consistent(source, target, links):
    """A link joins the two stretches, and none leaves them."""
    for pair in range(len(source.lengths)):
        for own, other in product(stretches(source, pair, LONGEST_SOURCE), stretches(target, pair, LONGEST_TARGET)):
            inside = [column for row, column in links if row in own]
            is_closed = inside and all((row in own) == (column in other) for row, column in links)
            if is_closed and max(min(inside) - other[0], other[-1] - max(inside)) <= _MOST_UNLINKED:
                yield own.start, len(own), other.start, len(other)


@pytest.mark.parametrize("seed", range(10))
def test_every_consistent_phrase_pair_is_found_with_its_share_of_the_alignments(seed):
    chance = random.Random(seed)
    source, target = (Text("a" * chance.randint(1, 7) for _ in range(5)) for _ in range(2))
    cells = np.argwhere(source.pair_of[:, None] == target.pair_of).tolist()
    links = [chance.sample(cells, len(cells) // 6) for _ in range(2)]
    wanted = Counter(span for own in links for span in consistent(source, target, own))
    found = extract(source, target, [np.array(own).T for own in links], LONGEST_TARGET)
    assert {tuple(span): 2 * votes for *span, votes in zip(*found, strict=True)} == wanted != {}


def test_equal_ngrams_and_no_others_share_a_number():
    words = random.Random(0).choices(range(3), k=60)
    table = ngram_numbers(np.array(words), 4)
    found = {(tuple(words[at : at + size]), table[size, at]) for size in range(1, 5) for at in range(61 - size)}
    assert len(found) == len({ngram for ngram, _ in found}) == len({number for _, number in found})


def reversed_language(spoil):
    chance = random.Random(0)
    lexicon = {"".join(chance.choices("abcdefg", k=6)): "".join(chance.choices("stuvwxyz", k=6)) for _ in range(400)}
    sources = [chance.sample(sorted(lexicon), chance.randint(3, 6)) for _ in range(900)]
    targets = [[lexicon[word] for word in reversed(words)] for words in sources]
    spoil(targets)
    return Bitext(
        [[SourceWord(word, word, word, "NOUN", WORD, False) for word in words] for words in sources],
        [list(map(TargetWord, words)) for words in targets],
        range(1, len(sources) + 1),
        learn_pieces(Counter(word for words in targets for word in words)),
    )


def test_slipped_lines_are_paired_again():
    bitext = reversed_language(lambda targets: targets.insert(160, targets.pop(100)))
    mended = paired_again(bitext, link(bitext, NameForms({})))
    assert len(mended.partners) > 50
    assert [at for at, to in mended.partners.items() if to != at - 1] == []


def test_a_pairing_is_taken_over_by_the_texts_of_its_lines(tmp_path):
    def bitext(texts, partners=None):
        sources = [[SourceWord(text, text, text, "NOUN", WORD, False)] for text, _ in texts]
        return Bitext(sources, [[TargetWord(text)] for _, text in texts], range(len(texts)), {}, partners)

    before = [("a", "B"), ("b", "C"), ("c", "D"), ("d", "A")]
    write_pairing(before, bitext(before, {0: 3, 1: 0, 2: 1, 3: 2}), tmp_path / "pairing")
    now = [("new", "NEW"), ("a", "B"), ("b", "C"), ("c", "edited"), ("d", "A")]
    paired = paired_as_before(bitext(now), now, tmp_path / "pairing")
    assert [words[0].text for words in paired.targets] == ["NEW", "A", "B", "edited", "A"]


def test_a_reversed_language_is_linked_and_a_wrong_pair_stands_out():
    bitext = reversed_language(lambda targets: targets.__setitem__(-1, targets[0][:2] + targets[1][:3]))
    aligned = link(bitext, NameForms({}))
    *_, voted = alignments(aligned.to_words)
    text = bitext.source
    mirrored = (2 * text.starts + text.lengths - 1)[text.pair_of] - np.arange(len(text.words))
    found = zip(aligned.to_words.source[voted], aligned.to_words.target[voted], strict=True)
    assert {each for each in found if each[0] < text.starts[-1]} == set(enumerate(mirrored[: text.starts[-1]]))
    assert aligned.quality[-1] < POOR < aligned.quality[:-1].min()
    assert paired_again(bitext, aligned) is None, "one wrong pair is no slip"


def likelihood(bigrams, classes, size):
    member = np.eye(size)[classes]
    joint = member.T @ bigrams @ member
    return xlogy(joint, joint).sum() - 2 * xlogy(joint.sum(axis=1), joint.sum(axis=1)).sum()


def classes_of(words, size):
    following = csr_matrix((np.ones(len(words), np.int64), (words, np.roll(words, -1))))
    return following.toarray(), exchange(following, following.T.tocsr(), size, 50)


@pytest.mark.parametrize("seed", range(5))
def test_no_word_would_be_better_off_in_another_class(seed):
    bigrams, classes = classes_of(random.Random(seed).choices(range(12), k=300), 4)
    moved = (np.where(np.arange(12) == word, other, classes) for word, other in product(range(12), range(4)))
    assert max(likelihood(bigrams, each, 4) for each in moved) == pytest.approx(likelihood(bigrams, classes, 4))


def test_words_that_stand_in_the_same_places_share_a_class():
    chance = random.Random(0)
    _, classes = classes_of([at % 3 + 3 * chance.randrange(4) for at in range(600)], 3)
    assert classes.tolist() == classes[:3].tolist() * 4 and len(set(classes)) == 3


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("wali ch ’ ama", ["wali", "ch’ama"]),
        ("jach 'a ch 'ama", ["jach'a", "ch'ama"]),
        ("sasa 'wali suma' sana", ["sasa", "'", "wali", "suma", "'", "sana"]),
        ("5 ' 7", ["5", "'", "7"]),
    ],
)
def test_a_word_that_was_cut_at_its_apostrophe_is_whole_again(text, wanted):
    assert [word.text for word in target_words(text, Writing())] == wanted
