import re

import pytest
from helpers import shell

from presemt_tools.cli.usage import usages


def test_every_command_has_a_man_page_with_all_its_flags(tmp_path):
    shell(f"presemt man {tmp_path}")
    for usage in usages():
        page = shell(
            f"man --warnings -l {tmp_path}/{usage.command.replace(' ', '-')}.1", MANWIDTH=200, LC_ALL="C.UTF-8"
        )
        assert not page.stderr
        flags = re.findall(
            r"^  (?:-\w(?: [A-Z]+)?, )?(--[\w-]+)", shell(f"{usage.command} --help").stdout, re.MULTILINE
        )
        assert flags
        assert all(flag in page.stdout for flag in flags), usage.command


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("presemt tr", "translate"),
        ("presemt build el", "ell-eng ell-eng-large"),
        ("presemt tune --opt", "--optimiser"),
        ("tord --match k", "kuhn-munkres"),
        ("tesel --method v", "vectors"),
        ("pmg -p deu", "deu-eng deu-eng-large"),
        ("pmg fil", ""),
    ],
)
def test_bash_completes(line, expected):
    call = f"COMP_WORDS=({line}) COMP_CWORD={line.count(' ')}; _presemt_tools; echo ${{COMPREPLY[*]}}"
    assert shell(f'eval "$(presemt completion)"; {call}').stdout == expected + "\n"


def test_zsh_loads_the_completion(tmp_path):
    script = 'eval "$(presemt completion zsh)"; print $_comps[tgen]'
    assert "_presemt_tools" in shell(f"zsh -f -c '{script}'", HOME=tmp_path).stdout
