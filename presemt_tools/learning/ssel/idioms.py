"""From a correction to a multiword entry for its idiom, which a target with a tagger can inflect before any build.

    Ana pagó el pato. / Ana took the blame.  ->  pagar el pato: take the blame

A word is *odd* if the correction has none of its known translations. An idiom is an odd verb with its complements, and
is translated by the run of target words that no other word accounts for. Its entry overrides all others, so it is made
only where the rest of the sentence is translated literally.
"""

from itertools import groupby

from presemt_tools.core.lexicon.unknown import Lexicon
from presemt_tools.core.stream import tags
from presemt_tools.core.writing.signs import key
from presemt_tools.ssel.memory.examples import LEMMA, TARGET, Example
from presemt_tools.ssel.memory.phrases import Phrases
from presemt_tools.ssel.memory.store import Lesson, Memory
from presemt_tools.ssel.phrase_pairs.selector import Source
from presemt_tools.ssel.phrase_pairs.words import MARK, WORD, SourceWord
from presemt_tools.tgen.paradigms import Paradigms

# Anything longer, on either side, is more likely a free translation.
_MOST_WORDS = 7
# A word in this share of the sentence pairs is common. A common verb before another is an auxiliary.
_COMMON = 0.02
_USUAL_SENSES = 3


class IdiomFinder:
    """The `memory` must not have the correction yet."""

    def __init__(self, lexicon: Lexicon, paradigms: Paradigms, memory: Memory, is_head_first: bool) -> None:
        self._lexicon, self._paradigms, self._memory, self._is_head_first = lexicon, paradigms, memory, is_head_first
        cells = sorted(paradigms.all_attested("VERB"), key=lambda each: each[1].frequency)
        self._verbs = {cell.form: lemma for lemma, cell in cells}  # A form's commonest lemma comes last.

    def __call__(self, source: Source, lesson: Lesson) -> Lesson:
        """With its idiom, if it has one. The idiom's parts mean nothing alone, so they are no phrase pairs."""
        example = Example.parse(lesson.example)
        if not example.links or not (idiom := self._find(source, example)):
            return lesson
        words, translation = idiom
        phrases = Phrases.parse(lesson.phrases)
        whole = [
            span for span in phrases.spans if sum(span[0] <= at < span[0] + span[1] for at in words) in (0, len(words))
        ]
        headword = " ".join(_spelling(source, at) for at in words)
        return Lesson(lesson.example, phrases._replace(spans=whole).as_text(), headword, translation)

    def _find(self, source: Source, example: Example) -> tuple[range, str] | None:
        """The idiom's words and its translation."""
        expected = [self._expected(source, at, example) for at in range(len(source.words))]
        words = _span(source, expected)
        others = [at for at in range(len(expected)) if at not in words]
        if not words or any(_is_open(source.words[at]) and not expected[at] for at in others):
            return None
        taken = {to for at in others for to in expected[at]}
        starts = [token.strip()[0].isalpha() and (not to or token[0] == " ") for to, token in enumerate(example.tokens)]
        free = [starts_word and to not in taken for to, starts_word in enumerate(starts)]
        runs = [list(run) for is_free, run in groupby(range(len(free)), free.__getitem__) if is_free]
        said = [text for run in runs if (text := self._citation([example.tokens[to].strip() for to in run]))]
        return (words, said[0]) if len(said) == 1 else None

    def _expected(self, source: Source, at: int, example: Example) -> set[int]:
        """The target words that are a copy of this word, or a translation that the pair knows."""
        word, analysis = source.words[at], source.analyses[at]
        known, senses = {word.key}, self._lexicon.listed(analysis, word.text)
        if word.tag in ("VERB", "ADP"):  # Taken together, their many translations would account for any word.
            senses = senses[:_USUAL_SENSES]
        else:
            known |= {token for token, count in self._memory.links(LEMMA + word.lemma).items() if count > 1}
        for sense in senses:
            lemma = sense.word.small.split()[0]
            known |= {lemma, *(key(cell.form) for cell in self._paradigms.complete(lemma, tags.family(sense.word.tag)))}
        return {to for to, token in enumerate(example.token_keys) if token in known}

    def _citation(self, tokens: list[str]) -> str:
        """From the verb on, with that as its lemma. It is the first rare word, unless a main verb comes before."""
        keys, most = list(map(key, tokens)), _COMMON * len(self._memory)
        rare = [at for at, form in enumerate(keys) if self._memory.count(TARGET + form) <= most]
        verbs = [at for at, form in enumerate(keys) if form in self._verbs]
        main = [at for at in verbs if at in rare or at + 1 not in verbs]
        if not rare or len(tokens) > _MOST_WORDS:
            return ""
        at = min(rare[:1] + main[:1])
        if at - 1 in verbs and self._verbs.get(keys[at]) != keys[at]:  # A participle may be passive.
            return ""
        guesses = (lemma for lemma, _ in self._paradigms.lemmas(keys[at], "VERB"))
        lemma, rest = self._verbs.get(keys[at]) or next(guesses, keys[at]), tokens[at + 1 :]
        return " ".join([lemma, *rest] if self._is_head_first else [*rest, lemma])


def _is_open(word: SourceWord) -> bool:
    return word.kind == WORD and word.tag in ("NOUN", "VERB", "ADJ", "ADV") and not word.negates


def _span(source: Source, expected: list[set[int]]) -> range:
    """The first odd verb with its complements and its adposition. Those of a verb that ends its clause precede it."""
    words = source.words
    odd = (at for at, word in enumerate(words) if _is_open(word) and word.tag == "VERB" and not expected[at])
    if (verb := next(odd, None)) is None:
        return range(0)

    def reach(places: range) -> int:
        last = verb
        for at in places:
            if _is_open(words[at]) and words[at].tag != "VERB" and not expected[at]:
                last = at
            elif words[at].tag not in ("DET", "ADP"):
                break
        return last

    start, end = verb, reach(range(verb + 1, len(words))) + 1
    if end > verb + 1:
        end += end < len(words) and words[end].tag == "ADP" and not expected[end]
    elif end == len(words) or words[end].kind == MARK:
        start = reach(range(verb - 1, -1, -1))
    return range(start, end) if 1 < end - start <= _MOST_WORDS else range(0)


def _spelling(source: Source, at: int) -> str:
    """As a dictionary cites it: the verb by its lemma, and the other words as they were written."""
    word = source.words[at]
    return source.analyses[at].small if word.tag == "VERB" or word.key != key(word.text) else word.text.lower()
