"""The sentence pairs as words, followed by the dictionary's entries as further pairs.

A target word has the capitals that it has inside a sentence, and is also cut into subword pieces.
"""

import io
import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from sentencepiece import SentencePieceProcessor, SentencePieceTrainer

from presemt_tools.core.lm.pieces import GOES_ON, cut
from presemt_tools.core.stream.model import Word
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import key
from presemt_tools.learning.alignment.grid import Text
from presemt_tools.learning.writing.letters import with_whole_words
from presemt_tools.ssel.phrase_pairs.words import SourceWord

_FILE = "bitext.json"
_PIECES = 1500
# A word with a capital that is rarer than this is a name, and is not cut.
_COMMON = 3
_JOINS = {(True, False): "Left", (False, True): "Right", (True, True): "Both"}


class TargetWord(NamedTuple):
    text: str
    is_mark: bool = False
    joins: str = ""

    @property
    def word(self) -> Word:
        """As the stream has it. One with a feature needs a tag."""
        tag = "PUNCT" if self.is_mark else "PART" if self.joins else ""
        return Word(self.text, tag, (f"Join={self.joins}",) if self.joins else ())


def target_words(text: str, writing: Writing) -> list[TargetWord]:
    """An elided word keeps its apostrophe."""
    words: list[TargetWord] = []
    for token in writing.tokens(with_whole_words(text, writing.letters)):
        joins = _JOINS.get((token.joins_left, token.joins_right), "")
        if joins == "Both" and words and key(words[-1].text + token.text) in writing.elisions:
            words[-1] = TargetWord(words[-1].text + token.text, False, "Both" if words[-1].joins else "Right")
        elif token.text:
            words.append(TargetWord(token.text, token.is_mark, joins))
    return words


class Truecaser:
    """Where a capital says nothing of the word, at a start or among capitals, the word gets its commonest ones."""

    def __init__(self, sentences: Iterable[Sequence[TargetWord]]) -> None:
        counts = Counter(word.text for words in sentences for word, tells in _telling(words) if tells)
        self._usual = {text.lower(): text for text, _ in reversed(counts.most_common())}

    def __call__(self, words: Sequence[TargetWord], names: Mapping[str, str]) -> list[TargetWord]:
        """`names` has the source's names by their keys. A word that nothing is known of is taken for no name."""
        return [
            word
            if tells or word.text == word.text.lower()
            else word._replace(
                text=self._usual.get(word.text.lower()) or names.get(key(word.text)) or _small(word.text)
            )
            for word, tells in _telling(words)
        ]


def _small(text: str) -> str:
    return text.lower() if _is_shouted(text) and len(text) > 4 or text[1:] == text[1:].lower() else text


def _is_shouted(text: str) -> bool:
    return text == text.upper() != text.lower()


def _telling(words: Sequence[TargetWord]) -> Iterable[tuple[TargetWord, bool]]:
    shouted = [False, *(_is_shouted(word.text) for word in words), False]
    is_inside = False
    for at, word in enumerate(words):
        yield word, word.is_mark or (is_inside and not (shouted[at + 1] and (shouted[at] or shouted[at + 2])))
        is_inside = not word.is_mark or (is_inside and word.text in ",;()-–/" + "%&")


def learn_pieces(counts: Mapping[str, int]) -> dict[str, float]:
    """Minus the log probability of each piece, by the unigram model of Kudo (2018)."""
    lines = [f"{word}\t{count}" for word, count in sorted(counts.items()) if word and GOES_ON not in word]
    model = io.BytesIO()
    SentencePieceTrainer.train(
        sentence_iterator=iter(lines or ["a\t1"]),
        input_format="tsv",
        model_writer=model,
        vocab_size=_PIECES + len(set("".join(counts))) // 2,
        hard_vocab_limit=False,
        treat_whitespace_as_suffix=True,
        normalization_rule_name="identity",
        split_by_unicode_script=False,
        num_threads=1,
        minloglevel=2,
    )
    pieces = SentencePieceProcessor(model_proto=model.getvalue())
    return {
        text[:-1] if text[-1] == "▁" else text + GOES_ON: round(-pieces.get_score(at), 2)
        for at in range(3, len(pieces))
        if (text := pieces.id_to_piece(at)) != "▁"
    }


class Bitext:
    """`lines` numbers the sentence pairs, which come first. `pieces` has the costs of the target's.

    `partners` has the pairs whose target was taken from another, and that other.
    """

    def __init__(
        self,
        sources: Sequence[Sequence[SourceWord]],
        targets: Sequence[Sequence[TargetWord]],
        lines: Sequence[int],
        pieces: Mapping[str, float],
        partners: Mapping[int, int] | None = None,
    ) -> None:
        self.partners = partners or {}
        self.sources, self.targets, self.lines, self.pieces = sources, targets, lines, pieces
        self.source, self.target = Text(sources), Text(targets)

    @cached_property
    def cuts(self) -> list[list[TargetWord]]:
        """The pieces of each type of target word. Marks, numbers and names stay whole."""
        counts = Counter(word.text for words in self.targets for word in words)
        copied = {
            word.text
            for source, target in zip(self.sources, self.targets, strict=True)
            for word in target
            if word.text[0].isupper() and any(each.text == word.text for each in source)
        }

        @cache
        def pieces(text: str) -> list[TargetWord]:
            is_name = text in copied or (text[0].isupper() and counts[text] < _COMMON)
            is_whole = is_name or text[0].isdecimal()
            return [TargetWord(piece) for piece in ([text] if is_whole else cut(text, self.pieces))]

        return [[word] if word.is_mark or word.joins else pieces(word.text) for word in self.target.types]

    @cached_property
    def in_pieces(self) -> Text[TargetWord]:
        cuts = dict(zip(self.target.types, self.cuts, strict=True))
        return Text([piece for word in words for piece in cuts[word]] for words in self.targets)

    def store(self, folder: Path) -> None:
        sides = [(each.types, each.words.tolist(), each.lengths.tolist()) for each in (self.source, self.target)]
        (folder / _FILE).write_text(
            json.dumps([sides, self.lines, self.pieces, list(self.partners.items()), self.cuts])
        )

    @classmethod
    def load(cls, folder: Path) -> "Bitext":
        sides, lines, pieces, partners, cuts = json.loads((folder / _FILE).read_text())
        sentences = []
        for kind, (rows, numbers, lengths) in zip((SourceWord, TargetWord), sides, strict=True):
            words = map([kind(*row) for row in rows].__getitem__, numbers)
            sentences.append([[next(words) for _ in range(length)] for length in lengths])
        bitext = cls(sentences[0], sentences[1], lines, pieces, dict(partners))
        bitext.cuts = [[TargetWord(*piece) for piece in own] for own in cuts]
        return bitext
