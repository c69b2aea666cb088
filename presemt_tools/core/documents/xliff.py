"""XLIFF 1.2 and 2. A draft's state says that it needs review, and a unit that is not to be translated is left out."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from xml.sax.saxutils import escape

from presemt_tools.core.documents.codes import untagged
from presemt_tools.core.documents.document import Document, Edit, Languages, Translation, edited
from presemt_tools.core.documents.messages import add_message
from presemt_tools.core.documents.segments import Builder, Segment
from presemt_tools.core.files.xmlfile import Element, local_name, parse_xml, text_of

_MARKUP = re.compile(
    r"""<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<!(?:"[^"]*"|'[^']*'|[^>\["'])*|(?P<tag><(?:"[^"]*"|'[^']*'|[^>"'])*>)""",
    re.DOTALL,
)
_FINISHED = ("translated", "final", "signed-off", "reviewed")
_UNTRANSLATED = ("new", "needs-translation", "initial")
# The attributes of a draft and of a confirmed translation: on the target in XLIFF 1.2, and on the segment in XLIFF 2.
_STATES_1 = (
    {"state": "needs-review-translation", "state-qualifier": "mt-suggestion"},
    {"state": "translated", "state-qualifier": ""},
)
_STATES_2 = ({"state": "initial", "subState": "presemt:draft"}, {"state": "translated", "subState": ""})


class _Place(NamedTuple):
    """The offsets of an element and its content in the text."""

    start: int
    content_start: int
    content_end: int
    end: int


class _Unit(NamedTuple):
    """A trans-unit, or a segment of XLIFF 2."""

    element: Element
    source: Element
    target: Element | None
    parts: dict[Segment, Element]  # the source, or each of its marked segments


class Xliff(Document):
    is_bilingual = True
    declaration = re.compile(r"""\A<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)""")

    def read(self) -> Iterator[Segment]:
        self._root = root = parse_xml(self.text.encode(), self.name, "utf-8")
        self._places = dict(zip(root.iter(), _places(self.text), strict=True))
        if local_name(root) != "xliff":
            raise self.fault(self._places[root].start, f"<{local_name(root)}> is not XLIFF; name its --format")
        self._is_2 = not root.get("version", "1").startswith("1")
        file = next(root.iterfind("{*}file"), root)
        self.languages = (
            root.get("srcLang") or file.get("source-language", ""),
            root.get("trgLang") or file.get("target-language", ""),
        )
        self._units = []
        for element in root.iter("{*}segment" if self._is_2 else "{*}trans-unit"):
            if _is_translatable(element):
                self._units.append(self._unit(element))
                yield from self._units[-1].parts

    def _unit(self, element: Element) -> _Unit:
        source, segmented, target = (element.find(f"{{*}}{name}") for name in ("source", "seg-source", "target"))
        if source is None:
            raise self.fault(self._places[element].start, f"this <{local_name(element)}> has no <source>; add one")
        marked, given = _marked_segments(segmented), _marked_segments(target)
        if marked and (target is None or not text_of(target).strip() or given.keys() == marked.keys()):
            source, sides = segmented, [(part, given.get(key)) for key, part in marked.items()]
        else:
            sides = [(source, target)]
        holder = element if self._is_2 or target is None else target
        state, is_approved = holder.get("state", ""), element.get("approved") == "yes"
        is_draft = state in _UNTRANSLATED or state.startswith("needs-") or "mt" in _qualifier(holder).split("-")
        is_finished = is_approved or state in _FINISHED or not is_draft
        owner = element.getparent() if self._is_2 else element
        note = " · ".join(" ".join(text_of(each).split()) for each in owner.iter("{*}note"))
        parts = {}
        for part, translation in sides:
            segment = self._built(part).segment(self._places[part][1:3], note)
            text = self._built(translation).translation_of(segment) if translation is not None else ""
            # Some tools fill a new target with a copy of its source.
            is_empty = not untagged(text) or (state in _UNTRANSLATED and text == segment.text)
            if not is_empty or is_approved or state in ("final", "signed-off"):
                segment.target, segment.is_finished = text, is_finished
            parts[segment] = part
        return _Unit(element, source, target, parts)

    def _built(self, element: Element, builder: Builder | None = None) -> Builder:
        builder = builder or Builder(escape)
        is_preserved = any(
            each.get("{http://www.w3.org/XML/1998/namespace}space") == "preserve" for each in _lineage(element)
        )
        for child, text in ((None, element.text), *((each, each.tail) for each in element)):
            if child is not None:
                self._add_code(builder, child)
            # An indented line is the layout of the XML, not of the message.
            text = text or ""
            add_message(builder, text if is_preserved else re.sub(r"\n[ \t]+", " ", text), write=escape)
        return builder

    def _add_code(self, builder: Builder, element: Element) -> None:
        name, place = local_name(element), self._places[element]
        whole, identity = self.text[place.start : place.end], (name, element.get("id"))
        pair = element.get("rid") or element.get("startRef") or element.get("id")
        if element.get("translate") == "no" or element.get("mtype") == "protected":
            builder.code("word", whole, identity=identity)
        elif name in ("g", "pc", "mrk") and place.content_start < place.end:
            builder.code("open", self.text[place.start : place.content_start], element, identity)
            self._built(element, builder)
            builder.code("close", self.text[place.content_end : place.end], element)
        elif name in ("bx", "bpt", "sc", "sm", "ex", "ept", "ec", "em"):
            builder.code("close" if name[0] == "e" else "open", whole, pair, identity)
        elif (element.get("ctype") or element.get("subType")) in ("lb", "pb", "xlf:lb", "xlf:pb"):
            builder.code("break", whole, identity=identity)
        else:
            builder.code("word or mark", whole, identity=identity)

    def edits(self, translations: Mapping[Segment, Translation], languages: Languages) -> Iterator[Edit]:
        changed = [unit for unit in self._units if not translations.keys().isdisjoint(unit.parts)]
        for unit in changed:
            yield from self._unit_edits(unit, translations)
        name = "trgLang" if self._is_2 else "target-language"
        for element in [self._root] if self._is_2 else self._root.iterfind("{*}file"):
            if changed and not element.get(name):
                yield *self._places[element][:2], _with_attributes(self._start_tag(element), {name: languages[1]})

    def _unit_edits(self, unit: _Unit, translations: Mapping[Segment, Translation]) -> Iterator[Edit]:
        unfinished = [translations.get(segment) for segment in unit.parts if not segment.is_finished]
        state = (_STATES_2 if self._is_2 else _STATES_1)[all(each and each.is_confirmed for each in unfinished)]
        given, contents = _marked_segments(unit.target), []
        for segment, part in unit.parts.items():
            if segment in translations:
                content = segment.written(translations[segment].text)
            else:
                old = self._places.get(given.get(part.get("mid")))
                content = self.text[old.content_start : old.content_end] if old else ""
            contents.append((*segment.span, content))
        source = self._places[unit.source]
        content = edited(self.text, contents, source.content_start, source.content_end)
        name = f"{unit.source.prefix}:target" if unit.source.prefix else "target"
        tag = f"<{name}>" if unit.target is None else self._start_tag(unit.target).replace("/>", ">")
        if self._is_2:
            yield *self._places[unit.element][:2], _with_attributes(self._start_tag(unit.element), state)
        target = f"{tag if self._is_2 else _with_attributes(tag, state)}{content}</{name}>"
        if unit.target is not None:
            yield self._places[unit.target].start, self._places[unit.target].end, target
        else:
            before = self.text[self.text.rfind(">", 0, source.start) + 1 : source.start]
            end = self._places.get(unit.element.find("{*}seg-source"), source).end
            yield end, end, before + target

    def _start_tag(self, element: Element) -> str:
        return self.text[self._places[element].start : self._places[element].content_start]


def _places(text: str) -> list[_Place]:
    """The place of each element of a well-formed text, in order. lxml tells only their lines."""
    places: list[_Place] = []
    stack: list[int] = []
    for tag in (match for match in _MARKUP.finditer(text) if match["tag"]):
        if tag[0].startswith("</"):
            at = stack.pop()
            places[at] = places[at]._replace(content_end=tag.start(), end=tag.end())
        else:
            stack += [] if tag[0].endswith("/>") else [len(places)]
            places.append(_Place(tag.start(), tag.end(), tag.end(), tag.end()))
    return places


def _lineage(element: Element) -> list[Element]:
    return [element, *element.iterancestors()]


def _is_translatable(element: Element) -> bool:
    """Whether it is to be translated, as the nearest `translate` attribute says."""
    said = next((each.get("translate") for each in _lineage(element) if each.get("translate")), "yes")
    return said != "no" and element.get("restype") != "x-gettext-domain-header"


def _qualifier(element: Element) -> str:
    return str(element.get("state-qualifier", ""))


def _marked_segments(element: Element | None) -> dict[str, Element]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid"): mark for mark in marks if mark.get("mtype") == "seg"}


def _with_attributes(tag: str, attributes: Mapping[str, str]) -> str:
    """A start tag with these attributes set. An empty value removes one."""
    for name, value in attributes.items():
        new = f' {name}="{value}"' * bool(value)
        tag, found = re.subn(rf"""\s{name}\s*=\s*(?:"[^"]*"|'[^']*')""", new, tag)
        tag = tag if found else re.sub(r"(?=/?>\Z)", new, tag, count=1)
    return tag
