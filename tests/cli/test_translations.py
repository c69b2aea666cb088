import json
from pathlib import Path

import pytest

AWKWARD = [json.loads(line) for line in Path(__file__).with_name("awkward.jsonl").read_text().splitlines()]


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
