"""From the chosen words to text, by the target language's habits of spelling, quoting and spacing."""

from collections.abc import Sequence

from presemt_tools.core.classifier.model import Classifier
from presemt_tools.core.grammar.clauses import clauses
from presemt_tools.core.settings.language import Language
from presemt_tools.core.stream.markup import SHOUTED, is_space, markup_of
from presemt_tools.core.stream.model import Item, Sentence, Unit, Word, units_of
from presemt_tools.core.stream.tags import KEPT
from presemt_tools.core.writing.capitals import has_case, starts_with_capital
from presemt_tools.tgen.brackets import pair_brackets
from presemt_tools.tgen.casing import capitalise
from presemt_tools.tgen.contractions import contracted
from presemt_tools.tgen.government import PARTICLE
from presemt_tools.tgen.inflector import Form, Inflector, cased_like
from presemt_tools.tgen.layout import Token, place_spaces, write_wrappings
from presemt_tools.tgen.punctuation import closes, find_quotes, free_leading_marks, opens, punctuate
from presemt_tools.tgen.search import Written
from presemt_tools.tgen.word_places import ClauseShaper

_PLAIN_BLANKS = ("", " ")
_NO_BREAK_SPACES = ("\xa0", "\u202f")


def finish(
    sentence: Sentence,
    chosen: list[list[Written]],
    inflector: Inflector,
    contractions: Classifier | None,
    shape: ClauseShaper | None,
) -> tuple[list[Token], str]:
    """The words as they are written, and the blank after the last."""
    language = inflector.language
    chosen = _with_particles(sentence, chosen) if inflector.frames.has_particles else chosen
    tokens, last_blank = _lay_out(sentence, chosen, language)
    if shape:
        shape(tokens)
    tokens = _contract(contracted(tokens, contractions) if contractions else tokens, inflector)
    units = sentence.units()
    find_quotes(tokens, language.writing.marks)
    if not any(unit.word.has(KEPT) for unit in units):  # The user has paired those.
        pair_brackets(tokens, units)
    punctuate(tokens, language.writing)
    if markup := markup_of(units):
        free_leading_marks(tokens)
        _adopt_orphans(tokens, units, markup)
        last_blank = place_spaces(tokens, last_blank)
    capitalise(tokens, units, language.writing.capitals)
    if markup:
        write_wrappings(tokens)
    return tokens, last_blank


def _lay_out(sentence: Sentence, chosen: list[list[Written]], language: Language) -> tuple[list[Token], str]:
    tokens: list[Token] = []
    blank = sentence.blanks[0]
    capitals = _capital_places(sentence.items)
    capital = False
    unused = language.unused_marks
    for number, said in enumerate(chosen):
        capital = capital or number in capitals
        written = [each for each in said if each.form.text and each.form.text not in unused]
        for place, (word, form, unit, item) in enumerate(written):
            if word.lemma == "," and place + 1 < len(written):  # It was inserted.
                opens_nothing = place + 2 == len(written) and _ends_clause(sentence.items, number)
                if not tokens or tokens[-1].word.tag in ("PUNCT", "CCONJ") or opens_nothing:
                    continue
            markup = unit.markup if unit else ()
            if markup and tokens and tokens[-1].source is unit:  # Its space goes before the first of its words.
                markup = tuple([entry for entry in markup if not is_space(entry)])
            joins = place > 0 and written[place - 1].item == item
            starts = capital and word.tag != "PUNCT"
            tokens.append(Token(blank, form.text, word, form.mark, starts, joins, markup, unit))
            blank, capital = " ", capital and word.tag == "PUNCT"
        following = sentence.blanks[number + 1]
        if written:
            blank = following
        elif following not in _PLAIN_BLANKS:  # A vanished word takes one plain space with it.
            following = following if tokens or blank else following.removeprefix(" ")
            blank = following if blank in (*_PLAIN_BLANKS, *_NO_BREAK_SPACES) else blank + following
        elif tokens and (number == len(chosen) - 1 if blank == " " else not blank and _ends_word(tokens[-1].word)):
            blank = following
    return tokens, blank


def _ends_clause(items: tuple[Item, ...], number: int) -> bool:
    return number + 1 == len(items) or items[number + 1].word.lemma in (".", "?", "!")


def _ends_word(word: Word) -> bool:
    return word.tag != "PUNCT" or closes(word)


def _adopt_orphans(tokens: list[Token], units: list[Unit], markup: Sequence[str]) -> None:
    """Markup whose words have all vanished goes to the next word that is written, else to the last."""
    orphans = set(markup).difference(*(token.markup for token in tokens))
    written = {id(token.source): token for token in reversed(tokens)}
    heir = tokens[-1] if tokens else None
    for unit in reversed(units):
        heir = written.get(id(unit), heir)
        if heir and (own := [entry for entry in unit.markup if entry in orphans]):
            heir.markup += tuple(own)
            orphans.difference_update(own)


def _with_particles(sentence: Sentence, chosen: list[list[Written]]) -> list[list[Written]]:
    """Each separated particle goes to the end of its verb's clause."""
    result = [list(written) for written in chosen]
    for clause in clauses([item.word for item in sentence.items]):
        for verb in [each for at in clause for each in chosen[at] if each.word.tag == "VERB"]:
            if particle := verb.word.feature(PARTICLE):
                last = next(at for at in reversed(clause) if sentence.items[at].word.tag != "PUNCT")
                result[last].append(Written(Word(particle, "PART"), Form(particle, 0.0, 0), verb.source))
    return result


def _capital_places(items: tuple[Item, ...]) -> set[int]:
    """The first item of each stretch between punctuation marks that began with a capital in the source."""
    places = set()
    start = 0
    first_stretch = None
    for number, item in enumerate(items):
        if item.word.tag in ("PUNCT", "SYM"):
            start = number + 1
            continue
        first_stretch = start if first_stretch is None else first_stretch
        if start != first_stretch and (items[start - 1].word.lemma in ",;-/)" or closes(items[start - 1].word)):
            continue
        for unit in units_of(item):
            if unit.surface.islower():
                continue
            # Later in the sentence, a noun's capital or one that the lemma has too is the word's own.
            positional = unit.word.lemma.islower() and unit.word.tag != "NOUN" and SHOUTED not in unit.markup
            if _may_open(unit.surface) if start == first_stretch else starts_with_capital(unit.surface) and positional:
                places.add(_with_opening_marks(items, start, start == first_stretch))
    return places


def _with_opening_marks(items: tuple[Item, ...], start: int, is_first: bool) -> int:
    """A phrase pair or a jump may say the stretch's first word in the place of such a mark."""
    while start and (before := items[start - 1].word).tag == "PUNCT" and (is_first or opens(before)):
        start -= 1
    return start


def _may_open(surface: str) -> bool:
    """A script with no capitals starts sentences too. A verb's negator stands first in its surface, wherever it was."""
    return any(starts_with_capital(each) if has_case(each) else each[0].isalpha() for each in surface.split())


def _contract(tokens: list[Token], inflector: Inflector) -> list[Token]:
    result: list[Token] = []
    for token in tokens:
        first = result[-1] if result else None
        if first and first.word.tag == "PUNCT" and len(result) > 1 and opens(first.word):  # as in `an "odd" word`
            joined = _joined(result[-2], token, inflector)
            result[-2].text = joined[0] if joined and joined[1] else result[-2].text
        elif first and token.blank == " " and (joined := _joined(first, token, inflector)):
            first.text, token.text = joined
            if not token.text:
                first.word, first.markup = token.word, tuple(dict.fromkeys(first.markup + token.markup))
                continue
        result.append(token)
    return result


def _joined(first: Token, second: Token, inflector: Inflector) -> tuple[str, str] | None:
    """What stands for two neighbouring words, if the language merges or respells them."""
    language = inflector.language
    if (feature := language.periphrases.get(first.text)) and second.word.tag in ("ADJ", "ADV"):
        form = inflector.attested_form(second.word, feature)
        return (form, "") if form else None
    if first.word.tag == second.word.tag == "NOUN" and second.joins and language.compound_links:
        # Where nouns have capitals, a word without one is no noun, whatever the dictionary says.
        is_mistagged = first.text.islower() and not first.mark and second.word.lemma.istitle()
        return None if is_mistagged else (_compound(first, second, inflector), "")
    for fused, apart in language.fused_words.items() if second.word.tag == "DET" else ():
        if apart == f"{first.text.lower()} {second.text}":
            return cased_like(first.text, fused), ""
    if first.mark or first.word.tag in ("PROPN", "X") or not (first.word.is_function or second.word.is_function):
        return None
    for start_of_next, replacement in language.contractions_of(first.text):
        if start_of_next.match(second.text):
            own, kept, _ = replacement.partition(" {}")
            return cased_like(first.text[0], own), second.text if kept else ""
    return None


def _compound(first: Token, second: Token, inflector: Inflector) -> str:
    """One word; with a hyphen if a part is foreign to the corpus."""
    if first.mark or second.mark or not first.text.isalpha():
        return f"{first.text}-{second.text}"
    stem, head = first.word.lemma, second.word.small
    link = inflector.compound_link(stem.lower(), head)
    return cased_like(first.text, stem) + link + second.text[:1].lower() + second.text[1:]
