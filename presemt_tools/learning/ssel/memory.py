"""Cutting corrected lines into sentences, since that is how the stages meet them."""

from collections.abc import Sequence

from presemt_tools.core.stream.model import Sentence
from presemt_tools.ssel.transfer import memory

# A cut may be this share of the line away from where the lengths put it, to fall after the same mark or any other.
_SAME_MARK, _OTHER_MARK = 0.5, 0.1
_CLOSERS = "\"'”’“»«)]"


def by_sentence(sentences: Sequence[Sentence], translation: str) -> dict[str, str]:
    keys = list(map(memory.sentence_key, sentences))
    return dict(zip(keys, _parts(keys, translation.split(" ")), strict=False))


def _parts(sentences: Sequence[str], words: Sequence[str]) -> list[str]:
    """The translation in as many parts as the source has sentences, or in none if it is too short for that."""
    if len(words) < len(sentences):
        return []
    cuts, length = [0], sum(map(len, sentences))
    for number, sentence in enumerate(sentences[:-1], 1):
        share, end = sum(map(len, sentences[:number])) / length, sentence.rstrip(_CLOSERS)[-1:]
        places = range(cuts[-1] + 1, len(words) - (len(sentences) - number) + 1)
        misfits = {at: abs(at / len(words) - share) - _allowance(words[at - 1], end) for at in places}
        cuts.append(min(misfits, key=misfits.__getitem__))
    return [" ".join(words[start:end]) for start, end in zip(cuts, [*cuts[1:], len(words)], strict=True)]


def _allowance(word: str, source_end: str) -> float:
    end = word.rstrip(_CLOSERS)[-1:]
    return _SAME_MARK if end == source_end else 0.0 if end.isalnum() else _OTHER_MARK
