"""Learning a language's stems and affixes from its dictionaries, its listed forms and the words of its text."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import Word
from presemt_tools.core.stream.writer import format_words
from presemt_tools.core.writing.model import Writing
from presemt_tools.learning.dictionaries.entry import Form
from presemt_tools.learning.segmentation.learn_allomorphs import alternating_letters
from presemt_tools.pmg.analysis import morphs
from presemt_tools.pmg.analysis.cutting import ANY, LONGEST_AFFIX, SHORTEST_STEM, Cutter, changed_stems, usual_letters
from presemt_tools.pmg.analysis.morphs import MorphTagger, spellings

_MOST_WORDS = 20_000
_PASSES = 2
_INFLECTING = ("NOUN", "VERB", "ADJ", "PRON", "PROPN", "ADV", "NUM", "AUX")
# An affix is seen with this many stems at least, and with this share of all that have one.
_LEAST_STEMS, _LEAST_SHARE = 4, 0.001
# An ending is two affixes if they meet by chance this share of the times that it is seen.
_BY_CHANCE = 0.25
# The three commonest endings of a class's headwords are its citation form if this share has them.
_CITED = 0.85
_UNUSED = 0.3
# A word that the sentence pairs show so often is learned as a whole.
_FREQUENT = 8
# What it is worth that a stem's translation is in the sentences of a word; and how much a stem counts without that.
_SUPPORTED, _UNSUPPORTED = 8.0, 0.3

# The share of a written word's sentence pairs that have a translation of this stem.
Support = Callable[[str, Word], float]


def _small(text: str) -> str:
    return spellings(text)[0]


def citation_endings(lemmas: Sequence[str]) -> list[str]:
    """The endings with which nearly all these lemmas are cited, as verbs are with that of the infinitive."""
    found: list[str] = []
    for size in range(1, 5) if len(lemmas) >= 20 else ():
        counts = Counter(lemma[-size:] for lemma in lemmas).most_common(3)
        if sum(count for _, count in counts) >= _CITED * len(lemmas):
            found = [ending for ending, count in counts if count > (1 - _CITED) / 3 * len(lemmas)]
    return found


class Morphology:
    """`words` has each lemma with its weight; `vocabulary` and `shown` count all words and the sentence pairs'."""

    def __init__(
        self,
        words: Mapping[Word, float],
        forms: Iterable[Form],
        vocabulary: Counter[str],
        shown: Counter[str],
        writing: Writing | None = None,
    ) -> None:
        self._writing = writing or Writing()
        self._vocabulary, self._shown = dict((vocabulary + shown).most_common(_MOST_WORDS)) | shown, shown
        self.stems: dict[str, dict[Word, float]] = defaultdict(dict)
        self.affixes: dict[str, Word] = {word.lemma: word for word in words if self._is_affix(word)}
        self._costs: dict[str, dict[str, float]] = {}
        self._listed: dict[str, list[tuple[Word, str]]] = defaultdict(list)
        single = {word: weight for word, weight in words.items() if " " not in word.lemma and not self._is_affix(word)}
        self._cited = {
            tag: citation_endings([word.lemma for word in single if word.tag == tag]) for tag in ("VERB", "ADJ", "NOUN")
        }
        for word, weight in single.items():
            self.stems[_small(word.lemma)][word] = self.stems[self._stem_of(word)][word] = _UNUSED * weight
        for text, lemma in forms:
            if lemma.is_affix:
                self.affixes.setdefault(text, lemma._replace(tag="PART"))
            else:
                known = [word for word in self.stems.get(_small(lemma.lemma), ()) if lemma.tag in (word.tag, "")]
                own = self._listed[_small(text)]
                own += [each for word in known if (each := (word, self._stem_of(word))) not in own]
        self._given = set(self.affixes)
        self._alternating: list[str] = []
        self._priors = {spelling: dict(own) for spelling, own in self.stems.items()}

    def _is_affix(self, word: Word) -> bool:
        """A hyphen may be a letter instead, such as a tone's."""
        letters = self._writing.letters
        is_letter = "-" in (letters.first if word.lemma[:1] == "-" else letters.last)
        return word.is_affix and not is_letter and _small(word.lemma) not in self._vocabulary

    def _stem_of(self, word: Word) -> str:
        small = _small(word.lemma)
        stems = (small.removesuffix(ending) for ending in self._cited.get(word.tag, ()))
        return next((stem for stem in stems if SHORTEST_STEM <= len(stem) < len(small)), small)

    def learn(self, support: Support = lambda text, stem: 0.0) -> None:
        guesses = self._first_guesses(support)
        self._alternating = alternating_letters(guesses)
        usual = usual_letters(self._alternating)
        first = Counter((each if each in self._given else each.translate(usual), word.tag) for each, word in guesses)
        self._estimate_affixes(first, may_split=True)
        for _ in range(_PASSES):
            cut, seen = self.cutter(), Counter[tuple[str, str]]()
            self.stems = defaultdict(dict, {spelling: dict(own) for spelling, own in self._priors.items()})
            for text, count in self._vocabulary.items():
                ranked = sorted(cut(text), key=lambda each: each.cost - _SUPPORTED * support(text, each.stem))
                for _, stem, spelling, affixes in ranked[:1]:
                    for word in (own := self.stems.get(spelling, {})):
                        if word.entry() == stem.entry():
                            own[word] += math.log1p(count) * (_UNSUPPORTED + support(text, stem))
                    inner = [each for each in affixes if each[-1] == "-"][-1:] + [
                        each for each in affixes if each[0] == "-"
                    ][:1]
                    seen.update((affix, stem.tag if affix in inner else ANY) for affix in affixes)
            self._estimate_affixes(seen, may_split=False)

    def _first_guesses(self, support: Support) -> list[tuple[str, Word]]:
        """What is left of each word beside its listed lemma's stem or, failing that, the longest stem in it."""
        seen: list[tuple[str, Word]] = []
        unexplained = []
        for text in (text for text in self._vocabulary if text not in self.stems and not self._is_parted(text)):
            listed = [(text.find(stem), stem, word) for word, stem in self._listed.get(text, ()) if stem in text]
            ends = range(len(text) - 1, SHORTEST_STEM - 1, -1)
            inside = [(0, text[:end], word) for end in ends for word in self._inflecting(text[:end])]
            inside = [each for each in inside if len(each[1]) > SHORTEST_STEM or support(text, each[2]) > 0.5]
            # A stem that is a word by itself may be in a longer word by chance; one that needs an ending hardly is.
            bound = [each for each in inside if each[1] != _small(each[2].lemma)]
            supported = [each for each in inside if support(text, each[2]) > 0.5]
            for start, stem, word in dict.fromkeys(supported[:1] or inside[:1] + bound[:1] or listed[:1]):
                around = f"{text[:start]}-", f"-{text[start + len(stem) :]}"
                seen += [(each, word) for each in around if each != "-"]
            unexplained += [text] * (not listed and len(inside[0][1] if inside else "") < 0.6 * len(text))
        commonest = Counter((affix, word.tag) for affix, word in seen).most_common(8)
        endings = ["", *(affix[1:] for (affix, _), _ in commonest if affix[0] == "-")]
        for text in unexplained:
            bodies = (text.removesuffix(each) for each in endings)
            found = [
                (start, own[0])
                for body in bodies
                for start in range(1, len(body) - 2)
                if (own := self._inflecting(body[start:]))
            ]
            seen += [(f"{text[:start]}-", word) for start, word in sorted(found)[:1]]
        return seen

    def _is_parted(self, text: str) -> bool:
        return "'" in text[:-1] and "'" not in self._writing.letters.first + self._writing.letters.last

    def _inflecting(self, spelling: str) -> list[Word]:
        own = self.stems.get(spelling, {})
        return sorted((word for word in own if word.tag in _INFLECTING), key=lambda word: -own[word])

    def _estimate_affixes(self, seen: Counter[tuple[str, str]], may_split: bool) -> None:
        totals, by_tag = Counter[str](), Counter[str]()
        for (affix, tag), count in seen.items():
            totals[affix] += count
            by_tag[tag] += count
        least = max(_LEAST_STEMS, _LEAST_SHARE * totals.total())
        for affix in sorted(totals, key=lambda each: (-len(each), each)) if may_split else ():
            splits = [(totals[first] * totals[rest], first, rest) for first, rest in _splits(affix)]
            chance, first, rest = max(splits, default=(0, "", ""))
            if affix not in self._given and chance > _BY_CHANCE * max(totals[affix], least) * by_tag.total():
                count = totals.pop(affix)
                totals.update({first: count, rest: count})
                seen.update({(first, tag): seen[affix, tag] for tag in by_tag})
        kept: dict[str, float] = {
            affix: n for affix, n in totals.items() if n >= least and len(affix) <= LONGEST_AFFIX + 1
        }
        kept |= {affix: totals[affix] + least for affix in self._given}
        total = sum(kept.values())
        self._costs = {affix: {ANY: math.log(total / count)} for affix, count in kept.items()}
        for (affix, tag), count in seen.items():
            if tag and count and affix in kept:
                self._costs[affix][tag] = math.log((by_tag[tag] + least) / count)

    def add_frequent_words(self) -> None:
        """Also those that cannot be cut, so that their own forms can be."""
        cut = self.cutter()
        for text, count in self._shown.items():
            if text not in self.stems and not text.isdecimal() and not self._is_parted(text):
                best = cut(text)[:1]
                if count >= _FREQUENT or (not best and count > 1):
                    self.stems[text][Word(text, best[0].stem.tag if best else "NOUN")] = count * (10 if best else 0.5)

    def _stem_costs(self) -> dict[str, list[tuple[Word, float]]]:
        total = sum(sum(own.values()) for own in self.stems.values())
        costs: dict[str, list[tuple[Word, float]]] = defaultdict(list)
        for spelling, own in self.stems.items():
            found = [(_with_form(word), math.log(total / weight)) for word, weight in own.items()]
            costs[spelling] += found
            for changed in changed_stems(spelling, 1, 0, spelling):
                costs[changed] += [each for each in found if each[0].tag in ("NOUN", "VERB", "ADJ")]
        return costs

    def cutter(self) -> Cutter:
        costs = self._stem_costs()
        return Cutter(lambda spelling: costs.get(spelling, ()), self._forms_of, self._costs, self._alternating)

    def _forms_of(self, text: str) -> list[tuple[Word, str]]:
        return [(_with_form(word), stem) for word, stem in self._listed.get(text, ())]

    def tagger(self, settings: Sequence[str]) -> MorphTagger:
        return MorphTagger(self.cutter(), self.affixes, settings, self._writing)

    def write(self, path: Path, settings: Sequence[str]) -> str:
        """Returns a line for the user."""

        def rows() -> Iterator[tuple[str, Sequence[Sequence[object]]]]:
            yield morphs.SETTINGS, [(each,) for each in settings]
            yield morphs.ALTERNATING, [(each,) for each in self._alternating]
            for spelling, own in self._stem_costs().items():
                yield morphs.STEM + spelling, [(format_words((word,)), f"{cost:.1f}") for word, cost in own]
            for text in self._listed:
                yield morphs.FORM + text, [(format_words((word,)), stem) for word, stem in self._forms_of(text)]
            for affix, costs in self._costs.items():
                word = format_words((self.affixes.get(affix) or Word(affix, "PART"),))
                yield morphs.AFFIX + affix, [(word, tag, f"{cost:.1f}") for tag, cost in costs.items()]

        write_trie(path, morphs.KIND, (each for each in rows() if each[1]))
        commonest = sorted(self._costs, key=lambda affix: self._costs[affix][ANY])[:12]
        counts = f"{len(self.stems):,} stems, {len(self._listed):,} listed forms and {len(self._costs):,} affixes"
        examples = f", such as {' '.join(commonest)}" if commonest else ""
        variants = f"; in affixes these alternate: {' '.join(map('/'.join, self._alternating))}"
        return f"no tagger: words are cut into {counts}{examples}" + variants * bool(self._alternating)


def _with_form(word: Word) -> Word:
    """With nothing to tell its forms apart, any verb may be its clause's finite one."""
    return word._replace(features=(*word.features, "VerbForm=Fin")) if word.is_verbal else word


def _splits(affix: str) -> Iterator[tuple[str, str]]:
    """The part beside the stem, and the rest."""
    text = affix.strip("-")
    for at in range(1, len(text)):
        yield (f"-{text[:at]}", f"-{text[at:]}") if affix[0] == "-" else (f"{text[at:]}-", f"{text[:at]}-")
