"""The table of source forms, and the examples from which the retagger and the accent restorer learn."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.files.letters import is_word
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lexicon.spelling import without_accents
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.core.stream.writer import format_words
from presemt_tools.learning.classifier import Example
from presemt_tools.pmg.retagging.accents import Tag, small_words
from presemt_tools.pmg.retagging.candidates import Candidates
from presemt_tools.pmg.retagging.forms import ACCENTED, KIND, form_key, identity
from presemt_tools.pmg.retagging.guesses import GUESS, RIGHT, WRONG
from presemt_tools.pmg.retagging.retagger import ACCENT, ANALYSIS, CLASS, FIRST, RIVAL, Context, class_of

# What a word teaches whose translation vouches for none of its analyses: the tagger is mostly right.
_UNVOUCHED = 0.3
_RARE = 3
# A rarer analysis of a form, or a rarer letter, is more often a slip.
_LEAST_SHARE, _LEAST_LETTER_SHARE = 0.03, 0.001
_MOST_SLIPS = 6


def write_forms(units: Iterable[Unit], path: Path) -> None:
    counts: dict[str, Counter[Word]] = defaultdict(Counter)
    for unit in units:
        if is_word(unit.surface) and not unit.word.mark and unit.word.tag != "X":
            counts[unit.surface.lower()][unit.word] += 1
    rows: dict[str, list[tuple[str, ...]]] = defaultdict(list)
    for spelling, own in sorted(counts.items(), key=lambda each: -each[1].total()):
        alike: Counter[tuple[str, ...]] = Counter()
        for word, count in own.items():
            alike[identity(word)] += count
        for word, _ in own.most_common():
            if (count := alike.pop(identity(word), 0)) > min(_LEAST_SHARE * own.total(), _MOST_SLIPS):
                rows[form_key(spelling)].append((spelling, format_words((word,)), str(count)))
    letters = Counter(letter for spelling in counts for letter in spelling if without_accents(letter) != letter)
    rows[ACCENTED] = [(letter,) for letter, n in sorted(letters.items()) if n > _LEAST_LETTER_SHARE * len(counts)]
    write_trie(path, KIND, {key: own for key, own in rows.items() if own})


def class_examples(units: Sequence[Unit], candidates: Candidates, are_checked: bool) -> Iterator[Example]:
    """Of a tagger's analyses, only those without a rival are trusted."""
    context = Context(units, candidates)
    for at, unit in enumerate(units):
        rivals = () if are_checked else candidates.rivals(unit)
        if unit.word.tag != "PUNCT" and not unit.word.mark and {class_of(unit.word)}.issuperset(map(class_of, rivals)):
            yield Example(CLASS, context.place_features(at), class_of(unit.word))


def guess_examples(units: Iterable[Unit], candidates: Candidates) -> Iterator[Example]:
    """The treebanks' rare words stand in for those that they lack. `units` has no sentence's first word."""
    for surface, right in dict.fromkeys((unit.surface, unit.word) for unit in units):
        is_open = right.tag in ("NOUN", "VERB", "ADJ", "ADV")
        if is_open and sum(candidates.seen.counts(surface).values()) <= _RARE:
            for guess in candidates.guess(surface):
                fits = all(a == b or not a for a, b in zip(identity(guess), identity(right), strict=False))
                yield Example(GUESS, candidates.guess.features(surface, guess), RIGHT if fits else WRONG)


def analysis_examples(
    context: Context, choices: Sequence[Sequence[Word]], right: Sequence[int | None]
) -> Iterator[Example]:
    for at, own in enumerate(choices):
        for number, rival in enumerate(own[1:], 1):
            if right[at] in (None, 0, number):
                outcome = RIVAL if right[at] == number else FIRST
                yield Example(ANALYSIS, context.features(at, rival), outcome, _UNVOUCHED if right[at] is None else 1.0)


def accent_examples(text: str, tag: Tag, candidates: Candidates, classes: Classifier) -> Iterator[Example]:
    """The text is tagged as a careless writer would type it."""
    bare = without_accents(text)
    tokens = tag(bare) if len(bare) == len(text) else []
    units, places = small_words(bare, tokens)
    context = Context(units, candidates, classes)
    for at in places:
        right = text[tokens[at].start : tokens[at].end].lower()
        for spelling, word in candidates.respellings(units[at].surface.lower()):
            yield Example(ACCENT, context.features(at, word, spelling), RIVAL if spelling == right else FIRST)
