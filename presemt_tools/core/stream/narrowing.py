"""What `--nbest` does to a sentence's constructions: keeping the best few, or carrying out the cheapest at once."""

from collections import defaultdict
from itertools import groupby
from operator import attrgetter

from presemt_tools.core.stream.markup import inheriting, markup_of
from presemt_tools.core.stream.model import Construction, Cost, Item, Phrase, Sentence, units_of
from presemt_tools.core.stream.paths import Paths, Placed


def narrowed(sentence: Sentence, nbest: int) -> Sentence:
    """The sentence with at most `nbest` constructions over the same words. With 1 it is committed."""
    if nbest == 1:
        return committed(sentence)
    if len(sentence.constructions) <= nbest:
        return sentence
    by_words: dict[tuple[int, int], list[Construction]] = defaultdict(list)
    for each in sentence.constructions:
        by_words[each.start, each.end].append(each)
    crowded = (sorted(same, key=attrgetter("cost")) for same in by_words.values() if len(same) > nbest)
    if not (spare := {id(each) for same in crowded for each in same[nbest:]}):
        return sentence
    return sentence.with_constructions(tuple(each for each in sentence.constructions if id(each) not in spare))


def _cheapest(paths: Paths, start: int, end: int, is_inner: bool = False) -> tuple[Cost, list[Placed]] | None:
    """The best path over these words by the stream's own costs. Inside a construction, none with variables applies."""
    best: dict[int, tuple[Cost, int, list[Placed]]] = {start: (0.0, start, [])}
    for at in range(start, end):
        for step in paths.steps[at] if at in best else ():
            if step.end > end or (is_inner and step.has_variables):
                continue
            inner = [
                _cheapest(paths, part.start, part.stop, True) if isinstance(part, range) else (0.0, [part])
                for part in step.parts
            ]
            cost = best[at][0] + step.cost + sum(path[0] for path in inner if path)
            if all(inner) and (step.end not in best or cost < best[step.end][0]):
                best[step.end] = cost, at, [each for path in inner if path for each in path[1]]
    if end not in best:
        return None
    pieces, at = [], end
    while at > start:
        _, at, placed = best[at]
        pieces.append(placed)
    return best[end][0], [each for placed in reversed(pieces) for each in placed]


def committed(sentence: Sentence) -> Sentence:
    """The sentence with its cheapest constructions and orders carried out, and no others left."""
    if not sentence.constructions:
        return Sentence(sentence.items, sentence.blanks)
    paths = Paths(sentence)
    _, placed = _cheapest(paths, 0, len(paths.words)) or (0.0, [])
    items: list[Item] = []
    blanks: list[str] = []
    reached = -1
    for number, run in groupby(placed, attrgetter("item")):
        own, item = list(run), sentence.items[number]
        units = tuple(each.unit for each in own)
        if isinstance(item, Phrase):
            heads = [at for at, each in enumerate(own) if each.place == item.head and each.unit.surface]
            items.append(Phrase(item.type, units, heads[0] if heads else len(units) - 1))
        else:
            items.append(Phrase("ADVC", units, len(units) - 1) if len(units) > 1 else units[0])
        # Inside a construction all blanks are plain, so only the first of those that are passed can be another.
        passed = sentence.blanks[reached + 1 : number + 1]
        blanks.append(next((blank for blank in passed if blank != " "), " "))
        reached = max(reached, number)
    if items and markup_of(sentence.units()):
        last = items[-1]
        heir = inheriting(units_of(last)[-1], sentence.units(), (each.unit for each in placed))
        items[-1] = last.with_units((*last.units[:-1], heir)) if isinstance(last, Phrase) else heir
    return Sentence(tuple(items), (*blanks, sentence.blanks[-1]))
