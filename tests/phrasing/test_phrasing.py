import pytest
from helpers import ROOT, sentence, tagged, words

from presemt_tools import PresemtError
from presemt_tools.core.stream.model import units_of
from presemt_tools.core.stream.spans import Span
from presemt_tools.learning.corpus.chunker import GrammarChunker
from presemt_tools.learning.pmg.crf import train_crf
from presemt_tools.pmg.phrasing.crf_phraser import CrfPhraser
from presemt_tools.pmg.phrasing.phraser import Template, TemplatePhraser


def test_the_english_grammar_finds_phrases_and_heads():
    text = words(
        "a<DET> typical<ADJ> scheme<NOUN> would<AUX> not<PART> have<VERB> much<ADV> better<ADJ> ,<PUNCT> "
        "to<ADP> brain<NOUN> tissue<NOUN> to<ADP> go<VERB><VerbForm=Inf> soon<ADV>"
    )
    spans = GrammarChunker(ROOT / "data/languages/eng/chunks.txt")(text)
    assert [(span.type, span.end - span.start, text[span.head].lemma) for span in spans] == [
        ("PC", 3, "scheme"),
        ("VC", 3, "have"),
        ("ADJC", 2, "better"),
        ("PC", 3, "tissue"),
        ("VC", 2, "go"),
        ("ADVC", 1, "soon"),
    ]


@pytest.mark.parametrize("line", ["PC: NOWN", "PC: missing", "NP: NOUN", "PC: (NOUN"])
def test_a_faulty_grammar_is_reported_with_its_line(tmp_path, line):
    (tmp_path / "chunks.txt").write_text(f"# first\n{line}\n")
    with pytest.raises(PresemtError, match="line 2"):
        GrammarChunker(tmp_path / "chunks.txt")


def phrased(phraser, text):
    return [" ".join(unit.surface for unit in units_of(item)) for item in phraser(tagged(text)).items]


def template(labels, score, reliability=0.6):
    return Template(tuple(labels.split()), "PC", 1, reliability, score)


def test_the_crf_learns_phrases_and_keeps_markup_outside_them(tmp_path):
    example = words("a<DET> b<NOUN> c<ADJ> d<VERB>"), [Span(0, 3, "PC", 1), Span(3, 4, "VC", 3)]
    train_crf([example] * 20, tmp_path / "model")
    phraser = CrfPhraser(tmp_path / "model")
    assert phrased(phraser, "e<DET> f<NOUN> g<ADJ> h<VERB>") == ["e f g", "h"]
    marked_up = phraser(sentence("^e/e<DET>$ ^f/f<NOUN>$[<b>]^g/g<ADJ>$ ^h/h<VERB>$"))
    assert [item.word.lemma for item in marked_up.items] == ["f", "g", "h"]


def test_the_best_template_goes_first():
    phraser = TemplatePhraser([template("DET NOUN", 1), template("NOUN ADJ", 2)])
    assert phrased(phraser, "a<DET> b<NOUN> c<ADJ>") == ["a", "b c"]


def test_phrases_fuse_at_a_reliable_border():
    phraser = TemplatePhraser([template("DET NOUN", 2), template("ADJ", 1), template("NOUN ADJ", 0, 0.9)])
    assert phrased(phraser, "a<DET> b<NOUN> c<ADJ> d<ADJ>") == ["a b c", "d"]


@pytest.mark.parametrize(("one_case", "expected"), [(True, ["a", "b"]), (False, ["a b"])])
def test_only_tem_b_mixes_cases(one_case, expected):
    phraser = TemplatePhraser([template("NOUN NOUN", 1)], one_case)
    assert phrased(phraser, "a<NOUN><Case=Nom> b<NOUN><Case=Gen>") == expected
