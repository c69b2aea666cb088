"""From the chosen words to text, by the target language's habits of spelling, quoting and spacing."""

from collections.abc import Sequence
from dataclasses import dataclass

from presemt_tools import tags
from presemt_tools.analysis.sentences import CLOSING_QUOTE, OPENING_QUOTE, is_shouted
from presemt_tools.generation.frames import clauses
from presemt_tools.generation.government import PARTICLE
from presemt_tools.generation.inflector import Form, Inflector, cased_like
from presemt_tools.generation.search import Written
from presemt_tools.language import Language
from presemt_tools.stream.model import Item, Sentence, Word, units_of
from presemt_tools.stream.reader import blank_text

_PLAIN_BLANKS = ("", " ")
_NO_BREAK_SPACES = ("\xa0", "\u202f")


@dataclass(slots=True)
class _Token:
    blank: str  # before it
    text: str
    word: Word
    mark: str
    capital: bool
    joins: bool  # It is in one phrase with the token before it.


def finish(sentence: Sentence, chosen: Sequence[Sequence[Written]], inflector: Inflector, marks: bool) -> str:
    language = inflector.language
    tokens, last_blank = _lay_out(sentence, chosen, language)
    tokens = _contract(tokens, inflector)
    _punctuate(tokens, language)
    shouted = is_shouted([unit.surface for unit in sentence.units()])
    for token in tokens:
        if shouted and token.word.tag != "X":
            token.text = token.text.upper()
        elif token.capital and not (token.mark or token.word.tag == "PROPN"):
            token.text = token.text[:1].upper() + token.text[1:]
    return "".join([token.blank + (token.mark if marks else "") + token.text for token in tokens]) + last_blank


def _lay_out(sentence: Sentence, chosen: Sequence[Sequence[Written]], language: Language) -> tuple[list[_Token], str]:
    tokens: list[_Token] = []
    blank = blank_text(sentence.blanks[0])
    capitals = _capital_places(sentence.items)
    capital = False
    for number, written in enumerate(_with_particles(sentence, chosen)):
        capital = capital or number in capitals
        written = [each for each in written if each.form.text and each.form.text not in language.unused_marks]
        for place, (word, form) in enumerate(written):
            is_inserted_comma = word.lemma == "," and place + 1 < len(written)
            if is_inserted_comma and (not tokens or tokens[-1].word.tag in ("PUNCT", "CCONJ")):
                continue
            tokens.append(_Token(blank, form.text, word, form.mark, capital and word.tag != "PUNCT", place > 0))
            blank, capital = " ", capital and word.tag == "PUNCT"
        following = blank_text(sentence.blanks[number + 1])
        if written:
            blank = following
        elif following not in _PLAIN_BLANKS:  # A vanished word takes one plain space with it.
            blank = following if blank in (*_PLAIN_BLANKS, *_NO_BREAK_SPACES) else blank + following
        elif tokens and (number == len(chosen) - 1 if blank == " " else not blank and tokens[-1].word.tag != "PUNCT"):
            blank = following
    return tokens, blank


def _with_particles(sentence: Sentence, chosen: Sequence[Sequence[Written]]) -> list[list[Written]]:
    """Each separated particle goes to the end of its verb's clause."""
    result = [list(written) for written in chosen]
    for clause in clauses(sentence.items):
        for particle in [
            each.word.feature(PARTICLE) for at in clause for each in chosen[at] if each.word.tag == "VERB"
        ]:
            if particle:
                last = next(at for at in reversed(clause) if sentence.items[at].word.tag != "PUNCT")
                result[last].append(Written(Word(particle, "PART"), Form(particle, 0.0, 0)))
    return result


def _capital_places(items: Sequence[Item]) -> set[int]:
    """The first item of each stretch between punctuation marks that began with a capital in the source."""
    places = set()
    start = 0
    first_stretch = None
    for number, item in enumerate(items):
        if item.word.tag in ("PUNCT", "SYM"):
            start = number + 1
            continue
        first_stretch = start if first_stretch is None else first_stretch
        if start != first_stretch and (
            items[start - 1].word.lemma in ",-/)" or items[start - 1].word.features == CLOSING_QUOTE
        ):
            continue
        for unit in units_of(item):
            # Later in the sentence, a noun's capital or one that the lemma has too is the word's own.
            positional = unit.word.lemma.islower() and unit.word.tag != "NOUN"
            if unit.surface[:1].isupper() and (start == first_stretch or positional):
                places.add(start)
    return places


def _contract(tokens: list[_Token], inflector: Inflector) -> list[_Token]:
    result: list[_Token] = []
    for token in tokens:
        first = result[-1] if result else None
        if first and token.blank == " " and (joined := _joined(first, token, inflector)):
            first.text, token.text = joined
            if not token.text:
                first.word = token.word
                continue
        result.append(token)
    return result


def _joined(first: _Token, second: _Token, inflector: Inflector) -> tuple[str, str] | None:
    """What stands for two neighbouring words, if the language merges or respells them."""
    language = inflector.language
    if (feature := language.periphrases.get(first.text)) and second.word.tag in ("ADJ", "ADV"):
        form = inflector.attested_form(second.word, feature)
        return (form, "") if form else None
    if first.word.tag == second.word.tag == "NOUN" and second.joins and language.compound_links:
        return _compound(first, second, inflector), ""
    for fused, apart in language.fused_words.items():
        if second.word.tag == "DET" and apart == f"{first.text.lower()} {second.text}":
            return cased_like(first.text, fused), ""
    if first.mark or first.word.tag in ("PROPN", "X") or tags.FUNCTION.isdisjoint((first.word.tag, second.word.tag)):
        return None
    for whole_word, start_of_next, replacement in language.contractions:
        if (match := whole_word.fullmatch(first.text)) and start_of_next.match(second.text):
            own, kept, _ = match.expand(replacement).partition(" {}")
            return cased_like(first.text[0], own), second.text if kept else ""
    return None


def _compound(first: _Token, second: _Token, inflector: Inflector) -> str:
    """One word; with a hyphen if a part is foreign to the corpus."""
    if first.mark or second.mark or not first.text.isalpha():
        return f"{first.text}-{second.text}"
    stem, head = first.word.lemma, second.word.lemma.lower()
    link = inflector.compound_link(stem.lower(), head)
    return cased_like(first.text, stem) + link + second.text[:1].lower() + second.text[1:]


def _punctuate(tokens: list[_Token], language: Language) -> None:
    for at, token in enumerate(tokens):
        previous = tokens[at - 1] if at else None
        if language.quotes and token.word.features in (OPENING_QUOTE, CLOSING_QUOTE):
            token.text = language.quotes[token.word.features == CLOSING_QUOTE]
        if previous is None:
            continue
        hugs = token.text in language.no_space_before or token.word.features == CLOSING_QUOTE
        hugged = previous.text in language.no_space_after or previous.word.features == OPENING_QUOTE
        if token.blank in (" ", *_NO_BREAK_SPACES) and (hugged or (hugs and previous.word.tag != "PUNCT")):
            token.blank = ""
        if previous.word.features == CLOSING_QUOTE and token.text in language.inside_quotes and not token.blank:
            if at > 1 and tokens[at - 2].text in ("?", "!", token.text):
                token.text = ""
            previous.text, token.text = token.text, previous.text
        elif token.text == "." and previous.text.endswith(".") and previous.word.tag != "PUNCT" and not token.blank:
            token.text = ""  # An abbreviation's full stop also ends the sentence.
