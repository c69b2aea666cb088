"""What documents need to know of a pair's languages."""

from presemt_tools.core.documents.document import Document, Languages
from presemt_tools.core.documents.sentences import SentenceCutter
from presemt_tools.core.settings.language_tags import is_language, known, short_tag
from presemt_tools.core.writing.model import Writing
from presemt_tools.pair.built import BuiltPair
from presemt_tools.pair.layout import read_manifest


def codes_of(pair: BuiltPair) -> Languages:
    manifest = read_manifest(pair.folder)
    return manifest["source"], manifest["target"]


def tags_of(pair: BuiltPair) -> Languages:
    """The pair's languages as documents name them, such as `en`."""
    source, target = map(short_tag, codes_of(pair))
    return source, target


def language_warnings(document: Document, tags: Languages) -> list[str]:
    return [
        f"its {side} language is {named}, but the pair's is {own}"
        for side, named, own in zip(("source", "target"), document.languages, tags, strict=True)
        if known(named) and not is_language(named, own)
    ]


def source_cutter(pair: BuiltPair) -> SentenceCutter:
    return SentenceCutter(Writing.load(pair.path("tagger")))
