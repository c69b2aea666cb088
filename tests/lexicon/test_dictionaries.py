import subprocess
from collections import Counter
from pathlib import Path

from helpers import ROOT

from presemt_tools.core.lexicon.dictionary import Dictionary
from presemt_tools.learning.dictionaries.bidix import read_bidix
from presemt_tools.learning.dictionaries.dictd import read_dictd
from presemt_tools.learning.dictionaries.entry import Extras
from presemt_tools.pmg.analysis.tagmap import TagMap

DIX = """<dictionary><alphabet/><sdefs><sdef n="n"/><sdef n="vblex"/><sdef n="num"/></sdefs>
<section id="main" type="standard">
<e><p><l>casa<s n="n"/></l><r>house<s n="n"/></r></p></e>
<e><p><l>rendir<s n="vblex"/></l><r>give<g><b/>up</g><s n="vblex"/></r></p></e>
<e><re>[0-9]+</re><p><l><s n="num"/></l><r><s n="num"/></r></p></e>
</section></dictionary>"""


def test_a_compiled_bidix_is_listed_and_its_loops_reported(tmp_path):
    (tmp_path / "a.dix").write_text(DIX)
    subprocess.run(["lt-comp", "lr", tmp_path / "a.dix", tmp_path / "a.bin"], check=True, capture_output=True)
    tag_map, skipped = TagMap(ROOT / "data/languages/und/apertium-tags.txt"), Counter()
    entries = read_bidix(tmp_path / "a.bin", tag_map, tag_map, skipped)
    assert {(entry.source.lemma, entry.target.lemma, entry.target.tag) for entry in entries} == {
        ("casa", "house", "NOUN"),
        ("rendir", "give up", "VERB"),
    }
    assert skipped.total() == 1


def test_every_sense_of_a_freedict_article_is_read():
    entries = read_dictd(Path("/usr/share/dictd/freedict-spa-eng.index"), Counter(), Extras())
    assert {entry.target.lemma for entry in entries if entry.source.lemma == "compartir"} >= {"divide", "share"}


def test_the_merged_dictionary(pair):
    dictionary = Dictionary(pair / "dictionary.trie")

    def best(*query):
        return max(dictionary.senses(*query), key=lambda sense: sense.probability).word

    assert best("Casa", "NOUN").lemma == "house"
    assert best("chico", "NOUN", ("Gender=Fem",)).lemma == "girl"
    assert best("gente", "NOUN", ("Number=Sing",)).features == ("Number=Plur",)
    assert best("tener lugar", "VERB").lemma == "take place"
    assert not dictionary.senses("Perro", "PROPN")
