"""What the PRESEMT papers found, as claims that one way of running the stages beats another."""

from typing import NamedTuple

# The papers have no swaps, so their claims are tested without.
PLAIN = "--swapping off"


class Claim(NamedTuple):
    finding: str
    better: dict[str, str]  # flags by stage
    worse: dict[str, str]


def each(stage, flag, values):
    return [{stage: f"{flag} {value}"} for value in values.split()]


def templates(context):
    return {"ssel": f"--method templates --context {context} {PLAIN}"}


def grown(version, phraser):
    return {"pmg": f"--method {phraser}", "tord": f"--growth {version}"}


EXAMPLES, NONE = {"ssel": f"--method examples {PLAIN}"}, {"ssel": "--method none"}
TEM_S, TEM_B, CRF = each("pmg", "--method", "tem-s tem-b crf")
GALE_SHAPLEY, KUHN_MUNKRES = each("tord", "--match", "gale-shapley kuhn-munkres")

VARIANTS = [
    TEM_S,
    TEM_B,
    CRF,
    *each("ssel", "--method templates --context", "nc c0 c1 c2"),
    *each("ssel", "--method templates --coverage", "lrlm optimal"),
    *each("ssel", "--method", "examples patterns both none"),
    *each("tdis", "--method", "ngram vectors som"),
    *each("tdis", "--tags", "off on"),
    GALE_SHAPLEY,
    KUHN_MUNKRES,
    *each("tord", "--similarity", "words neighbours"),
    *each("tord", "--choice", "vote best"),
    {"first": "tord"},
    *each("tord", "--growth", "V0 V1 V2 V3 V4 corpus"),
]
CLAIMS = [
    Claim("`tem-s` beats `crf` (augmentation paper).", TEM_S, CRF),
    Claim("`tem-s` beats `tem-b` (realignment paper, as PMG-s and PMG-b).", TEM_S, TEM_B),
    Claim("Templates beat examples by 1.1% to 1.6% of BLEU, not significantly.", templates("nc"), EXAMPLES),
    Claim("Templates beat no realignment by 0.5% of BLEU.", templates("nc"), NONE),
    Claim("Context `nc` is best, and significantly better than `c2`.", templates("nc"), templates("c2")),
    Claim(
        "A tag model adds nothing to the lemma trigrams. The claim tested is that it does.",
        {"tdis": "--tags on"},
        {"tdis": "--tags off"},
    ),
    Claim("Kuhn-Munkres is expected to be more accurate, but was not measured.", KUHN_MUNKRES, GALE_SHAPLEY),
    Claim("V4 beats V0 with `tem-s`, not significantly.", grown("V4", "tem-s"), grown("V0", "tem-s")),
    Claim("V4 beats V0 with `tem-b`, significantly.", grown("V4", "tem-b"), grown("V0", "tem-b")),
    Claim("V4 beats V0 with `crf`, significantly.", grown("V4", "crf"), grown("V0", "crf")),
]
