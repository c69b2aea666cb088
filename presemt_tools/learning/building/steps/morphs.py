"""Making the analyser of a source language that has no tagger."""

import math
import shutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path

from presemt_tools.core.files.letters import small_spellings
from presemt_tools.core.files.textfile import read_lines
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.edits import whole_line
from presemt_tools.core.stream.model import Sentence, Word
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import clean, key
from presemt_tools.learning.building.steps.dictionary import DictionaryFile, read_entries
from presemt_tools.learning.building.steps.sentences import SentenceFiles
from presemt_tools.learning.building.steps.training import read_treebanks
from presemt_tools.learning.dictionaries.entry import Form, Skipped
from presemt_tools.learning.dictionaries.forms import read_forms
from presemt_tools.learning.segmentation.learn import Morphology, Support, citation_endings
from presemt_tools.learning.segmentation.learn_tags import take_tags
from presemt_tools.pair.layout import REPORT
from presemt_tools.pmg.analysis import morphs
from presemt_tools.pmg.analysis.analyser import Analyser
from presemt_tools.pmg.analysis.conllu import TAG_MAP_FILE, nodes_of
from presemt_tools.pmg.analysis.tagger import MORPHS_FILE

_MOST_LINES = 100_000


def morph_tagger(
    out: Path,
    taggers: tuple[Path, Path],
    dictionaries: Sequence[DictionaryFile],
    form_files: Sequence[Path],
    sentences: Sequence[SentenceFiles],
    texts: Sequence[Path],
    treebanks: Sequence[Path],
) -> None:
    """`taggers` has both sides' folders, and the source's holds only settings so far."""
    shutil.copytree(taggers[0], out, dirs_exist_ok=True)
    pairs = [(each[0], each[1]) for files in sentences for each in files.texts() if all(each)]
    writing = Writing.load(out)
    shown = _count((own for own, _ in pairs), writing)
    vocabulary = _count(islice(chain.from_iterable(map(read_lines, texts)), _MOST_LINES), writing)
    words, translations, forms = _read_dictionaries(dictionaries, taggers)
    report = []
    if treebanks:
        trees = read_treebanks(treebanks, [taggers[0] / TAG_MAP_FILE])
        _weigh_as_tagged(words, (node.word for tree in trees for node in nodes_of(tree)))
    for path in form_files:
        skipped = Skipped()
        own = read_forms(path, vocabulary + shown, skipped)
        report.append(
            f"{path.name}: {len(own):,} forms" + "".join(f"; skipped {n:,}: {why}" for why, n in skipped.items())
        )
        forms += own
    settings = [morphs.WITHOUT_SPACES] * (not writing.has_spaces)
    morphology = Morphology(words, forms, vocabulary, shown, writing)
    analyse, other = Analyser(out, titles=False), Analyser(taggers[1], titles=False)
    tagged = [whole_line(other(translation)) for _, translation in pairs] if other.has_tagger else []
    if writing.has_spaces:
        morphology.learn(_support(pairs, tagged, translations, writing))
        morphology.add_frequent_words()
    if tagged:
        analyse.use(morphology.tagger(settings))
        sides = zip((whole_line(analyse(own)) for own, _ in pairs), tagged, strict=True)
        take_tags(morphology, [each for each in sides if each[0].items and each[1].items], translations)
    report.append(morphology.write(out / MORPHS_FILE, settings))
    (out / REPORT).write_text("".join(f"{line}\n" for line in report), encoding="utf-8")


def _count(lines: Iterable[str], writing: Writing) -> Counter[str]:
    """How often each word occurs, by its key."""
    counts = Counter(line[start:end] for line in map(clean, lines) for start, end in morphs.word_spans(line, writing))
    small: Counter[str] = Counter()
    for text, count in counts.items():
        small[max(map(key, small_spellings(text)), key=counts.__getitem__)] += count
    return small


def _support(
    pairs: Sequence[tuple[str, str]], tagged: Sequence[Sentence], translations: Mapping[str, set[str]], writing: Writing
) -> Support:
    """`tagged` has the other side of each pair, if that has a tagger."""
    partners: dict[str, list[set[str]]] = defaultdict(list)
    plain = Writing()
    for number, (own, other) in enumerate(pairs):
        lemmas = {
            *_count([other], plain),
            *(unit.word.small for each in tagged[number : number + 1] for unit in each.units()),
        }
        for text in _count([own], writing):
            partners[text].append(lemmas)

    def support(text: str, stem: Word) -> float:
        own, listed = partners.get(text, ()), translations.get(stem.lemma, set())
        return sum(not listed.isdisjoint(lemmas) for lemmas in own) / max(len(own), 1)

    return support


def _read_dictionaries(
    files: Sequence[DictionaryFile], taggers: tuple[Path, Path]
) -> tuple[dict[Word, float], dict[str, set[str]], list[Form]]:
    """The source's lemmas with their weights, their translations' words, and their listed forms."""
    words: dict[Word, float] = defaultdict(float)
    translations: dict[str, set[str]] = defaultdict(set)
    forms: list[Form] = []
    for file in files:
        entries, extras, _ = read_entries(file, taggers)
        for entry in entries:
            own, other = entry.source, entry.target
            word = Word(own.lemma, own.tag or other.tag or "NOUN")
            # Of a word's classes, the first in the dictionary is the likeliest.
            words[word] = words[word] or (0.4 if own.lemma in translations else 1.0)
            translations[own.lemma].update([other.small, other.small.partition(" ")[0]])
        forms += () if file.reverse else extras.forms
    return words, translations, forms


def _weigh_as_tagged(words: dict[Word, float], tagged: Iterable[Word]) -> None:
    """Make the dictionary's `words` likelier as the treebanks have them. Those may cite a verb without its ending."""
    endings = citation_endings([word.lemma for word in words if word.tag == "VERB"])
    for word, count in Counter(Word(word.lemma, tags.family(word.tag)) for word in tagged).items():
        cited = [word, *(word._replace(lemma=word.lemma + each) for each in endings if word.tag == "VERB")]
        if listed := next((each for each in cited if each in words), None):
            words[listed] += math.log1p(count)
