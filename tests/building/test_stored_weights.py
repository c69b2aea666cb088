"""`tune` changes only the values of the weights, however the recipe was typed."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools import PresemtError
from presemt_tools.core.files.config import Config
from presemt_tools.core.settings.weights import Weights
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.stored_weights import store_weights

ONE, TWO, THREE = Weights._fields[:3]
TUNED = f"[weights]\n{ONE} = 0.25\n{TWO} = -2\n"
REMARK = "# Set by `presemt tune` on news.spa.\n"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "pair.cfg"


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
def test_comments_order_and_other_weights_stay(file, encoding, line_end):
    typed = "[weights]  # set by hand\n{}# Ana's idea\n{}={}  # or more\n{} = 7\n{}\n# the texts\n[corpus]\ntext = a\n"
    file.write_text(typed.format("", TWO, 1, THREE, ""), encoding, newline=line_end)
    store_weights(file, TUNED, "older.spa")
    store_weights(file, TUNED, "news.spa")
    wanted = typed.format(REMARK, TWO, -2, THREE, f"{ONE} = 0.25\n")
    assert file.read_bytes() == wanted.replace("\n", line_end).encode(encoding)


def test_a_missing_section_is_added_through_a_link(file, tmp_path):
    (tmp_path / "shared.cfg").write_text("[corpus]\ntext =\n  a\n  [weights]")
    file.symlink_to("shared.cfg")
    store_weights(file, TUNED, "news.spa")
    assert file.is_symlink()
    assert file.read_text() == "[corpus]\ntext =\n  a\n  [weights]\n\n" + TUNED.replace("\n", f"\n{REMARK}", 1)


def test_a_weight_that_no_build_could_read_is_not_stored(file):
    file.write_text(TUNED)
    with pytest.raises(PresemtError, match="not a number"):
        store_weights(file, f"[weights]\n{ONE} = nan\n", "news.spa")
    assert file.read_text() == TUNED


LINES = ["[weights]", "[corpus]", f"{ONE} = 1", f"{TWO}=", "3", f"{THREE} = 2", "", "text = a"]
LINE = st.tuples(st.sampled_from(["", " ", "\t\t"]), st.sampled_from(LINES), st.sampled_from(["", " # note"]))


@given(st.sampled_from(LINES[:2]), st.lists(LINE.map("".join), max_size=6, unique_by=lambda line: line.strip()[:6]))
def test_any_file_that_can_be_read_takes_the_weights(heading, lines):
    with tempfile.TemporaryDirectory() as scratch:
        (file := Path(scratch, "file")).write_text(text := "\n".join([heading, *lines]))
        try:
            before = Config(file)
        except PresemtError:
            with pytest.raises(PresemtError):
                store_weights(file, TUNED, "news.spa")
            assert file.read_text() == text
            return
        store_weights(file, TUNED, "news.spa")
        assert Config(file).section("weights") == before.section("weights") | {ONE: "0.25", TWO: "-2"}
        assert Config(file).section("corpus") == before.section("corpus")
        assert file.read_text().count("# note") == text.count("# note")


def test_weights_count_whatever_the_case_of_the_language(file):
    file.write_text(f"[source]\nlanguage = EPO\n[target]\nlanguage = Eng en\n{TUNED}")
    assert Recipe(file).has_weights() and Recipe(file).named_weights()[ONE] == 0.25
