"""Learning from the sentence pairs as they are written, which needs no knowledge of the target language."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path

import numpy as np

from presemt_tools.core.files.tables import write_table
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.lexicon.respelling import Respeller
from presemt_tools.core.lm import pieces
from presemt_tools.core.lm.tokens import surface_tokens
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.stored import all_pairs
from presemt_tools.learning.building.steps.surface import TEXT, split_sentences
from presemt_tools.learning.lm.text import write_text
from presemt_tools.learning.phrase_pairs.bitext import (
    Bitext,
    TargetWord,
    Truecaser,
    learn_pieces,
    target_words,
)
from presemt_tools.learning.phrase_pairs.evidence import Evidence
from presemt_tools.learning.phrase_pairs.function_words import write_function_words
from presemt_tools.learning.phrase_pairs.joint import copy_joint_model, write_joint_model
from presemt_tools.learning.phrase_pairs.links import Aligned, link
from presemt_tools.learning.phrase_pairs.loans import write_loans
from presemt_tools.learning.phrase_pairs.models import write_classes, write_model, write_piece_model
from presemt_tools.learning.phrase_pairs.report import link_rows, report
from presemt_tools.learning.phrase_pairs.slips import PAIRING, paired_again, paired_as_before, write_pairing
from presemt_tools.learning.phrase_pairs.table import write_phrase_pairs
from presemt_tools.learning.writing.letters import with_whole_words
from presemt_tools.pair.layout import FILES, LINKS, REPORT
from presemt_tools.ssel.phrase_pairs.words import MARK, NAME, WORD, SourceWord, source_words

_SENTENCE_MODEL_ORDER = 4
# The rest of a larger dictionary is left out, as far as the sentence pairs do not have its words.
_MOST_ENTRIES = 50_000
_MOST_SENSES, _LONGEST_ENTRY = 4, 5
# Aligning a longer side takes long and teaches little.
_MOST_WORDS = 250
# Slipped lines that are paired again teach words by which more are found.
_MENDINGS = 2


def subword_pieces(out: Path, texts: Sequence[str], shards: Sequence[Path], tagger: Path) -> None:
    writing = Writing.load(tagger)
    lines = chain(texts, islice(chain.from_iterable(map(read_lines, shards)), 4 * len(texts)))
    counts = Counter(token.text.lower() for line in lines for token in target_words(line, writing) if not token.is_mark)
    costs = learn_pieces({word: count for word, count in counts.items() if not word[:1].isdecimal()})
    write_table(out / FILES["pieces"], pieces.KIND, "piece, minus its log probability", costs.items())


def linked_words(
    out: Path,
    sentences: Path,
    corrections: Sequence[Path],
    taggers: tuple[Path, Path],
    dictionary: Path,
    piece_table: Path,
    is_alone: bool,
    pairing: Path | None = None,
) -> None:
    """Unless it `is_alone`, the lemmas' own steps report, and offer what the dictionary has besides.

    With an earlier build's `pairing`, slipped lines are not sought again.
    """
    pairs, (source_writing, writing) = all_pairs(sentences, corrections), map(Writing.load, taggers)
    sources = [[word for word, _ in source_words(pair.source_units)][:_MOST_WORDS] for pair in pairs]
    written = [target_words(pair.texts[1], writing)[:_MOST_WORDS] or [TargetWord(".", True)] for pair in pairs]
    truecase = Truecaser(written)
    targets = [
        truecase(words, {each.key: each.text for each in source if each.kind == NAME})
        for source, words in zip(sources, written, strict=True)
    ]
    seen = {word.key for words in sources for word in words}
    entries = [
        (all(word.key in seen for word in source), source, target)
        for headword, translation in Dictionary(dictionary).translations(_MOST_SENSES, None if is_alone else seen)
        if 0 < len(source := list(_entry_words(headword, source_writing))) <= _LONGEST_ENTRY
        and 0 < len(target := target_words(translation, writing)) <= _LONGEST_ENTRY
    ]
    entries = sorted(entries, key=lambda each: not each[0])[:_MOST_ENTRIES]
    sources += [source for _, source, _ in entries]
    targets += [target for _, _, target in entries]
    bitext = Bitext(sources, targets, [pair.line for pair in pairs], pieces.read_pieces(piece_table))

    def linked(own: Bitext) -> Aligned:
        """What a person has corrected is a true translation, however little of it is known."""
        aligned = link(own, writing.names)
        aligned.quality[np.flatnonzero([pair.is_correction for pair in pairs])] = 1
        return aligned

    texts = [pair.texts for pair in pairs]
    bitext = paired_as_before(bitext, texts, pairing) if pairing else bitext
    aligned = linked(bitext)
    for _ in range(0 if pairing else _MENDINGS):
        if not (mended := paired_again(bitext, aligned)):
            break
        bitext, aligned = mended, linked(mended)
    bitext.store(out)
    aligned.store(out)
    if is_alone:
        write_pairing(texts, bitext, out / PAIRING)
        write_table(
            out / LINKS, "links", "line, source=target words, source, target", link_rows(pairs, bitext, aligned)
        )
        (out / REPORT).write_text("".join(line + "\n" for line in report(bitext, aligned)), encoding="utf-8")


def _entry_words(headword: str, writing: Writing) -> Iterator[SourceWord]:
    for text, _, _, is_mark, *_ in writing.tokens(headword):
        if own := key(text):
            yield SourceWord(text, own, own, "", MARK if is_mark else NAME if text[0].isupper() else WORD, False)


def _evidence(linked: Path, held_out: Collection[int], in_pieces: bool) -> tuple[Bitext, Evidence]:
    bitext, aligned = Bitext.load(linked), Aligned.load(linked)
    weights = aligned.quality.copy()
    weights[list(held_out)] = 0
    return bitext, Evidence(bitext, aligned, weights, in_pieces)


def phrase_pair_table(out: Path, linked: Path, held_out: Sequence[int], in_pieces: bool) -> None:
    bitext, evidence = _evidence(linked, held_out, in_pieces)
    wanted = np.isin(bitext.source.pair_of, held_out) if held_out else None
    write_phrase_pairs(evidence, bitext.lines, wanted, out / FILES["phrase-pairs"])


def joint_model(out: Path, linked: Path, held_out: Sequence[int], in_pieces: bool, classes: Path) -> None:
    write_joint_model(_evidence(linked, held_out, in_pieces)[1], classes, out / FILES["joint-model"])


def earlier_joint_model(out: Path, model: Path, linked: Path, in_pieces: bool) -> None:
    bitext = Bitext.load(linked)
    sides = bitext.source, bitext.in_pieces if in_pieces else bitext.target
    copy_joint_model(model, [[word.text for word in side.types] for side in sides], out / FILES["joint-model"])
    (out / REPORT).write_text("few sentence pairs have changed, so the joint model is an earlier build's\n")


def word_tables(out: Path, linked: Path, held_out: Sequence[int], respelling: Path) -> None:
    """The table of loans takes the place of what the dictionary alone has taught."""
    _, evidence = _evidence(linked, held_out, False)
    write_function_words(evidence, out / FILES["function-words"])
    write_loans(evidence, Respeller(respelling).vocabulary(), out / FILES["respelling"])


def _kept(pairs: Sequence[SentencePair], held_out: Collection[int]) -> Iterator[str]:
    return (pair.texts[1] for at, pair in enumerate(pairs) if at not in held_out)


def _sentences(lines: Iterable[str], tagger: Path, ends: str) -> Iterator[list[str]]:
    """In the tokens that the search will ask for, as it puts words as written together."""
    writing = Writing.load(tagger)
    tokens = cache(lambda chunk: [each for word in target_words(chunk, writing) for each in surface_tokens(word.text)])
    for line in lines:
        yield from split_sentences(
            [*chain.from_iterable(map(tokens, with_whole_words(line, writing.letters).split()))], ends
        )


def written_shard(out: Path, shard: Path, tagger: Path, ends: str) -> None:
    write_text(_sentences(read_lines(shard), tagger, ends), out / TEXT)


def sentence_model(
    out: Path, sentences: Path, corrections: Sequence[Path], held_out: Sequence[int], tagger: Path, ends: str
) -> None:
    lines = _kept(all_pairs(sentences, corrections), set(held_out))
    tokens = ([token.lower() for token in each] for each in _sentences(lines, tagger, ends))
    write_model(tokens, _SENTENCE_MODEL_ORDER, out / FILES["sentence-model"])


def word_classes(out: Path, texts: Sequence[Path]) -> None:
    write_classes(texts, out / FILES["classes"], out / FILES["class-model"])


def piece_model(out: Path, shards: Sequence[Path], tagger: Path, piece_table: Path) -> None:
    writing, costs = Writing.load(tagger), pieces.read_pieces(piece_table)
    written = [target_words(line, writing) for shard in shards for line in read_lines(shard)]
    truecase = Truecaser(written)
    bitext = Bitext([[]] * len(written), [truecase(words, {}) for words in written], [], costs)
    cuts = dict(zip(bitext.target.types, bitext.cuts, strict=True))
    sentences = ([piece.text for word in words for piece in cuts[word]] for words in bitext.targets)
    write_piece_model(sentences, costs, out / FILES["piece-model"])
