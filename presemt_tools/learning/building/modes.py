"""The modes through which Apertium's driver and web service run a built pair."""

import re
import shlex
import shutil
import sys
from pathlib import Path

from presemt_tools.pmg.analysis.apertium import MODE_FLAGS

FOLDER = "modes"
_STAGES = ("pmg", "ssel", "tdis", "tord")


def write_modes(draft: Path, folder: Path, languages: str) -> None:
    """Write the modes into `draft`, which will become `folder`. Each debug mode stops after the stage it names."""

    def pipeline(*stages: str) -> str:
        flags = {"pmg": " --input apertium", "tgen": " --output apertium $1"}
        pair = shlex.quote(str(folder.absolute()))
        return " | ".join(f"{_program(stage)} -p {pair}{flags.get(stage, '')}" for stage in stages) + "\n"

    modes = dict.fromkeys((languages, folder.name), pipeline("pmg", "ssel", "tesel", "tgen"))
    modes |= {f"{languages}-{stage}": pipeline(*_STAGES[:end]) for end, stage in enumerate(_STAGES, 1)}
    (draft / FOLDER).mkdir()
    for name, line in modes.items():
        (draft / FOLDER / f"{name}.mode").write_bytes(line.encode(errors="surrogateescape"))


def _program(name: str) -> str:
    """A stage's path, since a web service has another $PATH; its name, if the driver would split that path."""
    beside = Path(sys.argv[0]).absolute().with_name(name)
    path = str(beside) if beside.is_file() else shutil.which(name) or name
    return path if re.fullmatch(r"[\w/.+@-]+", path) else name


def own_flags(analyser: Path) -> list[tuple[str, str]]:
    """The flags with which the mode that starts from this analyser runs each program of MODE_FLAGS."""
    folders = (analyser.parent / FOLDER, analyser.parent.parent / FOLDER)
    for mode in (path for folder in folders for path in sorted(folder.glob("*.mode"))):
        commands = [each.split() for each in re.sub(r"-u +", "-u", mode.read_text(errors="replace")).split("|")]
        if any(Path(word.strip("'\"")).name == analyser.name for word in commands[0]):
            return [
                (program, " ".join(flag for flag in allowed if flag in words or _is_in_cluster(flag, words)))
                for program, allowed in MODE_FLAGS.items()
                for words in [each for each in commands if each and each[0].removesuffix("-j") == program][:1]
            ]
    return []


def _is_in_cluster(flag: str, words: list[str]) -> bool:
    return any(re.fullmatch(r"-[A-Za-z]+", word) and flag[1:] in word for word in words)
