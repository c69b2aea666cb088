"""presemt install: a stranger's file is data. Only listed, plain files of known names are written, into a draft."""

import hashlib
import shutil
import sys
import zipfile
import zlib
from pathlib import Path

from presemt_tools import __version__
from presemt_tools.core.files.programs import find_program
from presemt_tools.core.files.textfile import open_bytes
from presemt_tools.errors import PresemtError
from presemt_tools.learning.building.corrections import GLOSSARY, SENTENCES
from presemt_tools.learning.building.install import replacing
from presemt_tools.learning.building.recipe import shipped_recipes
from presemt_tools.learning.building.runner import Workers
from presemt_tools.learning.building.safekeeping import folder_for, kept_for, locked
from presemt_tools.learning.building.steps import counting, surface
from presemt_tools.learning.lm.estimate import Estimator
from presemt_tools.learning.lm.text import BEGIN, END, RESERVED_WORDS, read_text
from presemt_tools.pair import layout
from presemt_tools.pmg.analysis import apertium
from presemt_tools.tools.sharing.contents import CONTENTS, CREDITS, KIT, PACKED, Contents, parse_contents
from presemt_tools.tools.sharing.installed import TAGGER_FOLDER, relearn

_LONGEST_CONTENTS = 10_000_000
# Tables shrink to a tenth at best, and a model is about this many times its text.
_MOST_SWELLING, _MODEL_SWELLING = 50, 12
_ESSENTIAL = ("methods", "weights", "dictionary", "forms", "language", "surface-model")
_PROGRAMS = {
    apertium.ANALYSER_FILE: "lt-proc",
    apertium.MODEL_FILE: "apertium-tagger",
    apertium.GRAMMAR_FILE: "cg-proc",
}
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, RuntimeError, ValueError)


def unpack(path: Path, workers: Workers) -> Path:
    with open_bytes(path) as source:
        try:
            archive = zipfile.ZipFile(source)
            with _member(archive, CONTENTS) as member:
                contents = parse_contents(member.read(_LONGEST_CONTENTS), path)
        except (*_DAMAGED, OSError):
            raise PresemtError(
                f"{path}: cut short, or not a file that `presemt pack` wrote; get a whole copy"
            ) from None
        _check(contents, path)
        name, folder = contents.name, layout.home() / contents.name
        if name in (shipped := shipped_recipes()):
            folder_for(shipped[name])  # The pair that is there may know of corrections in an old place.
        manifest = {
            "format": layout.FORMAT,
            "built by": f"presemt-tools {__version__}",
            "source": contents.codes[0][0],
            "target": contents.codes[1][0],
            PACKED: contents._replace(files={}).as_json(),
        }
        with replacing(folder, manifest) as draft:
            for each, (size, digest) in contents.files.items():
                if _extract(archive, each, size, draft / each) != digest:
                    raise PresemtError(f"{path}: its {each} is damaged; get a whole copy")
            with workers() as pool:
                for future in [pool.submit(_estimate, draft, *each, path) for each in contents.models.items()]:
                    future.result()
    _name_missing_programs(folder)
    if any((kept_for(name) / store.name).exists() for store in (SENTENCES, GLOSSARY)):
        with locked(kept_for(name)):
            relearn(folder, contents, workers)
    return folder


def _member(archive: zipfile.ZipFile, name: str) -> zipfile.ZipExtFile:
    if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError  # Python unpacks the other kinds without a limit.
    member = archive.open(name)
    assert isinstance(member, zipfile.ZipExtFile)
    return member


def _check(contents: Contents, path: Path) -> None:
    present = {*contents.files, *(layout.FILES[key] for key in contents.models)}
    if lacking := {*(layout.FILES[key] for key in _ESSENTIAL), CREDITS} - present:
        raise PresemtError(f"{path}: it has no {min(lacking)}, so it is no whole pair")
    size = sum(own for own, _ in contents.files.values())
    if size > _MOST_SWELLING * path.stat().st_size:
        raise PresemtError(f"{path}: it claims to hold {size:,} bytes, far more than a pair of its size can")
    texts = tuple(f"{KIT}/{key}/" for key in contents.models)
    size += _MODEL_SWELLING * sum(own for name, (own, _) in contents.files.items() if name.startswith(texts))
    layout.home().mkdir(parents=True, exist_ok=True)
    if size > (free := shutil.disk_usage(layout.home()).free):
        raise PresemtError(f"{path}: it needs about {size // 10**6:,} MB, and {layout.home()} has {free // 10**6:,}")


def _extract(archive: zipfile.ZipFile, name: str, size: int, path: Path) -> str:
    """Write a member as a plain file, whatever its type in the archive. Returns its SHA-256, or "" if damaged."""
    digest = hashlib.sha256()
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as out:
        try:
            with _member(archive, name) as member:
                while block := member.read(min(size - out.tell(), 1 << 20)):
                    digest.update(block)
                    out.write(block)
        except _DAMAGED:
            return ""
    return digest.hexdigest()


def _estimate(draft: Path, key: str, settings: list[int], packed: Path) -> None:
    texts, (order, *prune) = sorted((draft / KIT / key).glob("*")), settings
    try:
        for words, text in map(read_text, texts):
            is_whole = not len(text) or (
                text[0] == BEGIN and text[-1] == END and 0 < text.min() <= text.max() < len(words)
            )
            if not is_whole or tuple(words[: len(RESERVED_WORDS)]) != RESERVED_WORDS:
                raise ValueError
        if key == "surface-model":
            surface.surface_model(draft, texts, order, Estimator(tuple(prune)))
        else:
            counting.lemma_model(draft, key, texts, Estimator(tuple(prune)))
    except (ValueError, IndexError, KeyError, OverflowError):
        raise PresemtError(f"{packed}: the text of its {layout.FILES[key]} is damaged; get a whole copy") from None


def _name_missing_programs(folder: Path) -> None:
    for tagger, purpose in ((layout.FILES["tagger"], "translate"), (TAGGER_FOLDER, "learn")):
        for program in (each for name, each in _PROGRAMS.items() if (folder / tagger / name).exists()):
            try:
                find_program(program)
            except PresemtError as error:
                print(f"To {purpose} with this pair: {error}", file=sys.stderr)
