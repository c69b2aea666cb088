"""Each format, with translations that only shout or scramble their source."""

import subprocess

import pytest
from drafts import INPUTS, backwards, parsed, texts, translated
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from markdown_it import MarkdownIt

from presemt_tools import PresemtError
from presemt_tools.core.documents.document import Translation
from presemt_tools.core.documents.html import Html

SAMPLES = {"messages.po": "po", "leaflet.xlf": "xliff", "film.srt": "srt", "story.usfm": "usfm", "guide.md": "markdown"}
HEADER = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=UTF-8\\n"\n"Language: en\\n"\n'
XLIFF_1 = '<xliff version="1.2"><file source-language="es" target-language="en"><body>{}</body></file></xliff>'
XLIFF_2 = '<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="es"><file>{}</file></xliff>'
DRAFT = '<target state="needs-review-translation" state-qualifier="mt-suggestion">'


def check_catalogue(text):
    command = ["msgfmt", "--check", "--use-fuzzy", "-o", "/dev/null", "-"]
    result = subprocess.run(command, input=text.encode(), capture_output=True)
    assert result.returncode == 0, result.stderr.decode() + text


@pytest.mark.parametrize(("name", "kind"), SAMPLES.items())
@pytest.mark.parametrize(("mark", "line_end"), [("", "\n"), ("\ufeff", "\r\n"), ("", "\r")])
def test_line_ends_and_a_byte_order_mark_stay(name, kind, mark, line_end):
    clean = (INPUTS / name).read_text()
    saved = mark + clean.replace("\n", line_end)
    assert parsed(saved, kind).written({}, ("es", "en")) == saved
    assert translated(saved, kind) == mark + translated(clean, kind).replace("\n", line_end) != saved


@pytest.mark.parametrize(("name", "kind"), SAMPLES.items())
@given(data=st.data())
def test_a_damaged_file_is_refused_with_a_line_or_translated_into_one_that_opens(name, kind, data):
    text = (INPUTS / name).read_text()
    start = data.draw(st.integers(0, len(text)))
    text = (
        text[:start]
        + data.draw(st.text('\n \\"<>[]*|%{}-1a', max_size=3))
        + text[start + data.draw(st.integers(0, 9)) :]
    )
    try:
        result = translated(text, kind, backwards)
    except PresemtError as error:
        assert str(error).startswith("file, line ") or "--encoding" in str(error)
    else:
        assert parsed(result, kind).name == "file"


@pytest.mark.parametrize(
    ("kind", "text", "line"),
    [
        ("po", 'msgid "a"\nmsgstr ""\n\nmsgid "b\nmsgstr ""', 4),
        ("po", 'msgid "a"\nmsgid "b"\nmsgstr ""', 2),
        ("po", 'msgid "a"\nmsgstr ""\nmsgid "b"', 3),
        ("xliff", "<xliff>\n<file>\n</xliff>", 3),
        ("xliff", "\n<tmx/>", 2),
        ("srt", "1\n00:00:01,000 --> 00:00:02,000\nHola\n\n2\n00:00:03 --> x\nAdiós\n", 6),
        ("srt", "Hola.\nAdiós.\n", 1),
        ("vtt", "00:01.000 --> 00:02.000\nHola\n", 1),
        ("usfm", "\\id XXA\n\\c 1\n\\v 1 Uno\\f + \\ft nota\n\\v 2 Dos\\f + \\ft otra\\f*", 3),
        ("usfm", "\\id XXA\n\\c 1\n\\v Uno", 3),
        ("usfm", "\\lx polu\n\\ge gourd", 1),
    ],
)
def test_a_broken_file_is_refused_with_its_line(kind, text, line):
    with pytest.raises(PresemtError, match=f"^file, line {line}: .*; "):
        parsed(text, kind)


@pytest.mark.parametrize(
    ("flag", "source", "translation", "right"),
    [
        ("c", "%s tiene %d", "%d has %s", "%2$d has %1$s"),
        ("c", "%s de %s", "{2}'s {1}", "%2$s's %1$s"),
        ("python", "%s tiene %d", "%d has %s", "%s has %d"),
        ("python", "%(a)s tiene %(b)d", "%(b)d has %(a)s", "%(b)d has %(a)s"),
        ("c", "cien por cien de %-*.*lu", "100% of {1}", "100%% of %-*.*lu"),
        ("c", "el {%u} de %s", "%s of {%u}", "%2$s of {%1$u}"),
        ("no-c", "el 50% de todo", "50% of all", "50% of all"),
        ("c", "\\n  Uno.\\nDos\\tdías\\n", "One.<br1/>Two<br2/>days", '"\n"\\n"\n"  One.\\n"\n"Two\\tdays\\n'),
        ("no-c", "Guardar &como", "Save as", "&Save as"),
        ("no-c", "A_brir <b>todo</b>", "Open <1>both</1>", "Open <b>_both</b>"),
        ("no-c", "ver mi_archivo", "see mi_archivo", "see mi_archivo"),
    ],
)
def test_messages(flag, source, translation, right):
    result = translated(f'{HEADER}\n#, {flag}-format\nmsgid "{source}"\nmsgstr ""\n', "po", lambda _: translation)
    assert result == f'{HEADER}\n#, fuzzy, {flag}-format\nmsgid "{source}"\nmsgstr "{right}"\n'
    check_catalogue(result)


def test_the_rows_of_a_help_text_stay_apart_but_a_wrapped_sentence_is_one():
    message = "Una frase que\\nsigue.\\n  ver   mira\\n  ir    anda\\n"
    assert texts(f'msgid "{message}"\nmsgstr ""', "po") == ["Una frase que sigue.<br1/>ver<br2/>mira<br3/>ir<br4/>anda"]


PLURAL = '\n#, c-format\nmsgid "una carta"\nmsgid_plural "%d cartas"\nmsgstr[0] "{}"\nmsgstr[1] ""\n'


@pytest.mark.parametrize(
    ("formula", "forms"),
    [
        ("nplurals=1; plural=0;", ["%d CARTAS"]),
        ("nplurals=3; plural=n==1 ? 1 : n==0 ? 0 : 2;", ["%d CARTAS", "UNA CARTA", "%d CARTAS"]),
        ("nplurals=2; plural=n%10!=1;", ["%d CARTAS", "%d CARTAS"]),
    ],
)
def test_a_plural_gets_the_forms_of_its_language(formula, forms):
    result = translated(f'{HEADER}"Plural-Forms: {formula}\\n"\n{PLURAL.format("")}', "po")
    assert result.endswith('cartas"\n' + "".join(f'msgstr[{at}] "{form}"\n' for at, form in enumerate(forms)))
    check_catalogue(result)


def test_a_template_becomes_a_catalogue():
    fields = (
        "Language: \\nContent-Type: text/plain; charset=CHARSET\\nPlural-Forms: nplurals=INTEGER; plural=EXPRESSION;"
    )
    for header in (f'msgid ""\nmsgstr "{fields}\\n"\n', ""):
        result = translated(header + PLURAL.format(""), "po", lambda text: f"{text} é")
        assert '"Language: en\\n"' in result and "charset=UTF-8" in result
        check_catalogue(result)


def test_a_persons_form_or_fuzzy_message_is_kept():
    fuzzy = '\n#, fuzzy\n#| msgid "ido"\nmsgid "ir"\nmsgstr "gone"\n'
    result = translated(HEADER + fuzzy + PLURAL.format("a letter"), "po")
    assert fuzzy in result and result.endswith('msgstr[0] "a letter"\nmsgstr[1] "%d CARTAS"\n')


def test_confirming_takes_the_mark_off_and_never_replaces_what_is_finished():
    document = parsed(f'{HEADER}\n#, fuzzy\nmsgid "ir"\nmsgstr "gone"\n\nmsgid "ver"\nmsgstr "see"\n', "po")
    result = document.written(dict.fromkeys(document.segments, Translation("go", True)), ("es", "en"))
    assert result == f'{HEADER}\nmsgid "ir"\nmsgstr "go"\n\nmsgid "ver"\nmsgstr "see"\n'


def test_a_declared_code_page_is_obeyed():
    catalogue = HEADER.replace("UTF-8", "ISO-8859-1") + '\nmsgid "año"\nmsgstr ""\n'
    assert translated(catalogue.encode("latin-1"), "po") == f'{HEADER}\n#, fuzzy\nmsgid "año"\nmsgstr "AÑO"\n'


@pytest.mark.parametrize(
    ("unit", "right"),
    [
        ("<source>a &amp; b</source><target/>", f"<source>a &amp; b</source>{DRAFT}A &amp; B</target>"),
        ('<source>ir</source><target state="new">ir</target>', f"<source>ir</source>{DRAFT}IR</target>"),
        ('<source>ir</source><target state="needs-l10n">go</target>', None),
        ("\n <source>ir</source><!-- <a> -->", f"\n <source>ir</source>\n {DRAFT}IR</target><!-- <a> -->"),
        (
            "<source><![CDATA[<b>ir</b>]]></source>",
            f"<source><![CDATA[<b>ir</b>]]></source>{DRAFT}&lt;b&gt;IR&lt;/b&gt;</target>",
        ),
        (
            '<source>a. b</source><seg-source><mrk mtype="seg" mid="1">a.</mrk> <mrk mtype="seg" mid="2">b</mrk>'
            "</seg-source>",
            '<source>a. b</source><seg-source><mrk mtype="seg" mid="1">a.</mrk> <mrk mtype="seg" mid="2">b</mrk>'
            f'</seg-source>{DRAFT}<mrk mtype="seg" mid="1">A.</mrk> <mrk mtype="seg" mid="2">B</mrk></target>',
        ),
    ],
)
def test_xliff_1(unit, right):
    kept = '<group translate="no"><trans-unit><source>no</source></trans-unit></group>'
    before, after = (XLIFF_1.format(f"<trans-unit>{each}</trans-unit>{kept}") for each in (unit, right or unit))
    assert translated(before, "xliff") == after


def test_xliff_2():
    source = 've <pc id="1">a <ph id="2"/> ya</pc> <sc id="3"/>con<ec startRef="3"/> <mrk translate="no">Sol</mrk>'
    text = XLIFF_2.format(f"<unit><segment><source>{source}</source></segment></unit>")
    assert texts(text, "xliff") == ["ve <1>a {1} ya</1> <2>con</2> {2}"]
    root = etree.fromstring(translated(text, "xliff"))
    assert root.get("trgLang") == "en" and root.find(".//{*}segment").get("state") == "initial"
    assert "".join(root.find(".//{*}target").itertext()) == "VE A  YA CON Sol"
    assert '<segment state="translated">' in translated(text, "xliff", is_confirmed=True)


def test_a_sentence_over_two_cues_is_one_segment_and_fills_both():
    film = (
        "1\n0:00:01,000 --> 0:00:02,000\n<i>{}</i>\n\n2\n0:00:02,100 --> 0:00:03,000\n<i>{}</i>\n"
        "3\n0:00:09,000 --> 0:00:10,000\n{}"
    )
    source = film.format("Cuando llueve", "no salimos", "ni tú")
    assert texts(source, "srt") == ["Cuando llueve no salimos", "ni tú"]
    result = translated(source, "srt", lambda text: "nor you" if text == "ni tú" else "If it rains, we stay in")
    assert result == film.format("If it rains,", "we stay in", "nor you")


def test_webvtt():
    film = "WEBVTT - hola\n\nNOTE una nota\nlarga\n\nuno\n00:01.000 --> 00:02.000 line:0\n<v Ana>{}\n<v Luis>{}\n"
    source = film.format("tú &amp; <c.rojo>yo</c> y", "él &lt;3")
    assert texts(source, "vtt") == ["tú & <1>yo</1> y", "él <3"]
    assert translated(source, "vtt") == film.format("TÚ &amp; <c.rojo>YO</c> Y", "ÉL &lt;3")


def check_only_braces_are_translated(text, kind):
    parts = text.replace("}", "{").split("{")
    assert translated("".join(parts), kind) == "".join(
        part.upper() if at % 2 else part for at, part in enumerate(parts)
    )


def test_usfm():
    book = r"""\id XXA libro
\rem nota
\toc1 {título}
\c 2
\s1 {río}
\r (Hechos 1)
\p \v 1 \wj {ven} \+nd {ya}\+nd*\wj*\f + \fr 2:1 \fq {ven} \ft {o ve} \xt Juan 1\f*
\q2 {aquí}~{hoy}
\v 2a \qt-s |who="yo"\*{sí}\qt-e\* \fig {barca}|src="a.png"\fig*
\tr \tc1 {pan} \tc2 {sal}
\v 3 \f + {falta}\f*
"""
    check_only_braces_are_translated(book, "usfm")


def test_markdown():
    page = r"""{título}
===

> 1. **{muy}** {bien y}
>    {más} `un código` {y} <https://example.org/a>\
>    \*{no} &amp; ![{foto}](a_(1).png "nombre")[^n]

```
nada
```

- [x] {hecho} <b>{ya}</b>

| {a} \| {b} | {a} |
|-|-|
"""
    check_only_braces_are_translated(page, "markdown")


def test_a_markdown_link_keeps_its_label_and_new_signs_stay_text():
    result = translated("[libro]\n\n[libro]: /a\n", "markdown", lambda _: "<1>book</1> *a* <b>")
    assert MarkdownIt().render(result) == '<p><a href="/a">book</a> *a* &lt;b&gt;</p>\n'


def test_html():
    page = (
        '<p title="a">{} <a href="?a&amp;b">{}</a> <code>x</code><br>{}</p><script>a<b</script><p translate="no">no</p>'
    )
    document = Html(page.format("t&uacute; &amp;", "yo", "fin"), "q")
    (segment,) = (each for each in document.segments if each.text)
    assert segment.text == "tú & <1>yo</1> {1}<br2/>fin"
    translation = Translation("you & <1>I</1> {1}<br2/>a < b")
    assert document.written({segment: translation}, ("", "")) == page.format("you &amp;", "I", "a &lt; b")


def test_text_that_looks_like_a_code_stays_text():
    assert translated("a <1> b {1} c <1> d</2>\t%s\n", "text") == "A <1> B {1} C <1> D</2>\t%s\n"
