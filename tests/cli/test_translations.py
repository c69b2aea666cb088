import json
from pathlib import Path

import pytest

AWKWARD = [json.loads(line) for line in Path(__file__).with_name("awkward.jsonl").read_text().splitlines()]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Los problemas económicos son importantes.", "problems are important."),
        ("Tenemos un sistema político.", "We have a political system."),
        ("El banco no aceptó el plan.", "The bank did not accept the plan."),
        ("Las empresas crearán empleos.", "will create jobs."),
        ("Mi hermano nos ayudó.", "My brother helped us."),
        ("¿Quién ganó?", "Who won?"),
        ("«Es importante», dijo.", '"It is important," '),
        ("Costó 1.250,75 dólares.", " 1,250.75 dollars."),
        ("Tenemos un zurriagoplim.", " zurriagoplim."),
        ("Tenemos un iPhonX.", " iPhonX."),
    ],
)
def test_constructions_that_are_learned(translate, source, expected):
    assert expected in translate(source)


def test_a_sign_keeps_its_side_of_the_number(translate):
    assert translate("34 ℃, 19 ㎡") == "34 ℃, 19 ㎡"


@pytest.mark.parametrize("row", AWKWARD, ids=[row["kind"] for row in AWKWARD])
def test_awkward_text(translate, row):
    text = row["text"] + "\n"
    result = translate(text)
    assert result.count("\n") == text.count("\n")
    assert all(piece in result for piece in row.get("keep", ())), result
    assert not any(piece in result for piece in row.get("absent", ())), result
    assert result.startswith(row.get("starts_with", ""))
    if "ends_without" in row:
        assert not result.rstrip("\n").endswith(row["ends_without"])
    if "same_as" in row:
        assert result == translate(row["same_as"] + "\n")
    if "same_as_upper" in row:
        assert result == translate(row["same_as_upper"] + "\n").upper()
    if "lines_alone" in row:
        assert result.splitlines() == [translate(line) for line in reversed(text.splitlines())][::-1]
