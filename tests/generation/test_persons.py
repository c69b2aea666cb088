"""Verb forms of a person that the target's tagger misses are found in the sentence pairs, and made for other verbs."""

from helpers import words

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.files.tries import write_trie
from presemt_tools.core.stream.model import unit_of
from presemt_tools.learning.classifier import write_classifier
from presemt_tools.learning.tgen.persons import Persons
from presemt_tools.tgen import paradigms
from presemt_tools.tgen.clause_forms import ClauseForms


def test_a_missed_form_is_found_and_carries_over(tmp_path):
    cell = "macht", "Number=Sing Person=3 Tense=Pres VerbForm=Fin", 50
    write_trie(tmp_path / "forms", paradigms.KIND, {paradigms.lemma_key("machen", "VERB"): [cell]})
    subject = "du<PRON><Case=Nom><Number=Sing><Person=2>"
    sentences = [[unit_of(word.lemma, word) for word in words(f"{subject} machst<ADV> Brot<NOUN>")]] * 10
    persons = Persons(sentences, paradigms.Paradigms(tmp_path / "forms"))
    (verb,) = words("machen<VERB><Number=Sing><Person=2><Tense=Pres><VerbForm=Fin>")
    assert persons.mended(sentences[0])[1].word == verb
    assert not list(Persons(sentences[:3], paradigms.Paradigms(tmp_path / "forms")).examples(sentences[0]))

    write_classifier(persons.examples(sentences[0]), tmp_path / "clauses")
    forms = ClauseForms(Classifier(tmp_path / "clauses"))
    assert forms.is_taught(verb)
    assert forms.in_person(verb, "lacht") == "lachst"
