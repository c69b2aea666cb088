"""Drawing explanations as one HTML page, which has no script and loads nothing. lxml escapes all text."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from pathlib import Path

from lxml import html
from lxml.builder import E

from presemt_tools.core.files.xmlfile import Element
from presemt_tools.tools.explanation.view import (
    HEADINGS,
    Column,
    Explanation,
    Group,
    StageView,
    doubts,
    verdict,
    visible,
    width,
)

_TYPES = ("PC", "VC", "ADJC", "ADVC")
_ROLES = {
    "pmg": "tags and phrases",
    "ssel": "phrase order and translations",
    "tdis": "translations ranked by context",
    "tord": "word order and function words",
    "tgen": "the last choice",
}
_KEY = "Under each source word: its best reading, then the losing ones with their extra cost. Heads are underlined."
_LETTER, _GAP = 9, 12  # pixels, in the drawing of the links


def page(explanations: Iterable[Explanation]) -> str:
    head = E.head(
        E.meta(charset="utf-8"),
        E.meta({"http-equiv": "Content-Security-Policy"}, content="default-src 'none'; style-src 'unsafe-inline'"),
        E.meta(name="viewport", content="width=device-width"),
        E.title("presemt explain"),
        E.style(Path(__file__).with_name("page.css").read_text(encoding="utf-8")),
    )
    body = E.body(E.p(_class("key"), _KEY), *map(_article, explanations))
    return str(html.tostring(E.html(head, body), doctype="<!DOCTYPE html>", encoding="unicode"))


def _class(*names: str) -> dict[str, str]:
    return {"class": " ".join(filter(None, names))}


def _article(explanation: Explanation) -> Element:
    article = E.article()
    if draft := explanation.draft:
        article.append(E.h1(visible(explanation.source), E.br(), E.strong(visible(explanation.translation))))
        article.extend(E.p(visible(line)) for line in verdict(draft))
        if found := doubts(draft, shows_all=False):
            rows = (E.tr(*(E.td(visible(cell)) for cell in row)) for row in found)
            article.append(E.table(_class("doubts"), E.tr(*map(E.th, HEADINGS)), *rows))
        article.append(E.div(_class("links"), _links(explanation)))
    article.extend(map(_section, explanation.stages))
    return article


def _links(explanation: Explanation) -> Element:
    def centres(words: Sequence[str]) -> list[int]:
        sizes = [_LETTER * width(visible(word)) + _GAP for word in words]
        return [end - size // 2 for end, size in zip(accumulate(sizes), sizes, strict=True)] + [sum(sizes)]

    above, below = centres(explanation.source_words), centres(explanation.target_words)
    drawing = E.svg(width=str(max(above[-1], below[-1])), height="96", role="img")
    for words, places, y in ((explanation.source_words, above, 16), (explanation.target_words, below, 90)):
        drawing.extend(E.text(visible(word), x=str(x), y=str(y)) for word, x in zip(words, places, strict=False))
    drawing.extend(E.path(d=f"M{above[a]},23 C{above[a]},48 {below[b]},48 {below[b]},73") for a, b in explanation.links)
    return drawing


def _section(stage: StageView) -> Element:
    section = E.section(
        E.h2(stage.name, " ", E.small(_ROLES.get(stage.name, ""))), E.div(_class("phrases"), *map(_group, stage.groups))
    )
    if stage.reasons:
        rows = (E.tr(E.th(visible(subject)), E.td(visible(text))) for subject, text in stage.reasons)
        section.append(E.details(E.summary("Why"), E.table(*rows), open="open"))
    return section


def _group(group: Group) -> Element:
    label = E.div(_class("type"), visible(group.type) or "\xa0")
    return E.div(_class("phrase", group.type * (group.type in _TYPES)), label, E.div(*map(_column, group.columns)))


def _column(column: Column) -> Element:
    best, *others = column.alternatives
    return E.ul(
        E.li(_class("surface", "head" * column.is_head), visible(column.surface) or "\xa0"),
        E.li(_class("best"), visible(best.text)),
        E.li(_class("detail"), visible(best.detail)),
        *(E.li(visible(each.text), " ", E.small(f"+{each.cost:.2f}"), title=visible(each.detail)) for each in others),
    )
