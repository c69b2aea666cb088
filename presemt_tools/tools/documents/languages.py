"""What documents need to know of a pair's languages."""

from presemt_tools.core.documents.document import Languages
from presemt_tools.core.settings.language_tags import short_tag
from presemt_tools.pair.built import BuiltPair
from presemt_tools.pair.layout import read_manifest
from presemt_tools.pmg.analysis.settings import SETTINGS_FILE, TextSettings


def codes_of(pair: BuiltPair) -> Languages:
    manifest = read_manifest(pair.folder)
    return manifest["source"], manifest["target"]


def tags_of(pair: BuiltPair) -> Languages:
    """As documents name them."""
    source, target = map(short_tag, codes_of(pair))
    return source, target


def abbreviations_of(pair: BuiltPair) -> set[str]:
    """Of the source language. Each part of one that has several counts, since a space may stand between them."""
    listed = TextSettings(pair.path("tagger") / SETTINGS_FILE).abbreviations
    return {part for each in listed for part in (each.replace("_", ""), *each.split("_"))}
