"""Teaching a built pair at once. The user's two files are changed first, and the pair is then brought up to them.

Corrections that its build has not seen go to its recent.tsv. Its glossary is compiled again, with their idioms.
"""

import os
import tempfile
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from presemt_tools.core.files.limits import DEFAULT_MEMORY, Memory
from presemt_tools.core.files.tables import write_table
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.edits import whole_line
from presemt_tools.core.writing.signs import key, with_single_spaces
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building import corrections
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES, Row, Store
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.learning.building.safekeeping import folder_for, is_shipped, kept_for, locked, on_trial, stored_files
from presemt_tools.learning.ssel.idioms import IdiomFinder
from presemt_tools.pair import layout
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.pair.pipeline import Pipeline, Watched
from presemt_tools.pair.workers import local_workers
from presemt_tools.ssel.memory.examples import CORRECTIONS
from presemt_tools.ssel.memory.store import FORGOTTEN, LEARNED, RECENT_KIND, Lesson, members
from presemt_tools.ssel.phrase_pairs.selector import read_source
from presemt_tools.tgen.paradigms import Paradigms
from presemt_tools.tools.sharing.contents import contents_of, stored_with

# With more corrections than this that no build has seen, `presemt learn` builds the pair.
_MOST_RECENT = 1000


def tidy(text: str) -> str:
    return with_single_spaces(unicodedata.normalize("NFC", text))


class Teacher:
    """With `jobs`, it also rebuilds the pair where only that does all that is asked, in so many processes."""

    def __init__(self, watched: Watched, jobs: int = 0) -> None:
        self._watched, self._jobs, self._built = watched, jobs, watched.pair().folder
        self._manifest, self._contents = layout.read_manifest(self._built), contents_of(self._built)
        if self._contents:
            self.folder, self.codes = kept_for(self._built.name), (self._contents.codes[0], self._contents.codes[1])
        else:
            path = Path(self._manifest["recipe"])
            self._recipe = Recipe(shipped_recipes()[path.parent.name] if is_shipped(path) else path)
            self.folder, self.codes = folder_for(path), (self._recipe.codes("source"), self._recipe.codes("target"))

    def learn_pair(self, source: str, target: str) -> None:
        self.learn(SENTENCES, [corrections.checked(_given(source, target), "the correction")])

    def learn_term(self, source: str, target: str) -> list[str]:
        skipped: Counter[str] = Counter()
        if not (rows := corrections.as_stored([(*_given(source, target), "", "1")], "the term", skipped)):
            raise PresemtError(f"the term `{source}` cannot be kept: {'; '.join(skipped)}")
        self.learn(GLOSSARY, rows)
        return list(self.idle_terms(rows))

    def learn(self, store: Store, rows: Sequence[Row]) -> None:
        with self._changing(), on_trial(path := self.folder / store.name):
            store.write(corrections.updated(store.read(path), rows), path)
            self.catch_up()

    def correction_of(self, source: str) -> str | None:
        """In the user's own file."""
        return {row[0]: row[1] for row in SENTENCES.read(self.folder / SENTENCES.name)}.get(tidy(source))

    def forget(self, texts: Iterable[str], stores: Sequence[Store] = (SENTENCES, GLOSSARY)) -> None:
        sources = set(map(tidy, texts))
        with self._changing():
            stored = {store: store.read(self.folder / store.name) for store in stores}
            if unknown := sources - {row[0] for rows in stored.values() for row in rows}:
                raise PresemtError(
                    f"{self.folder}: neither {SENTENCES.name} nor {GLOSSARY.name} has the source `{min(unknown)}`"
                )
            for store, rows in stored.items():
                if len(kept := [row for row in rows if row[0] not in sources]) < len(rows):
                    store.write(kept, self.folder / store.name)
            self.catch_up()
            pair = self._watched.pair()
            built = {pair.memory().example(number).source for number in pair.memory().forgotten}
            if self._jobs and built & sources and pair.methods(Options()).has_lemmas:
                self.rebuild()  # The tables of lemmas cannot give up what one pair has taught them.

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with locked(self.folder):
            if not os.access(self.folder, os.W_OK):
                raise PresemtError(
                    f"{self.folder}: cannot be written to; learn in a recipe of your own that `extends` this one"
                )
            yield

    def _stored(self, store: Store) -> list[Row]:
        return store.read_all(stored_with(self._built, store) if self._contents else stored_files(self._recipe, store))

    def catch_up(self) -> None:
        """Afterwards the pair knows just what the files say, whoever has changed them."""
        with locked(self.folder):
            rows, glossary, pair = self._stored(SENTENCES), self._stored(GLOSSARY), self._watched.pair()
            memory = pair.memory()
            numbers = [*members(memory.having(CORRECTIONS) & (1 << memory.built) - 1), *memory.forgotten]
            built = {(each.source, each.target): at for at in numbers for each in [memory.example(at)]}
            recent = [row for row in rows if row not in built]
            if memory.is_old or (self._jobs and len(recent) > _MOST_RECENT):
                self.rebuild()
                return
            try:
                self._update_memory(pair, recent, {built[row] for row in built.keys() - set(rows)})
            finally:
                memory.read_recent()  # Also after a failure, it is to say just what is on disk.
            idioms = {each.headword: each.translation for each in memory.lessons if each.headword}
            terms = corrections.updated([(*each, "VERB", "1") for each in idioms.items()], glossary)
            with _replacing(pair.path("glossary")) as draft:
                corrections.compile_glossary(terms, draft)

    @staticmethod
    def _update_memory(pair: BuiltPair, recent: Sequence[Row], forgotten: set[int]) -> None:
        memory = pair.memory()
        known: dict[Row, Lesson] = {
            (each.source, each.target): own for each, own in zip(memory.recent, memory.lessons, strict=True)
        }
        if list(known) == list(recent) and forgotten == memory.forgotten:
            return
        if new := [row for row in recent if row not in known]:
            memory.become([known[row] for row in recent if row in known], forgotten)
            known |= zip(new, _learned(pair, new), strict=True)
        rows = [*((FORGOTTEN, at) for at in sorted(forgotten)), *((LEARNED, *known[row]) for row in recent)]
        with _replacing(pair.path("recent")) as draft:
            write_table(draft, RECENT_KIND, "forgotten, number; or learned, sentence pair, phrases, idiom", rows)

    def rebuild(self) -> None:
        """Fold all corrections into the tables."""
        from presemt_tools.learning.building.build import build  # These take a second to import.
        from presemt_tools.learning.building.making import BuildOptions
        from presemt_tools.tools.sharing.installed import relearn

        jobs = max(self._jobs, 1)
        workers = partial(local_workers, jobs)
        with locked(self.folder):
            if self._contents:
                relearn(self._built, self._contents, workers)
            else:
                options = BuildOptions(**self._manifest["options"])
                build(self._recipe, workers, Memory(DEFAULT_MEMORY // jobs), options, self._built, jobs)

    def idle_terms(self, rows: Sequence[Row]) -> Iterator[str]:
        """A notice for each term of the glossary whose own translation does not use it."""
        pipeline, targets = Pipeline(self._watched.pair(), Options()), dict[str, list[str]]()
        for source, target, *_ in rows:
            # A word that is a lemma has its effect in a sentence, whatever it is taken for by itself.
            if not any(word.is_content and word.lemma == source for word in pipeline.analyser.analyses(source)):
                targets.setdefault(source, []).append(target)
        for (source, own), sentences in zip(targets.items(), pipeline.streams(list(targets)), strict=True):
            tokens = [token for each in sentences for token in pipeline.tgen.tokens(each)[0]]
            said = [
                key(" ".join(text for token in tokens for text in [token.word.lemma if is_lemma else token.text]))
                for is_lemma in (0, 1)
            ]
            if not any(f" {key(target)} " in f" {each} " for target in own for each in said):
                yield (
                    f"`{source}` by itself comes out as `{''.join(map(pipeline.tgen, sentences))}`, not as `{own[0]}`, "
                    "so its entry may have no effect; give its dictionary form, or correct a sentence that has it"
                )


def _learned(pair: BuiltPair, rows: Sequence[Row]) -> Iterator[Lesson]:
    """Each is added to the pair's memory, and so helps to link the next."""
    from presemt_tools.learning.ssel.recent import lesson  # Only this needs NumPy, which is slow to import.

    memory, lexicon, language = pair.memory(), pair.lexicon(), Language(pair.path("language"))
    find_idiom = None
    if pair.methods(Options()).has_lemmas:
        find_idiom = IdiomFinder(lexicon, Paradigms(pair.path("forms")), memory, "VERB" in language.head_first)
    for row, sentences in zip(rows, pair.analyser().read_all([row[0] for row in rows]), strict=True):
        source = read_source(whole_line(sentences))
        learned = lesson(source, row, memory, lexicon.dictionary, language.writing)
        learned = find_idiom(source, learned) if find_idiom else learned
        memory.add(learned)
        yield learned


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A draft takes the file's place in one step, and only if it differs, since every translator then reads it."""
    with tempfile.TemporaryDirectory(prefix=".draft-", dir=path.parent) as scratch:
        yield (draft := Path(scratch, path.name))
        if not (path.exists() and path.read_bytes() == draft.read_bytes()):
            with draft.open("rb") as written:
                os.fsync(written.fileno())
            draft.replace(path)


def _given(*sides: str) -> Row:
    if not all(isinstance(side, str) and tidy(side) for side in sides):
        raise PresemtError("a source and its translation are both needed, as text")
    if any(unicodedata.category(sign) == "Cs" for sign in "".join(sides)):
        raise PresemtError("not text, since it holds a lone surrogate; decode it from its encoding first")
    return tuple(map(tidy, sides))
