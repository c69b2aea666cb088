"""The French analyser that `presemt init` borrows from Debian."""

import pytest

from presemt_tools.core.stream.model import units_of
from presemt_tools.core.stream.writer import format_line
from presemt_tools.learning.building.recipe import Recipe
from presemt_tools.learning.building.scaffold import scaffold
from presemt_tools.learning.building.sides import Side
from presemt_tools.pmg.analysis.analyser import Analyser


@pytest.fixture(scope="module")
def analyse(tmp_path_factory):
    recipe, folder = tmp_path_factory.mktemp("recipe"), tmp_path_factory.mktemp("tagger")
    scaffold("fra", "qaa", recipe)
    step = Side(Recipe(recipe / "pair.cfg"), "source").tagger()
    step.function(folder, *step.arguments)
    return Analyser(folder)


def words_of(sentences):
    return [unit.word for sentence in sentences for item in sentence.items for unit in units_of(item)]


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("L'homme qu'il a vu n'est pas là", "le homme que il avoir voir ne être pas là"),
        ("L’homme qu’elle a vu n’est pas là", "le homme que elle avoir voir ne être pas là"),
        ("Ils vont au marché du village", "ils aller à le marché de le village"),
        ("Avez-vous parlé aux enfants", "avoir vous parler à le enfant"),
        ("Y a-t-il de l'eau", "y avoir il de le eau"),
        ("Donne-le-moi aujourd'hui", "donner le me aujourd'hui"),
        ("M. Dupont paie 1\u202f500,50 euros", "M. Dupont payer 1_500.50 euro"),
    ],
)
def test_elided_fused_and_hyphenated_words_stand_apart(analyse, text, lemmas):
    (sentence,) = analyse(text)
    assert [word.lemma for word in words_of([sentence])] == lemmas.split(" ")
    assert "$^" not in format_line([sentence])


@pytest.mark.parametrize(
    ("text", "negative"),
    [
        ("Je ne mange pas de viande.", ["ne", "pas"]),
        ("Elle n'a jamais rien dit.", ["ne", "jamais", "rien"]),
        ("Personne ne vient.", ["personne", "ne"]),
        ("Il ne pleut plus.", ["ne"]),
        ("Cette personne fait un pas de plus.", []),
    ],
)
def test_negation_is_marked(analyse, text, negative):
    assert [word.lemma for word in words_of(analyse(text)) if word.has("Polarity=Neg")] == negative
