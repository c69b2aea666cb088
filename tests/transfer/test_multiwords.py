import pytest
from helpers import tagged

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.core.stream.model import Word
from presemt_tools.learning.dictionaries.entry import Entry
from presemt_tools.learning.lexicon.compile import Listing, compile_dictionary
from presemt_tools.ssel.transfer.multiwords import find_multiwords

ENTRIES = [("Ivory Coast", "PROPN"), ("the army", "NOUN"), ("I do", ""), ("ice cream", "NOUN")]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Ivory<PROPN> Coast<PROPN>", True),
        ("ivory<NOUN> coast<NOUN>", False),
        ("Ice<NOUN> cream<NOUN>", True),
        ("the<DET><PronType=Art> army<NOUN>", False),
        ("I<PRON> do<AUX>", False),
    ],
)
def test_a_name_needs_its_capital_and_grammar_is_no_multiword(tmp_path, text, found):
    entries = [Entry(Word(source, tag), Word("Wort", tag)) for source, tag in ENTRIES]
    compile_dictionary([Listing(entries, 1)], {}, tmp_path / "dictionary")
    assert any(find_multiwords(list(tagged(text).units()), Dictionary(tmp_path / "dictionary"))) == found
