"""Training the CRF chunker."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import pycrfsuite

from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.spans import Span
from presemt_tools.pmg.phrasing.crf import OUTSIDE, attributes


def train_crf(examples: Iterable[tuple[Sequence[Word], Sequence[Span]]], path: Path) -> None:
    trainer = pycrfsuite.Trainer(params={"c1": 0.1, "c2": 0.1, "max_iterations": 60}, verbose=False)
    for words, spans in examples:
        labels = [OUTSIDE] * len(words)
        for start, end, kind, _ in spans:
            labels[start:end] = [f"B-{kind}"] + [f"I-{kind}"] * (end - start - 1)
        trainer.append(attributes(words), labels)
    trainer.train(str(path))
