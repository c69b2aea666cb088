"""Writing the chosen marks and digits as the target language does, with its own spaces around them.

The feature `Join` says which side of a mark touched its neighbour where it was seen.
It decides where the language has no habit of its own.
"""

import re
import unicodedata
from itertools import accumulate, islice, pairwise

from presemt_tools.core.stream.markup import is_space
from presemt_tools.core.stream.model import Word
from presemt_tools.core.writing.marks import DOUBLE_QUOTES, INNER, QUOTES, Marks
from presemt_tools.core.writing.model import Writing
from presemt_tools.core.writing.scripts import is_unspaced
from presemt_tools.core.writing.signs import with_digits
from presemt_tools.tgen.layout import Token

_PLAIN = ("", " ", "\xa0", "\u202f", "\u2009")
_LEFT, _RIGHT = ("Left", "Both"), ("Right", "Both")


def opens(word: Word) -> bool:
    """A quotation."""
    return word.has("PunctSide=Ini") and word.has("PunctType=Quot")


def closes(word: Word) -> bool:
    return word.has("PunctSide=Fin") and word.has("PunctType=Quot")


def quotation_mark(is_opening: bool, sign: str = '"') -> Word:
    return Word(sign, "PUNCT", (f"PunctSide={'Ini' if is_opening else 'Fin'}", "PunctType=Quot"))


def punctuate(tokens: list[Token], writing: Writing) -> None:
    marks = writing.marks
    if any(token.text and token.word.tag != "PUNCT" for token in tokens):
        _drop_strays(tokens, marks)
    for token in tokens:
        _spell(token, writing)
    _nest_quotes(tokens, marks)
    _add_opener(tokens, marks)
    if tokens and not writing.has_spaces and tokens[0].blank == " " and is_unspaced(tokens[0].text[:1]):
        tokens[0].blank = ""
    for previous, token in pairwise(token for token in tokens if token.text or token.word.lemma):
        are_words = writing.has_spaces and token.text.isalpha() and previous.text.isalpha()
        if token.blank in _PLAIN and not (are_words and token.blank == " "):
            token.blank = _space(previous, token, writing)
    _settle_clashes(tokens, marks)


def find_quotes(tokens: list[Token], marks: Marks) -> None:
    """Those that were translated as words."""
    is_open = False
    for token in tokens:
        word = token.word
        if token.text.isalpha():
            continue
        if word.lemma in DOUBLE_QUOTES and not word.feature("PunctSide"):
            if word.feature("Join") in ("Left", "Right"):
                is_open = word.has("Join=Right")
            else:
                is_open = (
                    marks.quotes.index(word.lemma) % 2 == 0 if marks.quotes.count(word.lemma) == 1 else not is_open
                )
            token.word = quotation_mark(is_open, word.lemma)
        elif opens(word) or closes(word):
            is_open = opens(word)


def free_leading_marks(tokens: list[Token]) -> None:
    """A mark that a word's translation starts with, but that touches the word before, is outside its markup."""
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        is_first = before.source is not token.source and token.source is after.source
        if is_first and token.word.feature("Join") in _LEFT and token.source and token.source.surface.isalpha():
            token.markup = tuple(entry for entry in token.markup if entry in before.markup or is_space(entry))


def erase(tokens: list[Token], at: int) -> None:
    """A mark. It keeps its place, for the markup that it may carry."""
    token = tokens[at]
    following = next((each for each in islice(tokens, at + 1, None) if each.text), None)
    is_first = not any(each.text for each in islice(tokens, at))
    if following and (is_first or token.word.has("Join=Right") or opens(token.word)):
        following.blank = token.blank if following.blank in ("", " ") else following.blank
        following.capital = following.capital or token.capital
    token.text, token.word, token.blank = "", Word("", "PUNCT"), token.blank.strip(" ")


def _drop_strays(tokens: list[Token], marks: Marks) -> None:
    """Phrase pairs bring their marks along, and words are dropped, so some marks are left with no word to follow."""
    last = None
    for at, token in enumerate(tokens):
        trails = not token.text.isalpha() and token.word.feature("Join") in _LEFT and token.text not in QUOTES
        if trails and unicodedata.category(token.text[:1] or " ") == "Po":
            own, before = marks.common(token.text), "" if last is None else marks.common(tokens[last].text)
            if last is None or before == own or (own == "," and before in set(INNER)):
                erase(tokens, at)
            elif before in set(INNER) and own in (*INNER, "."):
                erase(tokens, last)
        last = at if token.text else last


def _spell(token: Token, writing: Writing) -> None:
    word = token.word
    if word.tag == "PUNCT":
        # A Greek `;` from a phrase pair is no semicolon.
        is_own = token.text in writing.marks.own and not (token.source and token.source.surface == token.text)
        token.text = token.text if is_own else writing.marks.written.get(token.text, token.text)
    elif word.tag == "NUM" and token.source and not writing.decimal_mark:
        token.text = _as_in(token.source.surface, word.lemma) or token.text
    elif word.tag not in ("X", "PROPN", "SYM", "NUM") and not token.mark:
        token.text = token.text.translate(writing.usual) if writing.usual else token.text
    if writing.zero and (word.tag != "X" or word.feature("Join")) and not any(map(str.isalpha, token.text)):
        token.text = with_digits(token.text, writing.zero)


def _as_in(surface: str, amount: str) -> str:
    """With no sign of how the language writes amounts, the source's marks are as good as any.

    The surface may have other words too, if it is a phrase pair's.
    """
    parts = re.split("[_.]", amount)
    if len(parts) == 1 or not all(parts):
        return ""
    found = re.search(r"(?<!\d){}(?!\d)".format(r"[\s.,]".join(map(re.escape, parts))), with_digits(surface))
    return found[0] if found else ""


def _nest_quotes(tokens: list[Token], marks: Marks) -> None:
    quotes = [token for token in tokens if token.word.has("PunctType=Quot") and token.word.feature("PunctSide")]
    depths = list(accumulate((1 if opens(token.word) else -1 for token in quotes), initial=0))
    earlier = -min(depths)  # opened in a sentence before this one
    for token, around in zip(quotes, pairwise(depths), strict=True):
        token.text = marks.quote(earlier + min(around), closes(token.word)) or token.text


def _add_opener(tokens: list[Token], marks: Marks) -> None:
    """As the `¿` of a question. It goes after the last quotation mark or colon, where the question starts."""
    if not marks.openers:
        return
    texts = [token.text for token in tokens]
    for end, opener in marks.openers.items():
        if end in texts and opener not in texts:
            before = list(enumerate(tokens[: texts.index(end)], 1))
            at = max((at for at, token in before if opens(token.word) or token.text == ":"), default=0)
            first = tokens[at]
            tokens.insert(at, Token(first.blank, opener, Word(opener, "PUNCT"), "", False, False, (), None))
            first.blank = ""
            return


def _space(previous: Token, token: Token, writing: Writing) -> str:
    marks, blank = writing.marks, token.blank
    if opens(previous.word):
        return marks.space_after.get(previous.text, "")
    if closes(token.word):
        return marks.space_before.get(token.text, "")
    is_apart = previous.text in marks.space_after and not previous.word.has("Join=Both")
    if previous.text in marks.no_space_after or (previous.word.feature("Join") in _RIGHT and not is_apart):
        return ""
    follows_word = previous.word.tag != "PUNCT" or closes(previous.word) or previous.text in ")]%"
    if not opens(token.word):
        is_loose = token.text in marks.space_before and not token.word.has("Join=Both")
        if token.text in marks.no_space_before or (token.word.lemma in marks.no_space_before and not is_loose):
            return "" if follows_word or token.word.feature("Join") in _LEFT else blank
        if is_loose and follows_word:
            return marks.space_before[token.text]
        if token.word.feature("Join") in _LEFT:
            return ""
    if previous.text in marks.space_after and not closes(previous.word) and token.word.tag != "PUNCT":
        return marks.space_after[previous.text]
    edges = previous.text[-1:], token.text[:1]
    if not writing.has_spaces and any(map(is_unspaced, edges)):
        return " " * (writing.parts_scripts and any(each.isalnum() and not is_unspaced(each) for each in edges))
    return blank


def _settle_clashes(tokens: list[Token], marks: Marks) -> None:
    """Which of a closing quotation mark and the mark beside it comes first, and whether that is needed."""
    for at, (previous, token) in enumerate(pairwise(tokens)):
        if token.text.isalpha():
            continue
        if closes(previous.word) and token.text in marks.inside_quotes and not token.blank:
            start = at
            while start and closes(tokens[start - 1].word):
                start -= 1
            mark = "" if start and tokens[start - 1].text in ("?", "!", token.text) else token.text
            tokens[start].text, token.text = mark + tokens[start].blank + tokens[start].text, ""
            tokens[start].blank = ""
        elif closes(token.word) and previous.text == "," and "," not in marks.inside_quotes:
            previous.text, previous.blank, token.text, token.blank = token.text, token.blank, ",", ""
        elif token.text == "." and previous.text.endswith(".") and previous.word.tag != "PUNCT" and not token.blank:
            token.text = ""  # An abbreviation's full stop also ends the sentence.
