import pytest
from helpers import sentence

from presemt_tools.ssel.constructions.symbols import slots_of
from presemt_tools.ssel.reordering.blocks import form_blocks


@pytest.mark.parametrize(
    "reading",
    [
        "hacer<VERB><Number=Sing ><Person=3><Tense=Pres ent>",
        "yo<PRON><Case=A cc><Person=1>",
        "el<DET><Number=Si ng>",
        "2<N UM><NumForm=Digit>",
    ],
)
def test_no_symbol_has_the_space_that_parts_them(reading):
    (slot,) = slots_of(*form_blocks(sentence(f"^a b/{reading}$"), []))
    symbols = [slot.written, slot.lemma, slot.tensed, slot.pronoun, *(symbol for symbol, _ in slot.variables)]
    assert " " not in "".join(symbols) and len(list(filter(None, symbols))) > 1
