"""Aligning the sentence pairs, and learning from them. The steps after the first can run side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.files.tables import write_table
from presemt_tools.core.lm.tokens import surface_tokens
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.model import Sentence, Word
from presemt_tools.learning.alignment.idioms import tie_idioms
from presemt_tools.learning.alignment.pairs import SentencePair
from presemt_tools.learning.alignment.phrases import following_tags, source_phrases
from presemt_tools.learning.alignment.report import links_row, report
from presemt_tools.learning.alignment.stored import all_pairs, store_pairs, stored_pairs
from presemt_tools.learning.alignment.words import link_words
from presemt_tools.learning.building.steps.sentences import load_lexicon
from presemt_tools.learning.building.steps.statements import as_statement, with_verb, without_negators
from presemt_tools.learning.building.steps.surface import split_sentences
from presemt_tools.learning.classifier import Example, write_classifier
from presemt_tools.learning.constructions.lesson import Lesson
from presemt_tools.learning.constructions.table import write_constructions, write_pronouns
from presemt_tools.learning.corpus.chunker import load_chunker
from presemt_tools.learning.phrase_pairs.models import write_model
from presemt_tools.learning.pmg.crf import train_crf
from presemt_tools.learning.pmg.phraser import learn_templates, write_templates
from presemt_tools.learning.ssel.mirror import habit_examples, mirror_examples, mirrored, with_plain_clauses
from presemt_tools.learning.ssel.order import learn_order
from presemt_tools.learning.ssel.templates import TemplateSettings
from presemt_tools.learning.ssel.words import transfer_examples
from presemt_tools.learning.tgen.clause_forms import Habits, helper_of
from presemt_tools.learning.tgen.contractions import contraction_examples, spellings_of
from presemt_tools.learning.tgen.persons import Persons
from presemt_tools.pair.layout import FILES, LINKS, REPORT
from presemt_tools.pmg.phrasing.crf_phraser import CrfPhraser
from presemt_tools.pmg.phrasing.phraser import TemplatePhraser, read_templates
from presemt_tools.ssel.reordering.blocks import Block
from presemt_tools.ssel.reordering.mirror import Mirror
from presemt_tools.ssel.reordering.plain_clauses import PlainClauses
from presemt_tools.ssel.reordering.rewrites import WordOrders, read_word_orders
from presemt_tools.ssel.reordering.swaps import Swapper
from presemt_tools.ssel.reordering.templates import Realigner, read_realignments, sure
from presemt_tools.ssel.transfer.selector import find_blocks
from presemt_tools.tgen.frames import Frames
from presemt_tools.tgen.inflector import Inflector
from presemt_tools.tgen.paradigms import Paradigms

_SENTENCE_MODEL_ORDER = 4
# A phraser that the pair does not use learns from this many pairs at most.
_SPARE_PHRASER_PAIRS = 300


class Tools(NamedTuple):
    """What learning needs besides the sentence pairs."""

    lexicon: Path  # its folder
    language: Path
    chunker: Path
    forms: Path
    frames: Path
    phrasing: str
    context: str
    templates: TemplateSettings

    def inflector(self) -> Inflector:
        return Inflector(Paradigms(self.forms), Frames(self.frames), Language(self.language))


def _lessons(
    sentences: Path, corrections: Sequence[Path], tools: Tools, held_out: Sequence[int]
) -> tuple[list[SentencePair], Habits, list[Example]]:
    """The last are the forms of the verbs that the target's tagger had missed."""
    unseen = set(held_out)
    pairs = [pair for at, pair in enumerate(all_pairs(sentences, corrections)) if at not in unseen]
    persons, chunker = (
        Persons([pair.target_units for pair in pairs], Paradigms(tools.forms)),
        load_chunker(tools.chunker),
    )
    missed = [each for pair in pairs for each in persons.examples(pair.target_units)]
    pairs = (
        [
            pair.edited(
                pair.sentence, range(len(pair.source)), dict(enumerate(persons.mended(pair.target_units))), chunker
            )
            for pair in pairs
        ]
        if missed
        else pairs
    )
    return pairs, Habits([pair.target for pair in pairs], tools.inflector()), missed


def order_tables(
    out: Path, sentences: Path, corrections: Sequence[Path], tools: Tools, held_out: Sequence[int]
) -> None:
    """The links, and what pmg and the first half of ssel learn from them."""
    pairs, habits, _ = _lessons(sentences, corrections, tools, held_out)
    lexicon, chunker, unused = (
        load_lexicon(tools.lexicon),
        load_chunker(tools.chunker),
        Language(tools.language).unused_marks,
    )
    paradigms = Paradigms(tools.forms)
    pairs = [with_verb(pair, paradigms, chunker) if pair.is_correction else pair for pair in pairs]
    pairs = [as_statement(pair, habits, unused, chunker) for pair in pairs]
    sources = [pair.source for pair in pairs]
    source_habits = list(habit_examples(sources, helper_of(sources)))
    link_words(pairs)
    for pair in pairs:
        if pair.is_correction:
            tie_idioms(pair, lambda unit: lexicon.listed(unit.word, unit.surface))
    write_table(out / LINKS, "links", "line, source=target words, source, target", map(links_row, pairs))
    (out / REPORT).write_text("".join(line + "\n" for line in report(pairs, lexicon)), encoding="utf-8")
    pairs = without_negators(pairs, habits, chunker, out / FILES["negators"])
    following = following_tags(pairs)
    for pair in pairs:
        pair.following_tags = following
    paths = {key: out / name for key, name in FILES.items()}
    write_templates(learn_templates(pairs), paths["phraser"])
    crf_pairs = pairs if tools.phrasing == "crf" else pairs[:_SPARE_PHRASER_PAIRS]
    train_crf(((pair.source, source_phrases(pair)) for pair in crf_pairs), paths["crf-phraser"])
    phraser = load_phraser(out, tools.phrasing)
    pairs = [replace(pair, sentence=phraser(pair.sentence)) for pair in pairs]
    crossings = [each for pair in pairs for each in mirror_examples(pair)]
    write_classifier([*crossings, *source_habits], paths["mirror"])
    plain, mirror = PlainClauses(table := Classifier(paths["mirror"])), Mirror(table)
    pairs = [replace(mirrored(with_plain_clauses(pair, plain), mirror), following_tags=frozenset()) for pair in pairs]
    store_pairs(pairs, out)
    learn_order(pairs, lexicon.dictionary, tools.templates, tools.context, paths)


def _arranged(ordered: Path, tools: Tools) -> Iterator[tuple[SentencePair, list[Block], list[str]]]:
    """Each pair with its source phrases in the order that ssel would put them in, and the blanks around them."""
    dictionary = load_lexicon(tools.lexicon).dictionary
    word_orders = WordOrders(read_word_orders(ordered / FILES["word-orders"]))
    realign = Realigner(sure(read_realignments(ordered / FILES["realignments"])), tools.context)
    swap = Swapper(Classifier(ordered / FILES["swaps"]))
    for pair in stored_pairs(ordered):
        blocks, blanks = find_blocks(pair.sentence, word_orders, dictionary)
        yield pair, swap(realign(blocks, blanks), blanks), blanks


def word_tables(out: Path, ordered: Path, tools: Tools) -> None:
    arranged = [(pair, blocks) for pair, blocks, _ in _arranged(ordered, tools)]
    write_classifier(transfer_examples(arranged, Language(tools.language)), out / FILES["choices"])


def construction_table(out: Path, ordered: Path, tools: Tools) -> None:
    inflector = tools.inflector()

    def forms(word: Word) -> list[str]:
        return [form.text for form in inflector.forms(word)]

    lessons = (
        (pair, Lesson(pair, blocks, blanks, spellings_of(pair.target_units, inflector), forms, inflector.language))
        for pair, blocks, blanks in _arranged(ordered, tools)
    )
    write_constructions(lessons, out / FILES["constructions"])


def target_tables(
    out: Path, sentences: Path, corrections: Sequence[Path], tools: Tools, held_out: Sequence[int]
) -> None:
    """What the target side shows by itself: its pronouns, its forms of clause, its contractions and its n-grams."""
    inflector, (pairs, habits, missed) = tools.inflector(), _lessons(sentences, corrections, tools, held_out)
    write_pronouns((pair.target for pair in pairs), out / FILES["pronouns"])
    write_classifier(
        [*missed, *(each for pair in pairs for each in habits.examples(pair.target_units))], out / FILES["clauses"]
    )
    spelled = [(pair.target_units, spellings_of(pair.target_units, inflector)) for pair in pairs]
    write_classifier(contraction_examples(spelled), out / FILES["contractions"])
    # The search sees a question in the order of a statement.
    statements = (spellings_of(list(habits.statement(pair.target_units).values()), inflector) for pair in pairs)
    lines = ([token.lower() for text in spellings for token in surface_tokens(text)] for spellings in statements)
    sentences_said = (each for line in lines for each in split_sentences(line, inflector.language.sentence_ends))
    write_model(sentences_said, _SENTENCE_MODEL_ORDER, out / FILES["sentence-model"])


# The longest first. The further tables are learned from what `order_tables` leaves.
FIRST_TABLES = order_tables, target_tables
FURTHER_TABLES = construction_table, word_tables


def load_phraser(folder: Path, method: str) -> Callable[[Sentence], Sentence]:
    if method == "crf":
        return CrfPhraser(folder / FILES["crf-phraser"])
    return TemplatePhraser(read_templates(folder / FILES["phraser"]), method == "tem-s")
