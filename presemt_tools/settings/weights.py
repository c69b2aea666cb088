"""The weights of the log-linear score. Each stage scales its own evidence; `presemt tune` sets them all."""

import math
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from presemt_tools.errors import PresemtError
from presemt_tools.files.config import Config
from presemt_tools.settings.methods import Methods


class Weights(NamedTuple):
    """The surface language model, in log10, has the fixed weight 1."""

    # ssel
    sense: float = 1.29
    cognate: float = 0.09
    frequency: float = 0.39
    learned_sense: float = 1.28
    function_word: float = 1.12
    deletion: float = 0.34
    inflection: float = 1.62
    insertion: float = 1.62
    restored: float = 0.51
    restored_subject: float = 1.38
    subject_bonus: float = 0.57
    late_subject: float = 1.42
    late_subject_sign: float = 0.76
    antecedent: float = 3.0
    meaning: float = 3.0
    analysis: float = 0.67
    analysis_change: float = 0.0
    auxiliary: float = 0.94
    order: float = 0.72
    order_bonus: float = 0.52
    multiword: float = 0.24
    name: float = 2.4
    unlisted: float = 2.4
    common_noun: float = 0.5
    phrase_order: float = 0.62
    phrase_move: float = 0.26
    late_object: float = 0.5
    late_adverb: float = 1.0
    construction_forward: float = 2.26
    construction_backward: float = 0.18
    construction_forward_words: float = 0.0
    construction_backward_words: float = 0.0
    construction_rarity: float = 0.3
    construction_written: float = -0.23
    construction_lemmas: float = -0.51
    construction_variable: float = -0.52
    construction_paradigm: float = -0.08
    construction_single: float = 0.41
    construction_target: float = -0.57
    construction_word: float = 0.21
    construction_content: float = 0.0
    construction_changed: float = 0.0
    construction_tense: float = 0.17
    construction_added: float = 0.39
    construction_invented: float = 0.54
    construction_dropped: float = 0.59
    construction_dangling: float = 0.4
    construction_lost: float = 0.6
    construction_subject: float = 0.32
    construction_doubt: float = 1.52
    construction_unknown: float = 0.83
    construction_corrected: float = 0.5
    construction_idiom: float = 9.0
    example_type: float = 0.4
    example_tag: float = 0.2
    example_case: float = 0.4
    example_threshold: float = 0.75
    pattern_word: float = 0.4
    # tdis
    heads: float = 0.06
    lemmas: float = 0.55
    relation_modifier: float = 0.46
    relation_adverb: float = 0.33
    relation_before: float = 0.2
    relation_after: float = 0.4
    relation_takes: float = 0.42
    relation_under: float = 0.05
    relation_oblique: float = 0.0
    vectors: float = 1.0
    som: float = 0.5
    tags: float = 0.1
    # tord
    corpus_order: float = 0.15
    corpus_place: float = 0.25
    corpus_novelty: float = 0.69
    corpus_article: float = 1.56
    corpus_compound: float = 0.66
    corpus_function_word: float = 0.56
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
    sentence_model: float = -3.1
    sentence_context: float = 0.42
    sentence_words: float = -0.47
    word_bonus: float = 0.38
    unseen_word: float = 5.75
    unseen_name: float = 3.96
    form: float = 1.4
    agreement: float = 2.2
    subject: float = 0.43
    frame: float = 0.79


# Weights that may be a reward as well as a cost.
SIGNED = frozenset(
    {
        "deletion",
        "multiword",
        "order_bonus",
        "name",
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
    unused = tuple(prefix for prefix, holds in conditions.items() if not holds)
    return [name for name in Weights._fields if not name.startswith(unused)]


def parse_weights(settings: Mapping[str, str], path: Path) -> Weights:
    values = {}
    for name, text in settings.items():
        if name not in Weights._fields:
            raise PresemtError(f"{path}: no weight is called `{name}`; there are {', '.join(Weights._fields)}")
        try:
            values[name] = float(text)
        except ValueError:
            values[name] = math.nan
        if not math.isfinite(values[name]):
            raise PresemtError(f"{path}: the weight `{name} = {text}` is not a number; write it like 0.5")
    return Weights(**values)


def read_weights(path: Path) -> Weights:
    """The [weights] section of a file, which may be a whole recipe."""
    return parse_weights(Config(path).section("weights"), path)


def format_weights(weights: Weights, in_use: Collection[str] = Weights._fields) -> str:
    """Of the weights that are not in use, only those that were changed are written."""
    return "[weights]\n" + "".join(
        f"{name} = {value:g}\n"
        for name, value, default in zip(Weights._fields, weights, Weights(), strict=True)
        if name in in_use or value != default
    )
