"""The two languages of a recipe: how each is tagged, and how the target is chunked."""

from collections.abc import Callable
from pathlib import Path

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.graph import Step
from presemt_tools.learning.building.modes import own_flags
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.steps import chunking, tagger, training
from presemt_tools.learning.corpus.chunker import CRF_FILE, GRAMMAR_FILE, GrammarChunker
from presemt_tools.pmg.analysis import apertium, conllu
from presemt_tools.pmg.analysis.tagger import UDPIPE_FILE

LANGUAGE_FILE = "language.cfg"
_BEST, _TAGGER, _CUTS = "best", "tagger", "cuts"


class Side:
    def __init__(self, recipe: Recipe, name: str, cuts: bool = False) -> None:
        """`cuts` settles how a side with treebanks is analysed, where the recipe leaves that open."""
        self._recipe, self.name = recipe, name
        self._analyser, self._grammar, self._model, self._treebanks = (
            recipe.resources(name, setting) for setting in ("analyser", "constraint grammar", "tagger", "treebanks")
        )
        if self._analyser and not self._model:
            raise PresemtError(f"{recipe.path}: [{name}] has an `analyser`, so it needs Apertium's `tagger` model too")
        if self._grammar and not self._analyser:
            raise PresemtError(f"{recipe.path}: [{name}] has a `constraint grammar`, which needs Apertium's `analyser`")
        self.resources = [*self._analyser, *self._grammar, *self._model, *self._treebanks]
        self.forms, self.texts = recipe.resources(name, "forms"), recipe.resources(name, "text")
        end = -1 if name == "target" else 0
        comes_tagged = all(".conllu" in Path(each[end].place).suffixes for each in recipe.sentences())
        if (analysis := recipe.text(name, "analysis", _BEST)) not in (_BEST, _TAGGER, _CUTS):
            raise PresemtError(
                f"{recipe.path}: [{name}] has `analysis = {analysis}`; write {_TAGGER}, {_CUTS} or {_BEST}"
            )
        may_cut = not (self._model or comes_tagged)
        self.is_undecided = may_cut and bool(self._treebanks) and analysis == _BEST
        self.lacks_tagger = may_cut and (not self._treebanks or analysis == _CUTS or (self.is_undecided and cuts))

    def language_files(self) -> list[Path]:
        """Its language.cfg files, the defaults first."""
        return self._files(LANGUAGE_FILE)

    def _files(self, name: str) -> list[Path]:
        return self._recipe.language_files(self.name, name)

    def treebanks(self) -> list[Path]:
        return [path for resource in self._treebanks for path in resource.paths()]

    def _treebank_step(self, function: Callable[..., None], *settings: int) -> Step:
        return Step(function, self.treebanks(), self._files(conllu.TAG_MAP_FILE), *settings)

    def training(self) -> list[Step]:
        """The step that trains a tagger, unless the recipe names one."""
        if self._model or not self._treebanks or self.lacks_tagger:
            return []
        return [
            self._treebank_step(training.trained_tagger, max(1, int(self._recipe.number(self.name, "iterations", 4))))
        ]

    def tagger(self) -> Step:
        if self._analyser:
            models = [(apertium.ANALYSER_FILE, self._analyser[0].path()), (apertium.MODEL_FILE, self._model[0].path())]
            models += [(apertium.GRAMMAR_FILE, each.path()) for each in self._grammar[:1]]
        else:
            paths = [model.path() for model in self._model] + [step.folder / UDPIPE_FILE for step in self.training()]
            models = [(UDPIPE_FILE, path) for path in paths]
        flags = own_flags(self._analyser[0].path()) if self._analyser else []
        maps = (self._files(apertium.TAG_MAP_FILE), self._files(conllu.TAG_MAP_FILE))
        return Step(tagger.tagger_folder, models, *maps, self._files(LANGUAGE_FILE), flags)

    def settings(self) -> Step:
        return Step(tagger.target_settings, self._files(LANGUAGE_FILE))

    def chunker(self) -> tuple[Path, list[Step]]:
        """The language's grammar; else a model and the step that learns it."""
        if grammars := self._files(GRAMMAR_FILE):
            GrammarChunker(grammars[-1])
            return grammars[-1], []
        if not self._treebanks:
            wanted = self._recipe.path.parent / self._recipe.language(self.name) / GRAMMAR_FILE
            raise PresemtError(
                f"{self._recipe.path}: the target language needs a chunker; name `treebanks` in [target], "
                f"or write a grammar in {wanted} (docs/reference.md)"
            )
        step = self._treebank_step(chunking.learned_chunker)
        return step.folder / CRF_FILE, [step]
