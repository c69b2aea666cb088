"""Print shell completion for every command, from its usage text.

Usage:
  presemt completion [options] [SHELL]

SHELL is bash (the default) or zsh. Put `eval "$(presemt completion bash)"` in your shell's start-up file.

Options:
  -h, --help  Show this text.
"""

from presemt_tools.cli.command import Arguments, one_of
from presemt_tools.cli.presemt import COMMANDS
from presemt_tools.cli.usage import Usage, usages
from presemt_tools.core.settings.methods import CHOICES, flags_of

_PAIRS = "$(presemt list | cut -d ' ' -f 1)"
_SCRIPT = """\
_presemt_tools() {{
    local name=${{COMP_WORDS[0]##*/}} word=${{COMP_WORDS[COMP_CWORD]}} words=
    if [[ $name == presemt && $COMP_CWORD -gt 1 ]]; then name="presemt ${{COMP_WORDS[1]}}"; fi
    case $word in
    -*) case $name in
{flags}
        esac ;;
    *)  case "$name ${{COMP_WORDS[COMP_CWORD-1]}}" in
{values}
        esac ;;
    esac
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _presemt_tools {programs}"""


def run(arguments: Arguments) -> None:
    if one_of(arguments, "SHELL", ("bash", "zsh")) == "zsh":
        print("autoload -Uz compinit bashcompinit; (( $+functions[compdef] )) || compinit -u; bashcompinit")
    commands = usages()
    values = {"'presemt '*presemt": " ".join(COMMANDS), "*' -p'|*' --pair'": _PAIRS}
    values = {
        f"'{usage.command} {after}'": words for usage in commands for after, words in _values(usage).items()
    } | values
    programs = " ".join(usage.command for usage in commands if " " not in usage.command)
    flags = {f"'{usage.command}'": " ".join(usage.flags) for usage in commands}
    print(_SCRIPT.format(flags=_cases(flags), values=_cases(values), programs=programs))


def _values(usage: Usage) -> dict[str, str]:
    """What may follow each word of this command."""
    values = {flag: " ".join(CHOICES[each]) for each, flag in flags_of(usage.command).items() if flag in usage.flags}
    if usage.command == "xfer":
        values["--coverage"] = "lrlm optimal"
    if "PAIR" in usage.synopsis[0]:
        values[usage.command.split()[-1]] = _PAIRS
    return values


def _cases(words: dict[str, str]) -> str:
    return "\n".join(f'        {pattern}) words="{text}" ;;' for pattern, text in words.items())
