from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files.tries import TrieTable, write_trie
from presemt_tools.errors import PresemtError

cells = st.text(st.characters(exclude_characters="\t\n", exclude_categories=["Cs"]), max_size=6)
keys = st.lists(st.sampled_from(["a", "ab", "é", "\U0001f600", ""]), max_size=3).map(" ".join)
STORED = {"casa": [["house", "1"], ["home", "2"]], "casa blanca": [["White House", "3"]]}


@given(st.dictionaries(keys, st.lists(st.lists(cells, min_size=1), min_size=1)), keys)
def test_a_table_has_what_was_written_and_no_more(tmp_path_factory, groups, other):
    path = tmp_path_factory.getbasetemp() / "written.trie"
    path.unlink(missing_ok=True)
    write_trie(path, "toy", groups)
    table = TrieTable(path, "toy")
    assert {key: table.rows(key) for key in groups} == groups
    assert all(table.may_continue(key.rpartition(" ")[0]) for key in groups if " " in key)
    assert (table.has(other), table.rows(other)) == (other in groups, groups.get(other, []))


def stored_content():
    return bytes.fromhex((Path(__file__).parents[1] / "formats/trie-2.hex").read_text())


def test_a_stored_table_of_format_2(tmp_path):
    (tmp_path / "stored.trie").write_bytes(stored_content())
    table = TrieTable(tmp_path / "stored.trie", "toy")
    assert {key: table.rows(key) for key in STORED} == STORED
    assert table.may_continue("casa")


def test_no_changed_byte_changes_a_row(tmp_path):
    content, refused = stored_content(), 0
    for at in [*range(0, len(content), 97), *range(len(content) - 150, len(content))]:
        path = tmp_path / f"{at}.trie"
        path.write_bytes(content[:at] + bytes([content[at] ^ 4]) + content[at + 1 :])
        try:
            table = TrieTable(path, "toy")
            assert {key: table.rows(key) for key in STORED} == STORED
        except PresemtError as error:
            refused += path.name in str(error)
    assert refused > 150


def test_a_newer_format_is_refused(tmp_path):
    content = stored_content()
    (tmp_path / "new.trie").write_bytes(content[:-12] + b"\3" + content[-11:])
    with pytest.raises(PresemtError, match="format 3 is newer"):
        TrieTable(tmp_path / "new.trie")
