"""Verb forms for a person that the target's tagger has hardly seen, as a tagger of news has not seen the second.

    Hast<ADV> du Zeit?  ->  haben<VERB><Number=Sing><Person=2>, since the corpus has `hat`

A clause with such a subject and no verb that agrees must hide one. Its ending is one that most such clauses have.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from os.path import commonprefix

from presemt_tools.core.grammar.clauses import clauses, with_features
from presemt_tools.core.grammar.pronouns import agrees, may_be_subject
from presemt_tools.core.stream import tags
from presemt_tools.core.stream.model import Unit, Word
from presemt_tools.learning.classifier import Example
from presemt_tools.tgen import clause_forms
from presemt_tools.tgen.paradigms import Paradigms

_ENDING = 2
# The ending is in this share of the clauses, which are at least so many.
_SHARE, _LEAST_CLAUSES = 0.6, 10
# The letters by which the form and its model may go on after what they share.
_OWN_LETTERS, _MODEL_LETTERS = 3, 1
_LEAST_COUNT = 3


class Persons:
    def __init__(self, sentences: Sequence[Sequence[Unit]], paradigms: Paradigms) -> None:
        self._models: dict[str, tuple[int, Word]] = {}
        for lemma, cell in paradigms.all_attested("VERB"):
            word = Word(lemma, "VERB", cell.features)
            if word.has("Person=3") and cell.frequency >= max(self._models.get(cell.form, (0,))[0], _LEAST_COUNT):
                self._models[cell.form] = cell.frequency, word
        self._stems: dict[str, list[str]] = defaultdict(list)
        for form in self._models:
            for cut in range(_MODEL_LETTERS + 1):
                self._stems[form[: len(form) - cut]].append(form)
        verbs = Counter(unit.word.entry() for units in sentences for unit in units if unit.word.is_verbal)
        self._tags = dict(entry for entry, _ in reversed(verbs.most_common()))
        endings: dict[str, Counter[str]] = defaultdict(Counter)
        for units in sentences:
            for subject, clause in _verbless(units):
                endings[subject.lemma].update({"", *(units[at].surface.lower()[-_ENDING:] for at in clause)})
        self._endings = {
            lemma: ending
            for lemma, own in endings.items()
            for ending, count in own.items()
            if len(ending) == _ENDING and count >= max(_SHARE * own[""], _LEAST_CLAUSES)
        }

    def mended(self, units: Sequence[Unit]) -> list[Unit]:
        changed = list(units)
        for at, verb, _ in self._found(units):
            changed[at] = units[at].with_word(verb)
        return changed

    def examples(self, units: Sequence[Unit]) -> Iterator[Example]:
        """How each form that was found is made from its model."""
        for at, verb, model in self._found(units):
            form = units[at].surface.lower()
            stem = len(commonprefix([form, model]))
            for group in clause_forms.person_groups(verb, model):
                yield Example(group, (), f"{len(model) - stem} -{form[stem:]}")

    def _found(self, units: Sequence[Unit]) -> Iterator[tuple[int, Word, str]]:
        for subject, clause in _verbless(units):
            ending = self._endings.get(subject.lemma)
            for at in clause if ending else ():
                text = units[at].surface.lower()
                if text[-_ENDING:] == ending and (model := self._model(text, subject)):
                    verb = self._models[model][1]._replace(tag=self._tags.get(self._models[model][1].lemma, "VERB"))
                    yield at, with_features(verb, f"Person={subject.feature('Person')}"), model
                    break

    def _model(self, text: str, subject: Word) -> str:
        """The commonest form of the third person, in the subject's number, that starts like this one."""
        stems = (text[: len(text) - cut] for cut in range(1, min(_OWN_LETTERS, len(text) - _ENDING) + 1))
        forms = [form for stem in stems for form in self._stems.get(stem, ()) if form != text]
        forms = [form for form in forms if self._models[form][1].feature("Number") == subject.feature("Number")]
        return max(
            forms, key=lambda form: (len(commonprefix([form, text])) > _ENDING, self._models[form][0]), default=""
        )


def _verbless(units: Sequence[Unit]) -> Iterator[tuple[Word, list[int]]]:
    """Each pronoun of the first or second person with which no verb of its clause agrees, and the words that might."""
    words = [unit.word for unit in units]
    for clause in clauses(words):
        own = words[clause.start : clause.stop]
        for subject in [word for word in own if may_be_subject(word) and word.has("Case=Nom")][:1]:
            is_unmet = not any(word.is_finite and agrees(subject, word) for word in own)
            if is_unmet and subject.feature("Number") and subject.feature("Person") in ("1", "2"):
                yield subject, [at for at in clause if words[at].tag not in ("PRON", "DET", *tags.NOMINAL)]
