"""Counting the cases, auxiliaries and particles that words take in the chunked corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from presemt_tools.core.files.counts import Counted, Key, Tally
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.grammar.clauses import clauses
from presemt_tools.core.stream.model import Item, Sentence, Unit, Word, is_bare_noun_phrase, unit_of, units_of
from presemt_tools.core.stream.spans import Span, group_phrases
from presemt_tools.tgen import frames

# What is rarer than this is taken for a mistake of the tagger.
_LEAST_SHARE = 0.002
_LEAST_CASE_SHARE = 0.08
# A prefix separates if the corpus shows it apart this often for each time that it could have been and was not.
_SEPARATING = 0.5
_VERBS_PER_PARTICLE = 5
# What the tally counts besides the frames: verbs, and finite ones with and without a particle at the end of the clause.
_VERB, _SPLIT, _UNSPLIT = "verb", "split", "unsplit"


def count_frames(sentences: Iterable[tuple[Sequence[Word], Iterable[Span]]]) -> Tally:
    tally = Tally()
    for words, spans in sentences:
        items = group_phrases(Sentence(tuple(map(_unit, words)), ("",) * (len(words) + 1)), spans).items
        for clause in filter(None, clauses([item.word for item in items])):
            tally.counts.update(_occurrences(items[clause.start : clause.stop]))
    return tally


def _choice(kind: str, lemma: str, choice: str) -> list[Key]:
    return [(kind, owner, choice) for owner in (lemma.lower(), frames.ANY) if choice]


def _occurrences(items: Sequence[Item]) -> Iterator[Key]:
    words = [unit.word for item in items for unit in units_of(item)]
    for item in items:
        first = units_of(item)[0].word
        if first.tag == "ADP" and len(units_of(item)) > 1:
            # An article shows its case more clearly than a noun does.
            yield from _choice(frames.ADPOSITION_CASE, first.lemma, units_of(item)[1].word.feature("Case"))
    verbs = [word for word in words if word.tag == "VERB"]
    if len(verbs) != 1:
        return
    verb, last = verbs[0], words[-1]
    yield _VERB, "", verb.lemma
    for item in filter(is_bare_noun_phrase, items):
        if (case := units_of(item)[0].word.feature("Case")) not in ("Nom", "Gen"):  # a subject, an attribute
            yield from _choice(frames.OBJECT_CASE, verb.lemma, case)
    if verb.has("VerbForm=Part"):
        for word in words:
            yield from _choice(frames.AUXILIARY, verb.lemma, word.lemma if word.tag == "AUX" else "")
    elif verb.is_finite and last is not verb:
        is_split = last.tag in ("ADP", "ADV", "PART")
        yield (_SPLIT, last.small, verb.lemma) if is_split else (_UNSPLIT, "", verb.lemma)


def write_frames(counted: Iterable[Counted], path: Path) -> None:
    groups: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for (kind, owner, choice), count, _ in counted:
        groups[kind, owner][choice] = count
    verbs, unsplit = (groups.pop((kind, ""), Counter[str]()) for kind in (_VERB, _UNSPLIT))
    rows = {}
    for (kind, owner), counts in groups.items():
        if kind != _SPLIT:
            least = (_LEAST_CASE_SHARE if kind == frames.ADPOSITION_CASE else _LEAST_SHARE) * counts.total()
            rows[frames.frame_key(kind, owner)] = [(choice, n) for choice, n in counts.most_common() if n >= least]
            continue
        separable = {
            frames.frame_key(frames.PARTICLE, owner + verb): [(owner, count)]
            for verb, count in counts.items()
            if verbs[owner + verb] and count > _SEPARATING * unsplit[owner + verb]
        }
        if len(separable) >= _VERBS_PER_PARTICLE:
            rows |= separable
    write_trie(path, frames.KIND, {key: each for key, each in rows.items() if each})


@lru_cache(maxsize=1 << 16)
def _unit(word: Word) -> Unit:
    return unit_of("", word)
