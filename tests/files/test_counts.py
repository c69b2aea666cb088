import tempfile
from collections import Counter
from pathlib import Path
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from presemt_tools.core.files import counts
from presemt_tools.core.files.counts import Tally, merged

KEYS = st.tuples(st.text('a\t\n"\\,][é\u2028', max_size=3), st.integers(0, 11))


@given(st.lists(st.lists(KEYS, max_size=12), max_size=9))
def test_merging_equals_counting_at_once_and_keeps_groups_together(shards):
    with tempfile.TemporaryDirectory() as folder, patch.object(counts, "_MOST_OPEN_FILES", 3):
        paths = [Path(folder, str(number)) for number in range(len(shards))]
        for keys, path in zip(shards, paths, strict=True):
            Tally(Counter(keys)).write(path)
        found = [(tuple(key), times) for key, times, _ in merged(paths, Path(folder))]
    assert sorted(found) == sorted(Counter(key for keys in shards for key in keys).items())
    groups = [key[0] for key, _ in found]
    assert groups == sorted(groups, key=groups.index)


def test_the_example_comes_from_the_shard_that_has_the_key_most(tmp_path):
    for name, times in (("rare", 2), ("usual\there", 10), ("few", 3)):
        tally = Tally(Counter({("key",): times}))
        tally.examples["key",] = name
        tally.write(tmp_path / name)
    assert list(merged(sorted(tmp_path.iterdir()), tmp_path)) == [(["key"], 15, "usual\there")]
