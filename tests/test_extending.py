"""The smallest new feature and the smallest new document format, as docs/development.md shows them."""

import inspect
import re

import pytest
from helpers import ROOT, sentence, shell

from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.segments import Builder
from presemt_tools.core.settings.weights import Weights
from presemt_tools.core.stream.model import Reading
from presemt_tools.core.stream.ranking import NBEST, best_readings, refilled
from presemt_tools.learning.tuning.traced import features_of, traced
from presemt_tools.pair.built import BuiltPair, Options
from presemt_tools.tools.documents.drafting import translate_document, with_markup


def prefer_short_words(sentence, weights):
    def rescored(reading):
        features = {"long_word": sum(len(word.lemma) > 8 for word in reading.words)}
        return Reading(reading.words, reading.cost + weights.cost(features))

    units = [each.with_readings(best_readings(list(map(rescored, each.readings)), NBEST)) for each in sentence.units()]
    return sentence.with_items(refilled(sentence, units))


class Ini(Document):
    def read(self):
        for match in re.finditer(r"^(\w+) *= *(.+)", self.text, re.MULTILINE):
            builder = Builder()
            builder.text(match[2])
            yield builder.segment(match.span(2), note=match[1])


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    home = tmp_path_factory.mktemp("toy")
    shell(f"presemt build '{ROOT}/docs/examples/eng-ind'", PRESEMT_HOME=home)
    return BuiltPair(str(home / "eng-ind"))


OFFERED = "^library/perpustakaan/pustaka<W:50>$"


def test_a_feature_has_its_say_by_its_weight(toy, monkeypatch):
    for weight, text in ((0, "perpustakaan"), (100, "pustaka")):
        monkeypatch.setattr(Weights, "long_word", weight, raising=False)  # in place of a line in Weights
        assert toy.tgen(Options())(prefer_short_words(sentence(OFFERED), Weights())) == text


def test_the_tuner_sees_a_feature_with_no_more_code(monkeypatch):
    monkeypatch.setattr(Weights, "long_word", 51, raising=False)
    (unit,) = prefer_short_words(sentence(OFFERED), traced(Weights())).units()
    assert [features_of(each.cost).get("long_word", 0) for each in unit.readings] == [0, 1]


def test_a_format_only_finds_its_segments(toy):
    document = Ini("; Save the file.\r\n[menu]\r\nsave = Save the file.\r\n", "menu.ini")
    plain, marked = toy.batch_pipeline(Options()), toy.batch_pipeline(with_markup(Options()))
    written = translate_document(document, plain, marked, ("en", "id"))
    assert written == "; Save the file.\r\n[menu]\r\nsave = Simpan berkas.\r\n"


@pytest.mark.parametrize("example", [prefer_short_words, Ini])
def test_the_manual_shows_this_code(example):
    assert inspect.getsource(example) in (ROOT / "docs/development.md").read_text()
