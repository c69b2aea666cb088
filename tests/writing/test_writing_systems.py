from pathlib import Path

import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st

from presemt_tools import PresemtError
from presemt_tools.core.files.config import Config
from presemt_tools.core.stream.model import Word, unit_of
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.signs import key
from presemt_tools.core.writing.tokens import join
from presemt_tools.learning.writing.report import describe
from presemt_tools.learning.writing.system import Evidence, learn_writing
from presemt_tools.tgen.brackets import pair_brackets
from presemt_tools.tgen.casing import capitalise
from presemt_tools.tgen.layout import Token, plain_text
from presemt_tools.tgen.punctuation import punctuate

LANGUAGES = Path(__file__).with_name("languages")
DEFAULTS = ROOT / "data/languages/und/language.cfg"


def config_of(text):
    config = Config()
    config.read_string(text)
    return config


def learned(pairs, listed=(), own="", text=()):
    return Writing(*learn_writing(Evidence(pairs, text, listed), Config(DEFAULTS), config_of(own)))


def toy(name, with_dictionary=True, own=""):
    sentences, entries = (
        [line.split("\t") for line in (LANGUAGES / name / file).read_text().splitlines()[1:]]
        for file in ("sentences.tsv", "dictionary.tsv")
    )
    return learned([(b, a) for a, b in sentences], [row[1] for row in entries] * with_dictionary, own)


def shipped(code, other="eng"):
    sides = ((ROOT / f"data/sentences/{each}.txt").read_text().splitlines() for each in (code, other))
    return learned(list(zip(*sides, strict=True)))


def cut(writing, text):
    return " ".join("+" * each.joins_left + each.text + "+" * each.joins_right for each in writing.tokens(text))


def written(writing, text):
    """Each word follows a space. `(` and `)` open and close a quotation, and `+` is a side that touches."""
    tokens = []
    for part in text.split():
        join = {(True, True): "Both", (True, False): "Left", (False, True): "Right"}.get(
            (part[0] == "+", part[-1] == "+")
        )
        if side := {"(": "Ini", ")": "Fin"}.get(part):
            word = Word('"', "PUNCT", (f"PunctSide={side}", "PunctType=Quot"))
        else:
            word = Word(part.strip("+"), "" if any(map(str.isalnum, part)) else "PUNCT", (f"Join={join}",) * bool(join))
        is_first = word.tag != "PUNCT" and all(token.word.tag == "PUNCT" for token in tokens)
        tokens.append(Token(" " * bool(tokens), word.lemma, word, "", is_first, False, (), None))
    punctuate(tokens, writing)
    capitalise(tokens, [], writing.capitals)
    return plain_text(tokens, "")


TOYS = [Writing(), *map(toy, ("apostrophe-variants", "ascii-clicks", "no-spaces", "signs-as-letters", "tone-signs"))]
AWKWARD = [*"ab'’ʼ:+-=!.,“” \xa0\t\u200b\u200c\u200d\xad\u0301猫ा7ي", "看见", "ja", "o:"]


@given(st.sampled_from(TOYS), st.text() | st.lists(st.sampled_from(AWKWARD)).map("".join))
def test_cutting_and_joining_gives_the_text_back(writing, text):
    assert join(writing.tokens(text)) == text


@given(st.lists(st.tuples(*[st.text(max_size=9) | st.lists(st.sampled_from(AWKWARD)).map("".join)] * 2), max_size=6))
def test_any_sentences_give_settings_that_can_be_stored(pairs):
    config, words = learn_writing(Evidence(pairs * 3, [], [own for own, _ in pairs]), Config(DEFAULTS), Config())
    stored = config_of(
        "".join(f"[{name}]\n" + "".join(f"{a} = {b}\n" for a, b in config[name].items()) for name in config.sections())
    )
    assert describe(stored, words) == describe(config, words)
    assert all(Writing(stored, words).tokens(own) == Writing(config, words).tokens(own) for own, _ in pairs)


@pytest.mark.parametrize(
    ("language", "text", "tokens"),
    [
        ("apostrophe-variants", "Tz’iʼ kub'ij: “'Ika.”", "Tz'i' kub'ij +: “+ 'Ika +. +”"),
        ("ascii-clicks", "||Aub mu n!ore!", "||Aub mu n!ore +!"),
        ("signs-as-letters", "Pu:s mea: o:?", "Pu:s mea +: o: +?"),
        ("tone-signs", "˗Wina -reka poti-.", "˗Wina -reka poti- +."),
        ("arabic-script-variants", "ماهي، كي", "ماهی +، کی"),
        ("no-spaces", "孩子喜欢97羊和Linux。", "孩子 +喜欢 +97 +羊 +和 +Linux +。"),
        ("georgian", "l'eau 3.5% a/b...", "l +'+ eau 3.5 +% a +/+ b +..."),
    ],
)
def test_a_sign_is_a_letter_where_the_language_has_it_so(language, text, tokens):
    assert cut(toy(language), text) == tokens


def test_letters_are_learned_without_a_dictionary():
    assert cut(toy("tone-signs", with_dictionary=False), "=Mesa -reka ika.") == "=Mesa -reka ika +."
    assert cut(toy("apostrophe-variants", with_dictionary=False), "Ak'al kuk'am") == "Ak'al kuk'am"


def test_an_apostrophe_before_whole_words_is_a_mark():
    nouns = ["eau", "ami", "air", "or"]
    writing = learned([(f"Voici l'{each}, un {each}.", "Here it is.") for each in nouns])
    assert (cut(writing, "l’eau"), writing.elisions) == ("l +'+ eau", {"l'"})


def test_look_up_forgives_the_spellings_of_a_sign():
    for spellings in (["Tz'i'", "tzʼiꞌ", "TZ’I’"], ["می‌بیند", "ميبيند"], ["٥٣", "५३", "53"], ["é", "E\u0301"]):
        assert len(set(map(key, spellings))) == 1


@pytest.mark.parametrize(
    ("language", "words", "text"),
    [
        ("french-spacing", "il dit : ( qui voit ? )", "Il dit\xa0: «\xa0Qui voit\u202f?\xa0»"),
        ("french-spacing", "l +'+ eau +! ( a ( b ) )", "L'eau\u202f! «\xa0a “b”\xa0»"),
        ("digits", "घोड़ा 53 , Linux .", "घोड़ा ५३, Linux।"),
        ("no-spaces", "马 说 : ( 看见 5 鱼 . ) Big Ben", "马说：“看见5鱼。” Big Ben"),
        ("digraph", "ijsvogel , ijshond", "IJsvogel, ijshond"),
        ("digraph", "ǆak", "ǅak"),
        ("click-capitals", "ǁaub mî : ( ǀhôas )", "ǁAub mî: “ǀHôas”"),
        ("signs-as-letters", "7imats", "7Imats"),
        ("signs-as-letters", "3rd", "3rd"),
        ("georgian", "ცხენი ( თევზი )", "ცხენი „თევზი“"),
        ("inner-capital", "uThandi", "UThandi"),
        ("apostrophe-variants", "ak’al", "Ak'al"),
        ("digraph", "+, a +, +, b +: +, c +, +.", "A, b: c."),
    ],
)
def test_words_are_written_by_the_languages_habits(language, words, text):
    assert written(toy(language), words) == text


def test_habits_of_real_languages():
    assert written(shipped("ell"), "πού ? ( ναι )") == "Πού; «ναι»"
    assert written(shipped("spa"), "dijo ( vienes ? )") == "Dijo “¿vienes?”"
    german = shipped("deu")
    assert (german.decimal_mark, german.group_mark, german.marks.quotes[:2]) == (",", ".", ["„", "“"])


def test_a_language_may_do_without_capitals_or_full_stops():
    pairs = [(f"kuri kite {noun}", f"The dog sees {noun}.") for noun in "abcdefghijkl"]
    assert written(learned(pairs), "kuri kite .").strip() == "kuri kite"
    assert learned([pair[::-1] for pair in pairs]).capitals.of_sentences == "always"


def test_a_language_without_spaces_may_have_them_round_other_scripts():
    pairs = [(f"หมาเห็น {count} แกะ", f"The dog sees {count} sheep.") for count in (12, 35)]
    pairs += [(f"แมวชอบ{word}", "The cat likes it.") for word in ("ปลา", "นก", "น้ำ", "บ้าน", "ม้า")]
    assert written(learned(pairs), "แมว เห็น 5 นก ชอบ Linux") == "แมวเห็น 5 นกชอบ Linux"


@pytest.mark.parametrize(
    ("source", "chosen", "text"),
    [
        ("a ( b c ) d", "a ( b c d", "a (b c) d"),
        ("a ( b ) d", "a b ) d", "a (b) d"),
        ("a b", "a ( b", "a b"),
        ("a ( b ) d", "a ( ) d", "a d"),
        ("a ( ) d", "a ( ) d", "a () d"),
        ("1 ) a", "1 ) a", "1) a"),
    ],
)
def test_brackets_are_paired_as_in_the_source(source, chosen, text):
    def word(text):
        return Word(text, "PUNCT", ("Join=Right" if text == "(" else "Join=Left",)) if text in "()" else Word(text, "")

    words = enumerate(chosen.split())
    tokens = [Token(" " * bool(at), each, word(each), "", False, False, (), None) for at, each in words]
    pair_brackets(tokens, [unit_of(each, word(each)) for each in source.split()])
    punctuate(tokens, Writing(Config(DEFAULTS)))
    assert plain_text(tokens, "") == text


def test_the_sentence_pairs_count_before_other_text():
    writing = learned([("Mea «kuri».", "Say “dog”.")], text=[f"Mea “kuri” 1,5{end}" for end in "?!."])
    assert (writing.marks.quotes[:2], writing.decimal_mark) == (["«", "»"], ",")


def test_a_language_file_overrules_what_is_learned():
    own = "[text]\ninner letters = \\u0023\n[punctuation]\nno space before = ?\nquotes = ‹ ›\n"
    writing = toy("french-spacing", own=own)
    assert (written(writing, "qui ? ( a )"), cut(writing, "a#b")) == ("Qui? ‹a›", "a#b")


@pytest.mark.parametrize("text", ["[text]\nspaces = few", "[text]\ndigits = x", "[punctuation]\nquotes = a b c"])
def test_a_bad_setting_is_named(text):
    with pytest.raises(PresemtError, match="my.cfg: `[a-z]+` takes"):
        Writing(config_of(text), name="my.cfg")
