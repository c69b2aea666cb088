"""Learning the phraser's templates from the aligned source phrases."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.tables import write_table
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.phrases import source_phrases
from presemt_tools.pmg.phrasing.phraser import KIND, LONGEST, Template, label

_LEAST_RELIABILITY = 0.55


def learn_templates(pairs: Iterable[SentencePair]) -> list[Template]:
    """A tag sequence is as reliable as it is often found inside one phrase. The best come first."""
    seen: Counter[tuple[str, ...]] = Counter()
    whole: Counter[tuple[str, ...]] = Counter()
    inside: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    for pair in pairs:
        labels = tuple(map(label, pair.source))
        seen.update(labels[start:end] for start, end in _stretches(0, len(labels)))
        for span in source_phrases(pair):
            whole[labels[span.start : span.end]] += 1
            for start, end in _stretches(span.start, span.end):
                inside[labels[start:end]][span.type] += 1
    templates = []
    for labels, types in inside.items():
        phrase_type, count = types.most_common(1)[0]
        # A single word needs some phrase, even if its type varies.
        reliability = (types.total() if len(labels) == 1 else count) / (seen[labels] + 1)
        if reliability >= _LEAST_RELIABILITY and (whole[labels] or len(labels) <= 2):
            score = reliability * len(labels) + 0.1 * math.log1p(whole[labels])
            templates.append(Template(labels, phrase_type, whole[labels], round(reliability, 3), round(score, 3)))
    return sorted(templates, key=lambda template: (-template.score, template.labels))


def _stretches(first: int, last: int) -> list[tuple[int, int]]:
    return [(start, end) for start in range(first, last) for end in range(start + 1, min(start + LONGEST, last) + 1)]


def write_templates(templates: Iterable[Template], path: Path) -> None:
    rows = ((" ".join(template.labels), *template[1:]) for template in templates)
    write_table(path, KIND, "tags, phrase type, count, reliability, score", rows)
