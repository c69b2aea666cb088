"""The weights of the log-linear score. Each stage scales its own evidence; `presemt tune` sets them all."""

from collections.abc import Collection, Iterable, Mapping
from operator import mul
from typing import NamedTuple

from presemt_tools.core.settings.methods import Methods

# What an edge is scored by: the value of each of its features, under the name of that feature's weight.
Features = Mapping[str, float]


class Weights(NamedTuple):
    """The surface language model, in log10, has the fixed weight 1."""

    # ssel
    sense: float = 1.71
    cognate: float = 0.45
    frequency: float = -0.07
    learned_sense: float = 1.18
    function_word: float = 1.24
    deletion: float = 0.46
    lost_link: float = 0.4
    inflection: float = 1.49
    insertion: float = 1.28
    restored: float = 0.63
    inner_article: float = 1.5
    restored_subject: float = 1.35
    subject_bonus: float = 0.45
    infinitive_subject: float = 1.5
    late_subject: float = 1.51
    late_subject_sign: float = 0.76
    antecedent: float = 3.0
    meaning: float = 3.0
    analysis: float = 0.71
    analysis_change: float = 0.17
    analysis_loss: float = 1.2
    analysis_tense: float = 0.8
    auxiliary: float = 0.94
    order: float = 0.74
    order_bonus: float = 0.68
    multiword: float = 0.36
    name: float = 2.4
    name_part: float = -0.8
    unlisted: float = 2.4
    common_noun: float = 0.5
    phrase_order: float = 0.74
    phrase_move: float = 0.16
    phrase_return: float = 0.0
    late_object: float = 0.5
    late_adverb: float = 1.06
    construction_forward: float = 1.96
    construction_backward: float = 0.2
    construction_forward_words: float = 0.05
    construction_backward_words: float = 0.01
    construction_rarity: float = 0.3
    construction_written: float = -0.1
    construction_lemmas: float = -0.71
    construction_variable: float = -0.4
    construction_paradigm: float = -0.33
    construction_single: float = 0.33
    construction_target: float = -0.67
    construction_word: float = 0.2
    construction_content: float = 0.02
    construction_changed: float = 0.02
    construction_tense: float = 0.35
    construction_added: float = 0.33
    construction_invented: float = 0.6
    construction_dropped: float = 0.63
    construction_dangling: float = 0.36
    construction_stranded: float = 0.5
    construction_edge: float = 0.4
    construction_lost: float = 0.62
    construction_subject: float = 0.32
    construction_doubt: float = 1.74
    construction_unknown: float = 0.87
    construction_corrected: float = 0.5
    construction_idiom: float = 9.0
    example_type: float = 0.4
    example_tag: float = 0.2
    example_case: float = 0.4
    example_threshold: float = 0.75
    pattern_word: float = 0.4
    # ssel's phrase pairs
    pair_forward: float = 0.48
    pair_backward: float = 0.19
    pair_forward_words: float = 0.28
    pair_backward_words: float = 0.19
    pair_lost: float = 0.25
    pair_added: float = 0.7
    pair_rarity: float = 0.4
    pair_edge: float = -0.36
    pair_joined: float = -0.33
    pair_capitals: float = 0.5
    pair_fragment: float = 1.0
    pair_of_name: float = 0.7
    pair_letters: float = -0.2
    pair_recent: float = 0.3
    pair_word: float = 0.0
    pair_unit: float = 0.0
    pair_doubt: float = 0.0
    pair_unknown: float = 0.0
    borrowed: float = 0.84
    borrowed_distance: float = 2.92
    borrowed_lemma: float = 0.49
    copy: float = 0.67
    copy_name: float = -1.71
    copy_word: float = 0.35
    loan: float = 0.9
    loan_name: float = -1.8
    loan_word: float = 0.65
    drop: float = 2.1
    drop_word: float = 1.95
    jump: float = 0.25
    jump_count: float = -0.15
    jump_length: float = 0.03
    polarity: float = 6.0
    # tdis
    heads: float = 0.23
    lemmas: float = 0.4
    relation_modifier: float = 0.63
    relation_adverb: float = 0.12
    relation_before: float = 0.38
    relation_after: float = 0.56
    relation_takes: float = 0.46
    relation_under: float = 0.11
    relation_oblique: float = 0.15
    relation_owner: float = 0.7
    relation_relative: float = 0.5
    vectors: float = 1.0
    som: float = 0.5
    tags: float = 0.1
    # tord
    corpus_order: float = 0.07
    corpus_novelty: float = 0.91
    corpus_article: float = 1.68
    corpus_compound: float = 0.49
    corpus_function_word: float = 0.46
    corpus_singular: float = -0.3
    link_marked: float = -0.5
    link_bare: float = -0.2
    link_name: float = -0.5
    link_title: float = 1.0
    link_article: float = 0.3
    link_size: float = 0.5
    link_dependant: float = 0.5
    link_head: float = 0.5
    proposal: float = 1.05
    proposal_linked: float = 1.05
    composites: float = 0.3
    type_before: float = 0.5
    type_after: float = 0.5
    head_before: float = 1.0
    head_here: float = 2.0
    head_after: float = 1.0
    tag_before: float = 0.3
    tag_here: float = 0.3
    tag_after: float = 0.3
    features_before: float = 0.2
    features_here: float = 2.0
    features_after: float = 0.2
    candidates_before: float = 0.2
    candidates_here: float = 0.2
    candidates_after: float = 0.2
    # tgen
    surface: float = 1.0
    classes: float = 0.2
    pieces: float = 0.5
    joint_word: float = 0.4
    joint_jump: float = 0.52
    joined_numbers: float = 12.0
    sentence_model: float = -3.34
    sentence_context: float = 0.59
    sentence_words: float = -0.16
    word_bonus: float = 0.49
    unseen_word: float = 5.79
    unseen_name: float = 3.96
    form: float = 1.2
    agreement: float = 2.07
    frame: float = 0.82

    def cost(self, features: Features) -> float:
        cost: float = sum(map(mul, map(self.__getattribute__, features), features.values()))
        return cost


_OF_PAIRS = ("pair_", "borrowed", "copy", "loan", "drop", "jump", "proposal", "join", "classes")
# Overlap with held-out references cannot set these: they keep a draft faithful, or prefer what was just corrected.
UNTUNED = ("polarity", "joined_numbers", "pair_lost", "pair_added", "pair_of_name", "pair_capitals", "pair_recent")
_OF_MODELS = ("surface", "pieces", "sentence_", "word_bonus", "unseen_")
_WITHOUT_LEMMAS = {
    "pair_forward": 0.58,
    "pair_backward": 0.26,
    "pair_forward_words": 0.21,
    "pair_backward_words": 0.17,
    "pair_rarity": 0.55,
    "pair_edge": -0.52,
    "pair_joined": -0.76,
    "pair_letters": -0.15,
    "pair_recent": 0.5,
    "borrowed": 1.2,
    "borrowed_distance": 4.1,
    "borrowed_lemma": 0.65,
    "polarity": 12.0,
    "copy": 1.0,
    "copy_name": -1.45,
    "copy_word": 0.55,
    "classes": 0.42,
    "sentence_model": 2.0,
    "sentence_context": -0.35,
    "sentence_words": 0.38,
    "word_bonus": 1.1,
    "unseen_word": 2.8,
    "unseen_name": 2.3,
}
_IN_PIECES = {"surface": 0.6, "pieces": 0.45, "pair_letters": -0.29, "word_bonus": 0.1, "unseen_word": 1.9}
_BESIDE_LEMMAS: dict[str, float] = {
    "word_bonus": 1.2,
    "pair_word": -1.5,
    "pair_doubt": 0.8,
    "pair_unknown": 1.0,
    "pair_letters": 0.0,
    "sentence_model": -1.5,
    "sentence_context": 0.2,
}
# Weights that may be a reward as well as a cost.
SIGNED = frozenset(
    {
        "deletion",
        *("pair_rarity", "pair_edge", "pair_joined", "pair_letters", "pair_word", "pair_unit"),
        *("borrowed", "borrowed_lemma", "copy_name", "copy_word", "loan_name", "loan_word", "drop_word"),
        *("proposal", "jump_count", "jump_length"),
        *("unseen_word", "unseen_name", "sentence_context"),
        "multiword",
        "order_bonus",
        "name",
        "name_part",
        "frequency",
        "unlisted",
        "common_noun",
        "restored",
        "learned_sense",
        "subject_bonus",
        "late_subject",
        "late_object",
        "late_adverb",
        "auxiliary",
        "phrase_move",
        "phrase_return",
        "corpus_singular",
        "link_marked",
        "link_bare",
        "link_name",
        "link_article",
        "sentence_words",
        "sentence_model",
    }
    | {
        f"construction_{name}"
        for name in (
            "rarity",
            "written",
            "lemmas",
            "variable",
            "paradigm",
            "single",
            "target",
            "word",
            "content",
        )
    }
)


def default_weights(methods: Methods) -> Weights:
    changes = {} if methods.edges == "lemmas" else _BESIDE_LEMMAS if methods.has_lemmas else _WITHOUT_LEMMAS
    return Weights()._replace(**changes | (_IN_PIECES if methods.pieces == "on" else {}))


def is_for_pairs(names: Iterable[str]) -> bool:
    """Whether these weights were set for a pair that has phrase pairs."""
    return any(name.startswith(_OF_PAIRS) for name in names)


def methods_implied(names: Collection[str]) -> dict[str, str]:
    """Those under which tuning sets these weights."""
    if "sense" in names or "jump" not in names:
        return {"edges": "both" if is_for_pairs(names) else "lemmas"}
    return {"edges": "pairs", "pieces": "on" if "pieces" in names else "off"}


def weights_in_use(methods: Methods) -> list[str]:
    """The names of the weights that have a say under these methods, and that tuning may set."""
    conditions = {
        "example_": methods.structure == "examples",
        "pattern_": methods.uses_patterns,
        "heads": methods.disambiguation == "ngram",
        "lemmas": methods.disambiguation == "ngram",
        "vectors": methods.disambiguation == "vectors",
        "som": methods.disambiguation == "som",
        "tags": methods.tags == "on",
        "composites": methods.growth != "V0",
    } | dict.fromkeys(("type_", "head_", "tag_", "features_", "candidates_"), methods.similarity == "neighbours")
    # A score of overlap with one reference cannot tell what it costs to say something else.
    conditions |= dict.fromkeys(("meaning", "antecedent", "construction_corrected", "construction_idiom"), False)
    conditions |= dict.fromkeys(_OF_PAIRS, methods.has_pairs) | dict.fromkeys(UNTUNED, False)
    conditions |= dict.fromkeys(("pair_word", "pair_unit", "pair_doubt", "pair_unknown"), methods.edges == "both")
    conditions |= dict.fromkeys(("pieces", "surface", "pair_fragment"), methods.pieces == "on")
    conditions |= dict.fromkeys(("loan", "drop", "jump", "proposal", "joint"), methods.edges == "pairs")
    unused = tuple(prefix for prefix, holds in conditions.items() if not holds)
    names = [name for name in Weights._fields if not name.startswith(unused)]
    return names if methods.has_lemmas else [name for name in names if name.startswith(_OF_PAIRS + _OF_MODELS)]
