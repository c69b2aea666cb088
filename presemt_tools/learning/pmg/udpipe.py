"""Training a UDPipe tokenizer and tagger on treebanks, and measuring the tagger on sentences held out."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from ufal import udpipe

from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis.conllu import Tree, nodes_of
from presemt_tools.pmg.analysis.udpipe import load_model, plain_quotes

_HELD_OUT_EVERY = 20
_LONGEST_WORD = 60  # UDPipe stores lengths in one byte.
# An epoch of the tokenizer takes as long however small the treebank, which a tiny one does not repay.
_MOST_EPOCHS, _WORDS_PER_EPOCH = 4, 2_000
_TOKENIZER = "dimension=24;batch_size=50;learning_rate=0.005;early_stopping=0"
_TAGGER = (
    "models=1;use_xpostag=0;provide_xpostag=0;guesser_suffix_rules=10;guesser_enrich_dictionary=5;early_stopping=0"
)


def train(trees: Sequence[Tree], iterations: int, path: Path) -> str:
    """Write the model and return a line on its accuracy."""
    held_out = trees[_HELD_OUT_EVERY - 1 :: _HELD_OUT_EVERY]
    training = [tree for number, tree in enumerate(trees, 1) if number % _HELD_OUT_EVERY]
    sentences = udpipe.Sentences()
    for tree in training:
        sentences.append(_sentence(tree))
    words = sum(len(nodes_of(tree)) for tree in training)
    error = udpipe.ProcessingError()
    with _silenced():
        model = udpipe.Trainer.train(
            "morphodita_parsito",
            sentences,
            udpipe.Sentences(),
            f"{_TOKENIZER};epochs={min(words // _WORDS_PER_EPOCH + 1, _MOST_EPOCHS)}",
            f"{_TAGGER};iterations={iterations}",
            "none",
            error,
        )
    if error.occurred():
        raise PresemtError(f"UDPipe cannot train on these treebanks: {error.message}")
    path.write_bytes(model)
    return f"tagger trained on {words:,} words; {_accuracy(load_model(path), held_out)}"


def _sentence(tree: Tree, tagged: bool = True) -> udpipe.Sentence:
    sentence = udpipe.Sentence()
    for token in tree:
        for node in token.nodes:
            word = sentence.addWord(plain_quotes(node.form).replace(" ", "")[:_LONGEST_WORD])
            word.setSpaceAfter(token.space_after or len(token.nodes) > 1)
            if tagged:
                word.lemma, word.upostag = node.word.lemma[:_LONGEST_WORD], node.word.tag
                word.feats = "|".join(node.word.features)
        if len(token.nodes) > 1:
            last = len(sentence.words) - 1
            contraction = udpipe.MultiwordToken(last - len(token.nodes) + 1, last, plain_quotes(token.surface))
            contraction.setSpaceAfter(token.space_after)
            sentence.multiwordTokens.append(contraction)
    return sentence


def _accuracy(model: udpipe.Model, trees: Sequence[Tree]) -> str:
    outcomes = []
    for tree in trees:
        sentence = _sentence(tree, tagged=False)
        model.tag(sentence, udpipe.Model.DEFAULT)
        for node, guess in zip(nodes_of(tree), list(sentence.words)[1:], strict=True):
            word = node.word
            outcomes.append(
                (guess.upostag == word.tag, guess.lemma == word.lemma, guess.feats == "|".join(word.features))
            )
    if not outcomes:
        return "too few to hold any out"
    tag, lemma, features = (sum(column) / len(outcomes) for column in zip(*outcomes, strict=True))
    return f"on {len(outcomes):,} held out: tags {tag:.1%}, lemmas {lemma:.1%}, features {features:.1%}"


@contextmanager
def _silenced() -> Iterator[None]:
    """UDPipe logs straight to the standard error, and has no switch for it."""
    saved = os.dup(2)
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)
