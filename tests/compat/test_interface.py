"""The quick part of `make compat`."""

import json
import sys
from pathlib import Path

import pytest
from compat.interface import offered
from helpers import shell

HERE = Path(__file__).parent


@pytest.mark.parametrize("record", sorted(HERE.glob("*.json")), ids=lambda path: path.stem)
def test_all_that_a_release_offered_is_still_offered(record):
    assert not set(json.loads(record.read_text())) - set(offered())


def test_a_program_against_the_first_python_api(pair):
    shell(f"'{sys.executable}' '{HERE}/program.py' '{pair}'")
