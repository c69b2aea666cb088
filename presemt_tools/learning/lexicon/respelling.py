"""Learning how a pair respells words, from its dictionary and the target vocabulary alone."""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, repeat
from operator import itemgetter
from pathlib import Path

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.lexicon.respelling import ALPHABET, COGNATE, EDGE, NAME, RULE, SHARE, contexts, fold, letters_of
from presemt_tools.core.writing.scripts import script_of
from presemt_tools.learning.lexicon.align_letters import Pair, align_respelled

Groups = dict[str, list[Sequence[object]]]

_LENGTHS = range(3, 21)
_MOST_NAMES = 15_000
_MOST_PAIRS = 120_000
# A letter, or a script, is the target language's own if it makes up this share of the corpus.
_OWN_LETTER, _OWN_SCRIPT = 1e-4, 0.05
_PIECES_PER_RULE = 24
# A context gives way to the next narrower one as if that had this many examples for each piece seen.
_SMOOTHING = 2.0
# Among the rules for names, an ordinary word counts this much.
_WORD_AS_NAME = 0.1
# As if so many more rare words had been seen that are not respelled.
_FEW = 20


def write_respelling(
    pairs: Iterable[tuple[str, str]], vocabulary: Mapping[str, int], path: Path, rare: Collection[str] = ()
) -> None:
    """Write the rules learned from (source, target) lemmas, and the target lemmas with their corpus counts.

    The `rare` source words show what share of new names, and of other new words, are respelled.
    """
    alphabet = _alphabet(vocabulary)
    candidates = _candidates(pairs, alphabet)
    aligned = _without_flukes(list(align_respelled(list(candidates))))
    groups: Groups = {ALPHABET: [["".join(sorted(alphabet))]]} if alphabet else {}
    of_words, of_names = Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    for pair, pieces in aligned:
        (of_names if candidates[pair] else of_words).update(_steps(pair[0], pieces))
    groups |= _rules(of_words, of_names)
    respelled = {source for (source, _), _ in aligned}
    for kind in (COGNATE, NAME):
        own = [fold(word) in respelled for word in rare if word.istitle() == (kind == NAME)]
        groups[SHARE + kind] = [[f"{sum(own) / (len(own) + _FEW):.3f}"]]
    write_trie(path, "respelling", groups | _words(vocabulary, alphabet))


def _alphabet(vocabulary: Mapping[str, int]) -> set[str]:
    by_count = defaultdict(list)
    for word, count in vocabulary.items():
        by_count[count].append(word)
    uses: Counter[str] = Counter()
    for count, words in by_count.items():
        uses.update({letter: times * count for letter, times in Counter(letters_of(" ".join(words))).items()})
    least = _OWN_LETTER * uses.total()
    scripts: Counter[str] = Counter()
    for letter, count in uses.items():
        scripts[script_of(letter)] += count
    own = {"", *(script for script, count in scripts.items() if count > _OWN_SCRIPT * uses.total())}
    return {letter for letter, count in uses.items() if count > least and script_of(letter) in own}


def _candidates(pairs: Iterable[tuple[str, str]], alphabet: set[str]) -> dict[Pair, bool]:
    """A shuffled sample of the entries that might be respellings, folded, and whether each looks like a name."""
    entries: dict[Pair, bool] = {}
    for source, target in pairs:
        is_name = source[:1].isupper() and target[:1].isupper()
        if " " not in source and " " not in target:
            entries[source, target] = is_name
        elif is_name and source.istitle() and target.istitle() and source.count(" ") == target.count(" "):
            entries.update(dict.fromkeys(zip(source.split(), target.split(), strict=False), True))
    shuffled = sorted(pair for pair in entries if 0.6 * max(map(len, pair)) <= min(map(len, pair)))
    random.Random(0).shuffle(shuffled)
    # Names are scarce, so they go first.
    names = [pair for pair in shuffled if entries[pair]][:_MOST_NAMES]
    candidates: dict[Pair, bool] = {}
    for pair in names + shuffled[:_MOST_PAIRS]:
        source, target = map(fold, pair)
        is_plain = not pair[1].isupper() and len(source) in _LENGTHS and len(target) in _LENGTHS
        if is_plain and letters_of(source) == source and alphabet.issuperset(target):
            candidates.setdefault((source, target), entries[pair])
    return candidates


def _without_flukes(aligned: list[tuple[Pair, list[str]]]) -> list[tuple[Pair, list[str]]]:
    """A long piece that a letter hardly ever becomes is the sign of a forced alignment."""
    uses = Counter(step for (source, _), pieces in aligned for step in zip(source + EDGE, pieces, strict=True))
    flukes = {step for step, count in uses.items() if count < len(step[1])}
    return [(pair, pieces) for pair, pieces in aligned if flukes.isdisjoint(zip(pair[0] + EDGE, pieces, strict=True))]


def _steps(source: str, pieces: list[str]) -> Iterator[tuple[str, str]]:
    """Each context of each letter, with the piece that the letter became."""
    for widening, piece in zip(contexts(source), pieces, strict=True):
        yield from zip(dict.fromkeys(chain.from_iterable(widening)), repeat(piece))


def _rules(of_words: Counter[tuple[str, str]], of_names: Counter[tuple[str, str]]) -> Groups:
    """For a letter in a context: the pieces it becomes. The share that they leave goes to the narrower context."""
    pieces = defaultdict(list)
    for step in sorted(of_words.keys() | of_names.keys()):
        pieces[step[0]].append((step[1], of_words.get(step, 0), of_names.get(step, 0)))
    groups: Groups = {}
    for context, own in pieces.items():
        if len(own) > 1 or sum(own[0][1:]) > 1 or len(context) <= len("[.]"):
            for kind, share in ((COGNATE, 1.0), (NAME, _WORD_AS_NAME)):
                weights = [(piece, share * words + names) for piece, words, names in own]
                total = sum([weight + _SMOOTHING * min(weight, 1) for _, weight in weights])
                commonest = sorted(weights, key=itemgetter(1), reverse=True)[:_PIECES_PER_RULE]
                groups[RULE + kind + context] = [(piece, f"{weight / total:.3g}") for piece, weight in commonest]
    return groups


def _words(vocabulary: Mapping[str, int], alphabet: set[str]) -> Groups:
    """The commonest word for each folded spelling; the capitalised ones once more, to be searched on their own."""
    groups: Groups = {}
    for word, count in sorted(vocabulary.items(), key=lambda item: (item[1], item[0])):
        key = fold(word)
        if key and count > 0 and alphabet.issuperset(key):
            groups[COGNATE + key] = [(word, count)]
            if word[0].isupper():
                groups[NAME + key] = [(word, count)]
    return groups
