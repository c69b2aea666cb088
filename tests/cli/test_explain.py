import re

import pytest
from helpers import ROOT, shell
from lxml import html

from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tools.explanation.trace import Tracer

SENTENCE = "Tenemos un sistema político."

pytestmark = pytest.mark.usefixtures("pair")


def test_the_terminal_shows_each_stage_aligned_with_its_reasons():
    text = shell(f"presemt explain --all '{SENTENCE}'").stdout
    assert re.findall(r"^(\w+) +VC", text, re.MULTILINE) == ["pmg", "ssel", "tdis", "tord", "tgen"]
    surfaces, words = text[text.index("\ntgen") :].splitlines()[2:4]
    assert (surfaces.index("político"), surfaces.index("sistema")) == (words.index("political"), words.index("system"))
    for reason in ("template DET NOUN ADJ → PC", "word order NOUN ADJ → ADJ NOUN", "example: line", "corpus phrases"):
        assert reason in text
    assert text.endswith("We have a political system.\n\n")
    assert shell("presemt explain --all small", SENTENCE).stdout == text
    coloured = shell("presemt explain --all --colour always", SENTENCE).stdout
    assert coloured != text == re.sub("\x1b\\[[0-9;]*m", "", coloured)


@pytest.mark.parametrize(
    ("methods", "reason"),
    [
        ({"structure": "templates", "context": "nc", "swapping": "off"}, "realignment template"),
        ({"structure": "examples", "phrasing": "crf", "growth": "V4"}, "follow the example on line"),
        ({"structure": "patterns"}, "nearest example"),
    ],
)
def test_it_explains_the_translation_that_the_pipeline_gives(pair, methods, reason):
    built, options = BuiltPair(str(pair)), Options(methods=tuple(methods.items()))
    trace, translate = Tracer(built, options), built.pipeline(options)
    reasons = ""
    lines = (ROOT / "data/sentences/spa.txt").read_text().splitlines()
    examples, templates = (
        [row.split("\t") for row in (pair / name).read_text().splitlines() if row[0] != "#"]
        for name in ("examples.tsv", "realignments.tsv")
    )
    patterns = [row[1] for row in templates if row[0] == "nc"]
    fitting = [int(number) - 1 for number, phrases, _ in examples if any(f"{each} " in phrases for each in patterns)]
    for line in lines[::40] + [f"{lines[at][:-1]}, dijo." for at in fitting[:10]]:  # not as the memory has them
        explanations = list(trace(line))
        assert " ".join(each.translation for each in explanations) == translate(line)
        assert " ".join(each.source for each in explanations) == line
        reasons += str([each.stages[1].reasons for each in explanations])
    assert reason in reasons


def test_links_and_losing_alternatives(pair):
    (found,) = Tracer(BuiltPair(str(pair)), Options())(SENTENCE)
    links = {found.source_words[a]: found.target_words[b] for a, b in found.links}
    assert links == {"Tenemos": "have", "un": "a", "sistema": "system", "político": "political"}
    (found,) = Tracer(BuiltPair(str(pair)), Options())("Banco, muñeca, carta, tiempo y planta")
    costs = [[each.cost for each in c.alternatives] for group in found.stages[-1].groups for c in group.columns]
    assert all(each[0] == 0 and each == sorted(each) for each in costs)
    assert any(each[-1] > 0 for each in costs)


def test_a_users_markup_stays_text():
    line = 'Un <script>alert(1)</script> <img src=x onerror="a"> \x1b[2J & fin.'
    page = html.fromstring(shell("presemt explain --html", line).stdout)
    assert not page.xpath("//script | //img | //@src | //@href | //@onerror")
    assert '<script>alert(1)</script> <img src=x onerror="a">' in page.findtext(".//h1")
    assert page.xpath("//svg/path")
    assert "\x1b" not in shell("presemt explain", line).stdout


def test_a_saved_stream_is_laid_out_without_a_pair(tmp_path):
    stream = shell("pmg | ssel", SENTENCE).stdout
    assert re.search("a +political +system", shell("presemt explain", stream, PRESEMT_HOME=tmp_path).stdout)
    assert "line 1, column 1" in shell("presemt explain --stream", "^a", status=1).stderr
