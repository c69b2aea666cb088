"""From a recipe to the files of a pair: which steps a build has, and their order."""

import sys
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.files.codepages import name_encoding
from presemt_tools.core.files.config import SHIPPED_DATA
from presemt_tools.core.files.limits import Memory
from presemt_tools.core.lexicon.dictionary import OVERRIDING
from presemt_tools.core.lm.query import load_model
from presemt_tools.core.settings.methods import Methods
from presemt_tools.core.settings.weights import methods_implied
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corpus_steps import CorpusSteps, Target
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES
from presemt_tools.learning.building.earlier import find_earlier, lasting_folders
from presemt_tools.learning.building.graph import Step, file_hash
from presemt_tools.learning.building.recipe import DICTIONARY_OPTIONS, Recipe, parse_number
from presemt_tools.learning.building.resources import Resource, check_present
from presemt_tools.learning.building.runner import Runner, Workers
from presemt_tools.learning.building.safekeeping import stored_files
from presemt_tools.learning.building.sides import Side
from presemt_tools.learning.building.steps import (
    counting,
    dictionary,
    learning,
    morphs,
    patterns,
    phrase_pairs,
    thesaurus,
)
from presemt_tools.learning.building.steps.sentences import SentenceFiles, plain_pairs, tagged_pairs
from presemt_tools.learning.building.steps.writing import writing_system
from presemt_tools.learning.building.teaching import Kit, pair_files, teach
from presemt_tools.learning.ssel.templates import TemplateSettings
from presemt_tools.pair.layout import FILES
from presemt_tools.ssel.patterns.table import read_patterns

# Without a weight of its own, a dictionary counts this much of the one before it.
_NEXT_PRIORITY = 0.25
_FIRST_DICTIONARY_WEIGHT = 30.0
# Fewer sentence pairs say too little about methods and weights.
LEAST_PAIRS_TO_TUNE = 200
# The phases that every build announces.
_PHASES = 9


class BuildOptions(NamedTuple):
    """The flags that change the result. The manifest keeps them, so that `presemt learn` can build alike."""

    all_methods: bool
    by_lmplz: bool
    encoding: str | None
    cuts: bool | None = None  # Whether cutting the source's words did better than its treebanks' tagger, once tried.
    methods: Mapping[str, str] | None = None  # those that the recipe leaves open, once tried
    earlier: Sequence[str] = ()  # the `lasting` folders of an earlier build, which this one may take results from


class Made(NamedTuple):
    """The results of a build, in the cache."""

    files: dict[str, Path]  # by their names in a pair
    inputs: dict[str, str]  # the hash of each
    kit: Kit
    corrections: list[Path]  # tagged
    corpus: CorpusSteps
    resources: list[Resource]
    runner: Runner
    pairs: int  # their number
    lasting: list[str]  # the folders whose results a later build may take over


def methods_of(recipe: Recipe, options: BuildOptions) -> Methods:
    """Edges of lemmas need a tagger for the target. A recipe's weights imply the methods that they are for."""
    named, has_tagger = {**(options.methods or {}), **recipe.named_methods()}, not Side(recipe, "target").lacks_tagger
    if not has_tagger and named.get("edges", "pairs") != "pairs":
        raise PresemtError(f"{recipe.path}: `edges = {named['edges']}` needs a `tagger` or `treebanks` in [target]")
    implied = methods_implied(recipe.named_weights()) if recipe.has_weights() else {"edges": "both"}
    methods = Methods(**{**implied, **({} if has_tagger else {"edges": "pairs"}), **named})
    return methods._replace(pieces="off") if methods.has_lemmas else methods


def make(
    recipe: Recipe, workers: Workers, memory: Memory, options: BuildOptions, later_phases: int, reports: bool = True
) -> Made:
    """Run every stale step. `later_phases` are those that the caller will announce after these."""
    for notice in recipe.notices if reports else ():
        print(notice, file=sys.stderr)
    source, target = Side(recipe, "source", bool(options.cuts)), Side(recipe, "target")
    corpus = CorpusSteps(recipe, memory, options.by_lmplz)
    dictionaries = recipe.resources("dictionaries", "files", DICTIONARY_OPTIONS)
    own_model = corpus.own_model
    sentences, methods = recipe.sentences(), methods_of(recipe, options)
    needed = {key: (options.all_methods or own) and methods.has_lemmas for key, own in methods.extra_models().items()}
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
    chunker, chunker_training = target.chunker() if methods.has_lemmas else (None, [])
    for model in own_model:
        load_model(model.path())
    for table in own_patterns:
        read_patterns(table.path())

    phases = _PHASES + later_phases + bool(corrected) + needed["patterns"] + source.lacks_tagger
    runner = Runner(phases, workers, reports)
    settings = target.settings()
    translated = [each for files in sentence_files for each in files.texts() if all(map(str.strip, each))]
    if not (own_text := [text for _, text in translated]):
        raise PresemtError(
            f"{sentence_files[0].paths[0]}: no sentence has a translation yet; "
            "translate some, or name a file of sentence pairs in the recipe, and build again"
        )
    if len(own_text) < LEAST_PAIRS_TO_TUNE and not (recipe.has_weights() or "edges" in recipe.named_methods()):
        # Phrase pairs help lemmas only under weights that were tuned for both.
        methods = methods._replace(edges="lemmas") if methods.has_lemmas else methods
    runner.run(
        "Reading the corpus; training taggers",
        [*source.training(), *target.training(), *chunker_training, settings, *corpus.reading(own_text)],
    )
    source_tagger, target_tagger = source.tagger(), target.tagger()
    runner.run("Setting the taggers up", [source_tagger, target_tagger, *corpus.parting()])

    plain = source_tagger.folder, target_tagger.folder
    writings = []
    for number, side in enumerate((source, target)):
        texts = _paths(side.texts) + corpus.other_shards()[:1] * number
        shown = dictionary_files * side.lacks_tagger, sentence_files, texts
        writings.append(Step(writing_system, number, plain, side.language_files(), *shown))
    runner.run("Learning how each language is written", writings)
    taggers, language_file = (writings[0].folder, writings[1].folder), writings[1].folder / FILES["language"]
    if source.lacks_tagger:
        evidence = dictionary_files, _paths(source.forms), sentence_files, _paths(source.texts), source.treebanks()
        step = Step(morphs.morph_tagger, taggers, *evidence)
        runner.run("Learning the stems and affixes of the source language", [step])
        taggers = step.folder, taggers[1]
    earlier = find_earlier(options.earlier, [*translated, *corrected])
    pieces, cutting = earlier.pieces if earlier else None, []
    if methods.has_pairs and not pieces:
        cutting = [Step(phrase_pairs.subword_pieces, own_text, corpus.other_shards()[:2], taggers[1])]
        runner.run("", cutting)
        pieces = cutting[0].folder / FILES["pieces"]

    # A real tagger does without what was learned, so that a new sentence pair does not have the corpus tagged again.
    settled = (taggers[0] if source.lacks_tagger else plain[0], taggers[1] if target.lacks_tagger else plain[1])
    written_in = pieces if methods.pieces == "on" else None
    language = Target(settled[1], settings.folder / FILES["language"], chunker, written_in, methods.has_pairs)
    runner.run("Tagging the corpus" if chunker else "Cutting the corpus into words", corpus.tagging(language))
    runner.run("Chunking and counting" if chunker else "Counting", corpus.counting())
    listed = [] if source.lacks_tagger else _paths(source.forms)
    merged = Step(
        dictionary.dictionary, dictionary_files, corpus.counts(counting.WORDS), corpus.least_count, *settled, listed
    )
    models = [merged, *corpus.merging(needed)]
    if thesaurus_files:
        models.append(Step(thesaurus.thesaurus, _paths(thesaurus_files)))
    runner.run("The dictionary and the models of the corpus", models)

    tools = None
    if chunker:
        treebanks = [] if source.lacks_tagger else source.treebanks()
        tagged = Step(tagged_pairs, sentence_files, taggers, chunker, merged.folder, treebanks)
        forms, frames = (pair_files(models)[FILES[key]] for key in ("forms", "frames"))
        tools = learning.Tools(
            merged.folder, language_file, chunker, forms, frames, methods.phrasing, methods.context, template_settings
        )
    else:
        tagged = Step(plain_pairs, sentence_files, taggers[0])
    runner.run("Tagging the sentence pairs", [tagged])
    classes = pair_files(models).get(FILES["classes"])
    kit = Kit(tagged.folder, taggers, merged.folder, language_file, methods, tools, pieces, classes, earlier)
    taught = teach(runner, kit, corrected, glossary)

    steps = [writings[1], *models, tagged, *taught.steps]
    if needed["patterns"]:
        folders = merged.folder, tagged.folder, taught.steps[0].folder
        steps.append(Step(patterns.pattern_table, pattern_files, taggers, chunker, *folders, methods.phrasing))
        runner.run("Hierarchical phrase alignment", steps[-1:])

    files = pair_files(steps) | {FILES["tagger"]: taggers[0]} | ({pieces.name: pieces} if pieces else {})
    files |= {
        FILES[key]: own[0].path() for key, own in (("surface-model", own_model), ("patterns", own_patterns)) if own
    }
    inputs = {str(path): file_hash(path) for resource in resources for path in resource.paths()}
    lasting = lasting_folders([*cutting, *taught.steps]) if len(own_text) >= LEAST_PAIRS_TO_TUNE else []
    return Made(files, inputs, kit, taught.corrections, corpus, resources, runner, len(own_text), lasting)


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
    weight = _FIRST_DICTIONARY_WEIGHT / _NEXT_PRIORITY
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
    return files
