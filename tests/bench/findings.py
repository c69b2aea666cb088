"""What the PRESEMT papers found, as claims that one way of running the stages beats another."""

from typing import NamedTuple

PLAIN = "--swapping off"


class Claim(NamedTuple):
    finding: str
    better: dict[str, str]  # flags by stage
    worse: dict[str, str]


class Topic(NamedTuple):
    title: str
    remark: str
    variants: list[dict[str, str]]
    claims: list[Claim]


def each(stage, flag, values):
    return [{stage: f"{flag} {value}"} for value in values.split()]


def templates(context):
    return {"ssel": f"--method templates --context {context} {PLAIN}"}


def grown(version, phraser):
    return {"pmg": f"--method {phraser}", "tord": f"--growth {version}"}


EXAMPLES, NONE = {"ssel": f"--method examples {PLAIN}"}, {"ssel": "--method none"}
TEM_S, TEM_B, CRF = each("pmg", "--method", "tem-s tem-b crf")
GALE_SHAPLEY, KUHN_MUNKRES = each("tord", "--match", "gale-shapley kuhn-munkres")

TOPICS = [
    Topic(
        "Phrasing",
        "The tables of `ssel` stay as they were learned with the default phraser.",
        [TEM_S, TEM_B, CRF],
        [
            Claim("`tem-s` beats `crf` (augmentation paper).", TEM_S, CRF),
            Claim("`tem-s` beats `tem-b` (realignment paper, as PMG-s and PMG-b).", TEM_S, TEM_B),
        ],
    ),
    Topic(
        "Structure",
        "The papers have no swaps, so their claims are tested without.",
        [
            *each("ssel", "--method templates --context", "nc c0 c1 c2"),
            *each("ssel", "--method templates --coverage", "lrlm optimal"),
            *each("ssel", "--method", "examples patterns both"),
            *map(templates, ("nc", "c0", "c1", "c2")),
            EXAMPLES,
            NONE,
        ],
        [
            Claim("Templates beat examples by 1.1% to 1.6% of BLEU, not significantly.", templates("nc"), EXAMPLES),
            Claim("Templates beat no realignment by 0.5% of BLEU.", templates("nc"), NONE),
            Claim("Context `nc` is best, and significantly better than `c2`.", templates("nc"), templates("c2")),
        ],
    ),
    Topic(
        "Disambiguation",
        "The report on equivalent selection describes vectors and the map, but does not score them.",
        [*each("tdis", "--method", "ngram vectors som"), *each("tdis", "--tags", "off on")],
        [
            Claim(
                "A tag model adds nothing to the lemma trigrams. The claim tested is that it does.",
                {"tdis": "--tags on"},
                {"tdis": "--tags off"},
            )
        ],
    ),
    Topic(
        "Phrase matching",
        "The report allows either order of the two stages, and scores neither that nor the similarity of Appendix I.",
        [
            GALE_SHAPLEY,
            KUHN_MUNKRES,
            *each("tord", "--similarity", "words neighbours"),
            *each("tord", "--choice", "vote best"),
            {"first": "tord"},
        ],
        [Claim("Kuhn-Munkres is expected to be more accurate, but was not measured.", KUHN_MUNKRES, GALE_SHAPLEY)],
    ),
    Topic(
        "Growing the phrase index",
        "`corpus` takes the types that pass the two thresholds and condition (ii) in our corpus.",
        each("tord", "--growth", "V0 V1 V2 V3 V4 corpus"),
        [
            Claim("V4 beats V0 with `tem-s`, not significantly.", grown("V4", "tem-s"), grown("V0", "tem-s")),
            Claim("V4 beats V0 with `tem-b`, significantly.", grown("V4", "tem-b"), grown("V0", "tem-b")),
            Claim("V4 beats V0 with `crf`, significantly.", grown("V4", "crf"), grown("V0", "crf")),
        ],
    ),
]
