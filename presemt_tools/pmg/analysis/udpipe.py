"""Tagging with a UDPipe model."""

import re
from functools import lru_cache
from pathlib import Path

from ufal import udpipe

from presemt_tools.core.files.words import IN_WORD
from presemt_tools.core.stream.model import Word
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis.conllu import TAG_MAP_FILE, universal_word
from presemt_tools.pmg.analysis.tagger import UDPIPE_FILE, Token
from presemt_tools.pmg.analysis.tagmap import TagMap

# A small treebank does not show the tokenizer every sign, so all but those that occur in words are set apart.
_SIGN = re.compile(rf"[^{IN_WORD}\s.'’]")
_QUOTES = str.maketrans(dict.fromkeys("“”„«»", '"') | {"’": "'", "\0": " "})
# UDPipe's time grows faster than the length of what it takes for a sentence.
_PIECE = re.compile(r".{1,1500}(?:\s|$)|.{1500}", re.DOTALL)


def plain_quotes(text: str) -> str:
    return text.translate(_QUOTES)


def load_model(path: Path) -> udpipe.Model:
    model = udpipe.Model.load(str(path))
    if not model or not model.newTokenizer(udpipe.Model.DEFAULT):
        raise PresemtError(f"{path}: cut short, or not a UDPipe 1 model with a tokenizer; get or build it again")
    return model


class UDPipeTagger:
    parts_runs = False

    def __init__(self, folder: Path) -> None:
        self._model = load_model(folder / UDPIPE_FILE)
        self._tokenizer = self._model.newTokenizer(udpipe.Model.TOKENIZER_PRESEGMENTED)
        self._tag_map = TagMap(folder / TAG_MAP_FILE)
        self._word = lru_cache(1 << 17)(self._convert)

    def tag_all(self, texts: list[str]) -> list[list[Token]]:
        return list(map(self.tag, texts))

    def tag(self, text: str) -> list[Token]:
        text = plain_quotes(text)
        tokens = []
        at = 0
        for piece in _PIECE.findall(text):
            self._tokenizer.setText(" ".join(_SIGN.sub(r" \g<0> ", piece).split()))
            sentence = udpipe.Sentence()
            while self._tokenizer.nextSentence(sentence):
                self._model.tag(sentence, udpipe.Model.DEFAULT)
                for surface, words in self._tokens(sentence):
                    if (start := text.find(surface, at)) >= 0:
                        at = start + len(surface)
                        tokens.append(Token(start, at, words))
        return tokens

    def analyses(self, surface: str) -> tuple[Word, ...]:
        return ()

    def _tokens(self, sentence: udpipe.Sentence) -> list[tuple[str, tuple[Word, ...]]]:
        found: list[tuple[str, tuple[Word, ...]]] = [
            (word.form, (self._word(word.lemma or word.form, word.upostag, word.xpostag, word.feats),))
            for word in sentence.words
        ]
        for contraction in reversed(list(sentence.multiwordTokens)):
            parts = slice(contraction.idFirst, contraction.idLast + 1)
            found[parts] = [(contraction.form, tuple(words[0] for _, words in found[parts]))]
        return found[1:]  # The first is the root.

    def _convert(self, lemma: str, tag: str, own_tag: str, features: str) -> Word:
        return universal_word(lemma, tag, own_tag, features, self._tag_map)
