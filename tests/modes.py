"""Apertium's installed modes, cut at their transfer step, for comparing xfer with apertium-transfer."""

import re
from pathlib import Path
from typing import NamedTuple

from lxml import etree


class Mode(NamedTuple):
    path: Path
    before: str  # the pipeline from plain text up to transfer
    transfer: str
    rules: str


def read_mode(name, null_flush=False):
    path = Path(f"/usr/share/apertium/modes/{name}.mode")
    commands = [each.strip() for each in path.read_text().replace("$2", "").split("|")]
    if null_flush:
        commands = [each.replace(" ", " -z ", 1) for each in commands]
    at = next(at for at, each in enumerate(commands) if re.match("apertium-transfer .*-b", each))
    rules = re.search(r"'(/[^']*)'", commands[at])[1]
    return Mode(path, " | ".join(commands[:at]), commands[at], rules)


def with_noun_deleting_rule(rules, path):
    """The paper's bad rule, put first: determiner, noun and adjective become determiner and adjective."""
    tree = etree.parse(rules)

    def word(position):
        return f'<lu><clip pos="{position}" side="tl" part="whole"/></lu>'

    pattern = "".join(f'<pattern-item n="{name}"/>' for name in ("det", "nom", "adj"))
    action = f"<action><out>{word(1)}<b/>{word(3)}</out></action>"
    rule = f'<rule comment="deletes the noun"><pattern>{pattern}</pattern>{action}</rule>'
    tree.find("section-rules").insert(0, etree.fromstring(rule))
    tree.write(path, encoding="utf-8")
    return path
