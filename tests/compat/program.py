"""A program written against the Python API of the first release. It takes the folder of a spa-eng pair."""

import sys
from pathlib import Path

import presemt_tools
from presemt_tools import PresemtError, Translator

assert isinstance(presemt_tools.__version__, str)
for translator in (Translator(sys.argv[1]), Translator(pair=Path(sys.argv[1]))):
    assert translator.translate(text="El informe.\n\nEl plan.\n") == "The report.\n\nThe plan.\n"
try:
    Translator("/no/such/pair")
except PresemtError as error:
    assert "no pair is built here" in str(error)
else:
    sys.exit("a missing pair raised no PresemtError")
