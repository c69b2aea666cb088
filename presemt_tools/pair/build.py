"""presemt build: from a recipe to a built pair."""

import math
import sys
import textwrap
from pathlib import Path

from presemt_tools.analysis.analyser import LANGUAGE_FILE
from presemt_tools.analysis.apertium import TAG_MAP_FILE
from presemt_tools.corpus.shards import SHARD_WORDS
from presemt_tools.corpus.sources import FORMATS
from presemt_tools.errors import PresemtError
from presemt_tools.language import Language
from presemt_tools.lm.query import load_model
from presemt_tools.pair.graph import Runner, Step, file_hash, remove_unused_steps
from presemt_tools.pair.install import install
from presemt_tools.pair.layout import FILES
from presemt_tools.pair.recipe import Recipe, parse_number
from presemt_tools.pair.resources import Resource, check_present
from presemt_tools.pair.steps import counting, dictionary, learning, surface, tagger, tagging, text
from presemt_tools.phrasing.chunker import GrammarChunker
from presemt_tools.structure.learn_templates import TemplateSettings
from presemt_tools.textfile import read_parallel

SIDES = ("source", "target")
_GRAMMAR_FILE = "chunks.txt"


def build(recipe: Recipe, jobs: int) -> Path:
    """Build what is stale, and return the folder of the pair."""
    corpus = recipe.resources("corpus", "text", ("format", "members"))
    dictionaries = recipe.resources("dictionaries", "files", ("reverse", "weight"))
    own_model = recipe.resources("corpus", "surface model")
    named = [recipe.resource(side, name) for side in SIDES for name in ("analyser", "tagger", "sentences")]
    resources = [*named, *dictionaries, *corpus, *own_model]
    check_present(resources)
    # Faults in the small files are reported now, not after minutes of tagging.
    sentences = tuple(recipe.resource(side, "sentences").path() for side in SIDES)
    read_parallel(*sentences)
    grammar, weights, order = _grammar(recipe), recipe.weights(), _surface_order(recipe)
    dictionary_files = [_dictionary_file(each, path) for each in dictionaries for path in each.paths()]
    for model in own_model:
        load_model(model.path())

    runner = Runner(phases=5, jobs=jobs)
    source, target = (_tagger_step(recipe, side) for side in SIDES)
    texts = [_text_step(each, path) for each in corpus for path in each.paths()]
    runner.run("Reading the taggers and the corpus", [source, target, *texts])

    language = target.folder / LANGUAGE_FILE
    shards = [shard for step in texts for shard in sorted(step.folder.glob("*.txt"))]
    if not shards:
        raise PresemtError(f"{recipe.path}: [corpus] has no text; name files of plain target-language text")
    tagged_steps = [Step(tagging.tagged_shard, shard, target.folder) for shard in _sample(shards, recipe)]
    modelling = [] if own_model else [Step(surface.surface_model, shards, order, Language(language).sentence_ends)]
    runner.run("Tagging the corpus; the surface model", [*modelling, *tagged_steps])

    tagged = [step.folder / tagging.TAGGED for step in tagged_steps]
    merged = Step(dictionary.dictionary, dictionary_files, tagged, source.folder, target.folder)
    counted = [
        Step(counting.phrase_index, tagged, grammar),
        merged,
        Step(counting.head_model, tagged, grammar),
        Step(counting.lemma_model, tagged),
        Step(counting.generation_table, tagged, language),
    ]
    runner.run("The dictionary, phrase index, lemma models and word forms", counted)
    _report(merged.folder / dictionary.REPORT)

    settings = TemplateSettings(
        *(
            recipe.number("templates", name.replace("_", " "), value)
            for name, value in TemplateSettings()._asdict().items()
        )
    )
    taggers = (source.folder, target.folder)
    learned = Step(learning.transfer_tables, sentences, taggers, grammar, merged.folder / FILES["dictionary"], settings)
    runner.run("Learning from the sentence pairs", [learned])
    _report(learned.folder / learning.REPORT)

    made = [path for step in (*modelling, *counted, learned) for path in step.folder.iterdir()]
    files = {path.name: path for path in made if path.name in (*FILES.values(), learning.LINKS)}
    files |= {FILES["tagger"]: source.folder, FILES["language"]: language}
    if own_model:
        files[FILES["surface-model"]] = own_model[0].path()
    inputs = {str(path): file_hash(path) for resource in resources for path in resource.paths()}
    folder = install(recipe, files, weights, inputs)
    print(f"{runner.announce('Installed')} in {folder}", file=sys.stderr)
    remove_unused_steps()
    return folder


def _report(path: Path) -> None:
    print(textwrap.indent(path.read_text(encoding="utf-8"), " " * 6), end="", file=sys.stderr)


def _tagger_step(recipe: Recipe, side: str) -> Step:
    analyser, model = (recipe.resource(side, name).path() for name in ("analyser", "tagger"))
    tag_maps, settings = (recipe.language_files(side, name) for name in (TAG_MAP_FILE, LANGUAGE_FILE))
    return Step(tagger.apertium_tagger, analyser, model, tag_maps, settings)


def _grammar(recipe: Recipe) -> Path:
    if not (found := recipe.language_files("target", _GRAMMAR_FILE)):
        wanted = recipe.path.parent / recipe.text("target", "language") / _GRAMMAR_FILE
        raise PresemtError(f"{wanted} is missing: the target language needs a chunk grammar; see docs/languages.md")
    GrammarChunker(found[-1])
    return found[-1]


def _surface_order(recipe: Recipe) -> int:
    order = recipe.number("corpus", "surface order", 4)
    if order not in range(2, 7):
        raise PresemtError(f"{recipe.path}: `surface order` is {order:g}; KenLM takes 2 to 6")
    return int(order)


def _text_step(resource: Resource, path: Path) -> Step:
    text_format = resource.options.get("format", "text")
    if text_format not in FORMATS:
        raise PresemtError(f"{resource.recipe}: `format={text_format}` is unknown; there are {', '.join(FORMATS)}")
    return Step(text.text_shards, path, text_format, resource.options.get("members", ""))


def _dictionary_file(resource: Resource, path: Path) -> dictionary.DictionaryFile:
    reverse = resource.options.get("reverse", "no")
    if reverse not in ("yes", "no"):
        raise PresemtError(f"{resource.recipe}: `reverse={reverse}` must be yes or no")
    weight = parse_number(resource.options.get("weight", "1"), "weight", resource.recipe)
    if not weight:
        raise PresemtError(f"{resource.recipe}: `{resource.place}` has weight 0; give it more, or remove the line")
    return dictionary.DictionaryFile(path, reverse == "yes", weight, sorted(path.parent.glob(f"{path.stem}.dict*")))


def _sample(shards: list[Path], recipe: Recipe) -> list[Path]:
    """Shards from all over the corpus, up to the recipe's limit."""
    wanted = math.ceil(recipe.number("corpus", "words to tag", len(shards) * SHARD_WORDS) / SHARD_WORDS)
    wanted = min(max(wanted, 1), len(shards))
    return [shards[at * len(shards) // wanted] for at in range(wanted)]
