"""Drawing the generation table, and the rules of analogy that fill its gaps, from the tagged corpus."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from presemt_tools.core.files.letters import is_word
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Word
from presemt_tools.tgen import paradigms

# For one lemma: how often each bundle of features has each form.
Paradigm = dict[str, Counter[str]]
Rows = Iterator[tuple[str, Sequence[Sequence[object]]]]

_LEAST_FORM_SHARE = 0.15
# A bundle is productive, and is guessed where missing, if this share of the lemmas has it.
_PRODUCTIVE = 0.1
_TWINS = 0.85
_LEXICAL_ENDING = 3
# A lemma has a capital of its own if more than this share of its occurrences do, by some margin.
_CAPITAL_SHARE = 0.9
_CAPITAL_EVIDENCE = 0.25


def write_forms(counts: Iterable[tuple[str, Word, int]], language: Language, path: Path) -> None:
    """`counts` tells how often the corpus writes each word in each way."""
    by_tag: dict[str, dict[str, Paradigm]] = defaultdict(lambda: defaultdict(lambda: defaultdict(Counter)))
    capitals: dict[tuple[str, str], float] = defaultdict(float)
    lexical: dict[str, Counter[str]] = defaultdict(Counter)
    lexical_names = language.agreement.keys() - language.inflection.get("NOUN", set())
    for surface, word, count in counts:
        tag = tags.family(word.tag)
        names = language.inflection.get(tag)
        if tag == "NOUN" and (own := [each for each in word.features if each.partition("=")[0] in lexical_names]):
            lexical[word.small][" ".join(own)] += count
        # A surface that starts otherwise than a word does is a clitic, as in "it's".
        if names and not word.mark and surface[:1].isalpha():
            features = " ".join(feature for feature in word.features if feature.partition("=")[0] in names)
            by_tag[tag][word.small][features][surface.lower()] += count
            capitals[tag, word.small] += count * ((1 - _CAPITAL_SHARE) if surface[0].isupper() else -_CAPITAL_SHARE)
    table = dict(_lexical(lexical))
    for tag, lemmas in by_tag.items():
        _drop_other_lemmas(lemmas)
        table.update(_attested(tag, lemmas, capitals))
        if tag in tags.CONTENT:
            table.update(_analogies(tag, {lemma: cells for lemma, cells in lemmas.items() if is_word(lemma)}))
    write_trie(path, paradigms.KIND, table)


def _drop_other_lemmas(lemmas: Mapping[str, Paradigm]) -> None:
    """Where a bundle's form is nearly always the lemma itself, another lemma in its place is a slip of the tagger."""
    seen = Counter((features, lemma in cells[features]) for lemma, cells in lemmas.items() for features in cells)
    for lemma, cells in lemmas.items():
        for features, forms in list(cells.items()):
            if seen[features, True] > _TWINS * (seen[features, True] + seen[features, False]):
                cells[features] = Counter({form: n for form, n in forms.items() if form == lemma or form not in lemmas})
            if not cells[features]:
                cells[features] = Counter({lemma: forms.total()})


def _attested(tag: str, lemmas: Mapping[str, Paradigm], capitals: Mapping[tuple[str, str], float]) -> Rows:
    for lemma, cells in lemmas.items():
        capital = tag in tags.CONTENT and capitals[tag, lemma] > _CAPITAL_EVIDENCE
        rows = [
            (form[0].upper() + form[1:] if capital else form, features, count)
            for features, forms in cells.items()
            for form, count in forms.items()
            if count >= _LEAST_FORM_SHARE * max(forms.values())
        ]
        yield paradigms.lemma_key(lemma, tag), sorted(rows, key=lambda row: (-row[2], row))


def _analogies(tag: str, lemmas: Mapping[str, Paradigm]) -> Rows:
    forms: dict[str, dict[str, str]] = defaultdict(dict)
    frequency: Counter[str] = Counter()
    for lemma, cells in lemmas.items():
        for features, counts in cells.items():
            forms[features][lemma] = counts.most_common(1)[0][0]
            frequency[features] += counts.total()
    productive = {features: each for features, each in forms.items() if len(each) >= _PRODUCTIVE * len(lemmas)}
    if productive:
        yield (
            paradigms.bundles_key(tag),
            [(each, f"{frequency[each] / frequency.total():.4f}", _twin(each, productive)) for each in productive],
        )
    for features, examples in productive.items():
        for ending, rule in _ending_rules(examples).items():
            yield paradigms.ending_key(tag, features, ending), rule


def _twin(features: str, forms: Mapping[str, Mapping[str, str]]) -> str:
    """Another bundle that nearly always has the same form as this one, or a dash."""
    own = forms[features]
    for other, theirs in forms.items():
        shared = own.keys() & theirs.keys()
        if (
            other != features
            and shared
            and sum(own[lemma] == theirs[lemma] for lemma in shared) >= _TWINS * len(shared)
        ):
            return other
    return "-"


def _ending_rules(examples: Mapping[str, str]) -> dict[str, list[tuple[str, int, str]]]:
    """For each ending of a lemma, the common changes: a prefix, how many letters go, and what is added."""
    changes: dict[str, Counter[tuple[str, int, str]]] = defaultdict(Counter)
    for lemma, form in examples.items():
        start = max(0, form.find(lemma[:3], 0, 6))
        stem = len(os.path.commonprefix([lemma, form[start:]]))
        cut = len(lemma) - stem
        for length in range(cut, min(paradigms.LONGEST_ENDING, len(lemma)) + 1):
            changes[lemma[len(lemma) - length :]][form[:start], cut, form[start + stem :]] += 1
    rules = {
        ending: [change for change, count in counts.most_common(2) if count > max(bool(ending), 0.2 * counts.total())]
        for ending, counts in changes.items()
    }
    return {ending: each for ending, each in rules.items() if each}


def _lexical(counts: Mapping[str, Counter[str]]) -> Rows:
    """Each noun's commonest value; and for short endings that of most nouns, for nouns that the corpus lacks."""
    values = {lemma: found.most_common(1)[0][0] for lemma, found in counts.items()}
    endings: dict[str, Counter[str]] = defaultdict(Counter)
    for lemma, value in values.items():
        for length in range(1, _LEXICAL_ENDING + 1):
            endings[lemma[-length:]][value] += 1
    guessed = {ending: found.most_common(1)[0][0] for ending, found in endings.items()}
    for ending, value in (values | guessed | {k: v for k, v in values.items() if counts[k].total() > 20}).items():
        yield paradigms.lexical_key("NOUN", ending), [value.split()]
