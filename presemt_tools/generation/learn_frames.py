"""Counting the frames in the chunked corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from presemt_tools.generation import frames
from presemt_tools.phrasing.spans import Span, group_phrases
from presemt_tools.stream.model import Item, Sentence, Unit, Word, unit_of, units_of
from presemt_tools.tables import write_trie

# What is rarer than this is taken for a mistake of the tagger.
_LEAST_SHARE = 0.002
_LEAST_CASE_SHARE = 0.08
# A prefix separates if the corpus shows it apart this often for each time that it could have been and was not.
_SEPARATING = 0.5
_VERBS_PER_PARTICLE = 5


class FrameCounter:
    def __init__(self) -> None:
        self._counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._verbs: Counter[str] = Counter()
        self._unsplit: Counter[str] = Counter()
        self._split: Counter[tuple[str, str]] = Counter()

    def add(self, words: Sequence[Word], spans: Iterable[Span]) -> None:
        items = group_phrases(Sentence(tuple(map(_unit, words)), ("",) * (len(words) + 1)), spans).items
        for clause in frames.clauses(items):
            if clause:
                self._add_clause(items[clause.start : clause.stop])

    def _count(self, kind: str, lemma: str, choice: str) -> None:
        if choice:
            for owner in (lemma.lower(), frames.ANY):
                self._counts[kind, owner][choice] += 1

    def _add_clause(self, items: Sequence[Item]) -> None:
        words = [unit.word for item in items for unit in units_of(item)]
        for item in items:
            first = units_of(item)[0].word
            if first.tag == "ADP" and len(units_of(item)) > 1:
                # An article shows its case more clearly than a noun does.
                self._count(frames.ADPOSITION_CASE, first.lemma, units_of(item)[1].word.feature("Case"))
        verbs = [word for word in words if word.tag == "VERB"]
        if len(verbs) != 1:
            return
        verb, last = verbs[0], words[-1]
        self._verbs[verb.lemma] += 1
        for item in filter(frames.is_bare_nominal, items):
            if (case := units_of(item)[0].word.feature("Case")) not in ("Nom", "Gen"):  # a subject, an attribute
                self._count(frames.OBJECT_CASE, verb.lemma, case)
        if "VerbForm=Part" in verb.features:
            for word in words:
                self._count(frames.AUXILIARY, verb.lemma, word.lemma if word.tag == "AUX" else "")
        elif "VerbForm=Fin" in verb.features and last is not verb:
            if last.tag in ("ADP", "ADV", "PART"):
                self._split[last.lemma.lower(), verb.lemma] += 1
            else:
                self._unsplit[verb.lemma] += 1

    def write(self, path: Path) -> None:
        rows = {}
        for (kind, lemma), counts in self._counts.items():
            least = (_LEAST_CASE_SHARE if kind == frames.ADPOSITION_CASE else _LEAST_SHARE) * counts.total()
            rows[frames.frame_key(kind, lemma)] = [(choice, n) for choice, n in counts.most_common() if n >= least]
        separable = {
            (particle, verb): count
            for (particle, verb), count in self._split.items()
            if self._verbs[particle + verb] and count > _SEPARATING * self._unsplit[particle + verb]
        }
        particles = Counter(particle for particle, _ in separable)
        productive = {particle: count for particle, count in particles.items() if count >= _VERBS_PER_PARTICLE}
        for (particle, verb), count in separable.items():
            if particle in productive:
                rows[frames.frame_key(frames.PARTICLE, particle + verb)] = [(particle, count)]
        write_trie(path, frames.KIND, {key: each for key, each in rows.items() if each})


@cache
def _unit(word: Word) -> Unit:
    return unit_of("", word)
