"""From the output of rules to target text, through the programs that follow transfer in the mode."""

import re
import shlex
from collections.abc import Iterable
from pathlib import Path

from presemt_tools.core.files.textfile import read_lines
from presemt_tools.errors import PresemtError
from presemt_tools.pmg.analysis.coprocess import Coprocess

_MOST_REMEMBERED = 200_000
_NOT_TEXT = re.compile(r"\\(.)|\[\[[^\]]*\]\]|\[(?:[^\]\\]|\\.)*\]|[~#*@]", re.DOTALL)
_FORM = re.compile(r"\^(?:[^\\^$]|\\.)*?\{|<[^<>]*>|(?<!\\)[$^}]")


def rest_of_mode(mode: Path, rules: Path) -> str:
    """The programs after the one that runs these rules or, if none does, after the last first-level transfer."""
    lexer = shlex.shlex(" ".join(read_lines(mode)), posix=True, punctuation_chars="|")
    lexer.whitespace_split = True
    commands: list[list[str]] = [[]]
    try:
        for word in lexer:
            commands += [[]] if word == "|" else []
            commands[-1] += {"|": [], "$1": ["-n"], "$2": []}.get(word, [word])
    except ValueError as error:
        raise PresemtError(f"{mode}: not a pipeline ({error}); name one of Apertium's .mode files") from None
    places = [at for at, words in enumerate(commands) if any(Path(word).name == rules.name for word in words)]
    places = places or [at for at, words in enumerate(commands) if any(word.endswith(".t1x") for word in words)]
    if not places or not all(rest := commands[places[-1] + 1 :]) or not rest:
        raise PresemtError(f"{mode}: no program follows a .t1x file in it; name the programs with --finish")
    return " | ".join(shlex.join([program, "-z", *arguments]) for program, *arguments in rest)


class Finisher:
    """`pipeline` must flush at each NUL. Without one, the text is the lemmas."""

    def __init__(self, pipeline: str | None) -> None:
        self._programs = Coprocess(["sh", "-c", pipeline], "the finishing pipeline") if pipeline else None
        self._known: dict[str, str] = {}

    def __call__(self, outputs: Iterable[str]) -> dict[str, str]:
        outputs = set(outputs)
        if len(self._known) > _MOST_REMEMBERED:
            self._known.clear()
        new = sorted(outputs.difference(self._known))
        if self._programs:
            # Without a blank before the NUL, the post-generator loses a last word that could begin a contraction.
            texts = self._programs.ask_all([f"{output} " for output in new])
        else:
            texts = [_FORM.sub("", output) for output in new]
        self._known.update(
            (output, " ".join(_NOT_TEXT.sub(r"\1", text).split())) for output, text in zip(new, texts, strict=True)
        )
        return {output: self._known[output] for output in outputs}
