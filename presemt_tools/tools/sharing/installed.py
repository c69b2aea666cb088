"""A pair that came as a file. It has no recipe, but carries the kit from which it can learn."""

import sys
import tempfile
from pathlib import Path

from presemt_tools.core.settings.methods import read_methods
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES
from presemt_tools.learning.building.install import copy, replacing
from presemt_tools.learning.building.modes import FOLDER as MODES
from presemt_tools.learning.building.runner import Runner, Workers
from presemt_tools.learning.building.steps.learning import Tools
from presemt_tools.learning.building.teaching import Kit, pair_files, teach
from presemt_tools.learning.ssel.templates import TemplateSettings
from presemt_tools.pair.layout import FILES, MANIFEST, read_manifest
from presemt_tools.tools.sharing.contents import KIT, Contents, stored_with

SENTENCES_FOLDER, TAGGER_FOLDER, CHUNKER_FOLDER = (f"{KIT}/{name}" for name in ("sentences", "tagger", "chunker"))


def relearn(folder: Path, contents: Contents, workers: Workers) -> None:
    """Learn its tables again, with the corrections that it came with and then the user's."""
    corrected, glossary = (store.read_all(stored_with(folder, store)) for store in (SENTENCES, GLOSSARY))
    methods, runner = read_methods(folder / FILES["methods"]), Runner(3 + bool(corrected), workers)
    if not (chunker := next((folder / CHUNKER_FOLDER).glob("*"), None)) and methods.has_lemmas:
        raise PresemtError(f"{folder / KIT}: not whole; install the pair again")
    with tempfile.TemporaryDirectory() as lexicon:
        for key in ("dictionary", "respelling"):
            Path(lexicon, FILES[key]).symlink_to((folder / FILES[key]).absolute())
        language, forms, frames = (folder / FILES[key] for key in ("language", "forms", "frames"))
        settings = TemplateSettings(*contents.templates)
        tools = None
        if chunker:
            tools = Tools(Path(lexicon), language, chunker, forms, frames, methods.phrasing, methods.context, settings)
        taggers, pieces = (folder / FILES["tagger"], folder / TAGGER_FOLDER), folder / FILES["pieces"]
        kit = Kit(
            folder / SENTENCES_FOLDER,
            taggers,
            Path(lexicon),
            language,
            methods,
            tools,
            pieces if methods.has_pairs else None,
            folder / FILES["classes"],
        )
        taught = teach(runner, kit, corrected, glossary)
    files = {path.name: path for path in folder.iterdir() if path.name not in (MANIFEST, MODES, FILES["recent"])}
    with replacing(folder, read_manifest(folder)) as draft:
        for name, path in (files | pair_files(taught.steps)).items():
            copy(path, folder / name, draft / name)
    print(f"{runner.announce('Installed')} in {folder}", file=sys.stderr)
