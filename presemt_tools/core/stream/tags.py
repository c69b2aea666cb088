"""Classes of Universal Dependencies parts of speech, and the phrase types. They hold for every language."""

NOMINAL = frozenset({"NOUN", "PROPN"})
VERBAL = frozenset({"VERB", "AUX"})
CONTENT = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM", "INTJ", "X", "SYM"})
FUNCTION = frozenset({"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"})
CONNECTING = frozenset({"ADP", "SCONJ", "CCONJ", "PART"})
ALL = CONTENT | FUNCTION | {"PUNCT"}

NEGATION = "Polarity=Neg"
# A target word that tgen is still to put a negator with.
NEGATED = "Denied=Yes"
# A name whose affixes are words of their own, so that its lemma is all there is to copy.
NAME_STEM = "Stem=Yes"
# Text from the memory: a whole translation, and what stays of a similar sentence's.
RECALLED, KEPT = "Origin=Memory", "Origin=Similar"
POSSESSIVE = "Poss=Yes"
# A number that counts nothing, like that of a version.
LABEL = ("NumForm=Digit",)
ORDINAL = ("NumForm=Digit", "NumType=Ord")

# For each phrase type, the tags that can head it, best first.
HEAD_TAGS = {
    "PC": ("NOUN", "PROPN", "PRON", "NUM", "X", "SYM", "ADJ", "DET"),
    "VC": ("VERB", "AUX"),
    "ADJC": ("ADJ", "VERB"),
    "ADVC": ("ADV",),
}


def family(tag: str) -> str:
    """The tag under which a word inflects: an auxiliary has the forms of a verb."""
    return "VERB" if tag == "AUX" else tag
