"""Whether the right words were missing or outranked, and how often words that matter vanish."""

from collections import Counter

from presemt_tools.core.stream import tags
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tgen.tokens import surface_tokens
from tests.bench.shell import languages, print_table, use


def _tokens(texts):
    return {token.lower() for text in texts for token in surface_tokens(text) if token.isalpha() and len(token) > 3}


def _count(pair, sources, references):
    options, counts = Options(), Counter()
    analyse, phrase, ssel, tesel = pair.analyser(), pair.phraser(options), pair.ssel(options), pair.tesel(options)
    tgen = pair.tgen(options)
    for source, reference in zip(sources, references, strict=True):
        said, offered = set(), set()
        for sentence in analyse(source):
            # Markup follows its word, so a number in it leads back to the source.
            numbered = [unit.with_markup((str(at),)) for at, unit in enumerate(sentence.units())]
            selected = ssel(phrase(sentence.with_items(tuple(numbered))))
            units = [*selected.units(), *(unit for each in selected.constructions for unit in each.units())]
            words = [word for unit in units for reading in unit.readings for word in reading.words]
            offered |= _tokens(form.text for word in words for form in tgen.inflector.forms(word))
            ordered = tesel(selected)
            said |= _tokens([tgen(ordered)])
            written = [each.source for item in tgen.search.best(tgen.governed(ordered)).chosen for each in item]
            for unit in numbered:
                kind = "negation" if unit.word.has(tags.NEGATION) else unit.word.tag in tags.CONTENT
                counts[kind] += 1
                counts[kind, "lost"] += not any(unit.markup[0] in each.markup for each in written if each.surface) or (
                    not any(unit.surface in each.surface for each in written)
                    and unit.word.tag != "ADV"  # It may be a particle that its verb has taken in.
                )
        for token in _tokens([reference]):
            counts["said" if token in said else "outranked" if token in offered else "missing"] += 1
    return counts


def report(pairs, data):
    rows = []
    for pair in pairs:
        texts = [(data / f"eval/ntrex/tune.{code}").read_text().splitlines() for code in languages(pair)]
        counts = _count(BuiltPair(str(use(pair))), *texts)
        found = [counts[name] for name in ("said", "outranked", "missing")]
        lost = [f"{counts[kind, 'lost']} of {counts[kind]:,}" for kind in (True, "negation")]
        rows.append([pair, *(f"{each / sum(found):.0%}" for each in found), *lost])
    print_table(["Pair", "Said", "Outranked", "Missing", "Content words lost", "Negations lost"], rows)
