"""From a recipe to the files of a pair: which steps a build has, and their order."""

import sys
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.codepages import name_encoding
from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.files.limits import Memory
from presemt_tools.core.lexicon.dictionary import OVERRIDING
from presemt_tools.core.lm.query import load_model
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corpus_steps import CorpusSteps, ModelSource
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES
from presemt_tools.learning.building.graph import Step, file_hash
from presemt_tools.learning.building.recipe import DICTIONARY_OPTIONS, Recipe, parse_number
from presemt_tools.learning.building.resources import Resource, check_present
from presemt_tools.learning.building.runner import Runner, Workers
from presemt_tools.learning.building.safekeeping import stored_files
from presemt_tools.learning.building.sides import Side
from presemt_tools.learning.building.steps import counting, dictionary, learning, morphs, patterns, thesaurus
from presemt_tools.learning.building.steps.sentences import SentenceFiles, tagged_pairs
from presemt_tools.learning.building.steps.writing import writing_system
from presemt_tools.learning.building.teaching import Kit, pair_files, teach
from presemt_tools.learning.corpus.chunker import GRAMMAR_FILE
from presemt_tools.learning.ssel.templates import TemplateSettings
from presemt_tools.pair.layout import FILES
from presemt_tools.ssel.patterns.table import read_patterns

# Without a weight of its own, a dictionary counts this much of the one before it.
_NEXT_PRIORITY = 0.25
_OWN_DICTIONARY_WEIGHT = 30.0
_SHARDS_TO_CUT = 5


class BuildOptions(NamedTuple):
    """The flags that change the result. The manifest keeps them, so that `presemt learn` can build alike."""

    all_methods: bool
    by_lmplz: bool
    encoding: str | None
    cuts: bool | None = None  # Whether cutting the source's words did better than its treebanks' tagger, once tried.


class Made(NamedTuple):
    """The results of a build, in the cache."""

    files: dict[str, Path]  # by their names in a pair
    inputs: dict[str, str]  # the hash of each
    kit: Kit
    corrections: list[Path]  # tagged
    models: dict[str, ModelSource]
    resources: list[Resource]
    runner: Runner


def make(
    recipe: Recipe, workers: Workers, memory: Memory, options: BuildOptions, later_phases: int, reports: bool = True
) -> Made:
    for notice in recipe.notices if reports else ():
        print(notice, file=sys.stderr)
    source, target = Side(recipe, "source", bool(options.cuts)), Side(recipe, "target")
    corpus = CorpusSteps(recipe, memory, options.by_lmplz)
    dictionaries = recipe.resources("dictionaries", "files", DICTIONARY_OPTIONS)
    own_model = corpus.own_model
    sentences, methods = recipe.sentences(), recipe.methods()
    needed = {key: options.all_methods or is_needed for key, is_needed in methods.extra_models().items()}
    pattern_sentences, thesaurus_files, own_patterns = (
        recipe.resources("patterns", name) * needed["patterns"] for name in ("sentences", "thesaurus", "table")
    )
    needed["vectors"] |= needed["patterns"] and not thesaurus_files
    texts_of_users = [*chain(*sentences), *dictionaries, *corpus.resources, *pattern_sentences, *thesaurus_files]
    texts_of_users += [*source.forms, *source.texts, *target.forms, *target.texts]
    resources = [*source.resources, *target.resources, *texts_of_users, *own_model, *own_patterns]
    check_present(resources)
    corrected, glossary = (store.read_all(stored_files(recipe, store)) for store in (SENTENCES, GLOSSARY))
    for resource in texts_of_users:
        name_encoding(resource.encoding(options.encoding, recipe.path), resource.paths())

    # Faults in the small files are reported now, not after minutes of tagging.
    sentence_files = [_sentence_files(each, recipe) for each in sentences]
    pattern_files = _sentence_files(pattern_sentences, recipe) if pattern_sentences else sentence_files[0]
    template_settings = TemplateSettings(*recipe.numbers("templates", TemplateSettings()._asdict()))
    dictionary_files = _dictionary_files(dictionaries, recipe)
    own_chunker, chunker_training = target.chunker()
    for model in own_model:
        load_model(model.path())
    for table in own_patterns:
        read_patterns(table.path())

    phases = 9 + later_phases + bool(corrected) + needed["patterns"] + source.needs_cutting + target.needs_cutting
    runner = Runner(phases, workers, reports)
    settings = target.settings()
    runner.run(
        "Reading the corpus; training taggers",
        [*source.training(), *target.training(), *chunker_training, settings, *corpus.reading()],
    )
    source_tagger, target_tagger = source.tagger(), target.tagger()
    runner.run("Setting the taggers up", [source_tagger, target_tagger])
    plain = source_tagger.folder, target_tagger.folder
    writings = []
    for number, side in enumerate((source, target)):
        texts = _paths(side.texts) + corpus.shards()[:1] * number
        shown = dictionary_files * side.lacks_tagger, sentence_files, texts
        writings.append(Step(writing_system, number, plain, side.language_files(), *shown))
    runner.run("Learning how each language is written", writings)
    taggers, language_file = (writings[0].folder, writings[1].folder), writings[1].folder / FILES["language"]
    for number, side in ((1, target), (0, source)):
        if side.needs_cutting:
            texts = _paths(side.texts) + corpus.shards()[:_SHARDS_TO_CUT] * number
            evidence = dictionary_files, _paths(side.forms), sentence_files, texts, side.treebanks()
            step = Step(morphs.morph_tagger, number, taggers, *evidence)
            runner.run(f"Learning the stems and affixes of the {side.name} language", [step])
            taggers = (taggers[0], step.folder) if number else (step.folder, taggers[1])
    chunker = own_chunker or taggers[1] / GRAMMAR_FILE

    # A real tagger does without what was learned, so that a new sentence pair does not have the corpus tagged again.
    lasting = (taggers[0] if source.lacks_tagger else plain[0], taggers[1] if target.lacks_tagger else plain[1])
    runner.run("Tagging the corpus", corpus.tagging(lasting[1], settings.folder / FILES["language"]))
    runner.run("Chunking and counting", corpus.counting(chunker))
    listed = [] if source.needs_cutting else _paths(source.forms)
    merged = Step(
        dictionary.dictionary, dictionary_files, corpus.counts(counting.WORDS), corpus.least_count, *lasting, listed
    )
    models = [merged, *corpus.merging(needed)]
    if thesaurus_files:
        models.append(Step(thesaurus.thesaurus, _paths(thesaurus_files)))
    runner.run("The dictionary, language models, phrase index and word forms", models)

    treebanks = [] if source.needs_cutting else source.treebanks()
    tagged = Step(tagged_pairs, sentence_files, taggers, chunker, merged.folder, treebanks)
    runner.run("Tagging the sentence pairs", [tagged])
    made = pair_files(models)
    forms, frames = made[FILES["forms"]], made[FILES["frames"]]
    tools = learning.Tools(
        merged.folder, language_file, chunker, forms, frames, methods.phrasing, methods.context, template_settings
    )
    kit = Kit(tagged.folder, taggers, tools)
    taught = teach(runner, kit, corrected, glossary)

    steps = [writings[1], *models, tagged, *taught.steps]
    if needed["patterns"]:
        folders = merged.folder, tagged.folder, taught.steps[0].folder
        steps.append(Step(patterns.pattern_table, pattern_files, taggers, chunker, *folders, methods.phrasing))
        runner.run("Hierarchical phrase alignment", steps[-1:])

    files = pair_files(steps) | {FILES["tagger"]: taggers[0]}
    files |= {
        FILES[key]: own[0].path() for key, own in (("surface-model", own_model), ("patterns", own_patterns)) if own
    }
    inputs = {str(path): file_hash(path) for resource in resources for path in resource.paths()}
    return Made(files, inputs, kit, taught.corrections, corpus.model_sources(), resources, runner)


def _paths(resources: list[Resource]) -> list[Path]:
    return [path for each in resources for path in each.paths()]


def _sentence_files(resources: list[Resource], recipe: Recipe) -> SentenceFiles:
    if len(resources) > 2:
        raise PresemtError(f"{recipe.path}: `sentences` takes one file with both sides, or one for each")
    files = SentenceFiles([each.path() for each in resources], (recipe.codes("source"), recipe.codes("target")))
    files.check()
    return files


def _dictionary_files(resources: list[Resource], recipe: Recipe) -> list[dictionary.DictionaryFile]:
    files = []
    weight = _OWN_DICTIONARY_WEIGHT / _NEXT_PRIORITY
    for resource in resources:
        weight = parse_number(resource.options.get("weight", str(weight * _NEXT_PRIORITY)), "weight", resource.recipe)
        if not weight:
            raise PresemtError(f"{resource.recipe}: `{resource.place}` has weight 0; give it more, or remove the line")
        for path in resource.paths():
            companions = [
                each for part in ("dict", "idx", "syn") for each in sorted(path.parent.glob(f"{path.stem}.{part}*"))
            ]
            companions += sorted(SHIPPED_DATA.glob("languages/und/dictionary-*"))
            own_weight, codes = (
                OVERRIDING if resource.flag("override") else weight,
                (recipe.codes("source"), recipe.codes("target")),
            )
            reverse, examples = resource.flag("reverse"), resource.flag("examples")
            files.append(dictionary.DictionaryFile(path, reverse, own_weight, companions, codes, examples))
    if not files:
        raise PresemtError(f"{recipe.path}: [dictionaries] has no `files`; see docs/reference.md")
    return files
