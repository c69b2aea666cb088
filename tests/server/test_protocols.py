"""The server's two protocols, as their clients speak them."""

import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote_plus
from urllib.request import urlopen

import pytest
import requests
from hypothesis import given, settings
from hypothesis import strategies as st
from libretranslatepy import LibreTranslateAPI

SOURCE, TARGET = "The dog sleeps.", "La hundo dormas."


def apy(server, text, **fields):
    answer = requests.get(f"{server.url}translate", {"langpair": "eng|epo", "q": text} | fields).json()
    assert answer["responseStatus"] == 200
    return answer["responseData"]["translatedText"]


def test_libretranslatepy(server):
    client = LibreTranslateAPI(server.url)
    assert client.translate(SOURCE, "en", "eo") == client.translate(SOURCE, "auto", "eo") == TARGET
    assert client.detect(SOURCE) == [{"language": "en", "confidence": 100}]
    assert client.detect("Zwölf Vögel")[0]["confidence"] < 50
    assert client.languages() == [
        {"code": "en", "name": "English", "targets": ["eo"]},
        {"code": "eo", "name": "Esperanto", "targets": []},
    ]


def test_weblates_requests(server):
    """Its LibreTranslate service sends lists, and both services send placeholders as `[X4X]`."""
    texts = [SOURCE, "The dog reads [X14X] & [X22X].\n"]
    translations = server.translate(texts, api_key="")
    assert translations[0] == TARGET and re.fullmatch(r"La hundo .*\[X14X\] & \[X22X\]\.\n", translations[1])
    assert [apy(server, text, markUnknown="no") for text in texts] == translations
    assert "[X14X]" in apy(server, texts[1])
    listed = requests.get(f"{server.url}listPairs").json()["responseData"]
    assert [(each["sourceLanguage"], each["targetLanguage"]) for each in listed] == [("eng", "epo"), ("en", "eo")]


def test_omegats_request(server):
    """It leaves the bar bare, always sends a key, and in version 3 searches the answer as text."""
    text = quote_plus("She played with the <g0>horse</g0>.<x1/>")
    with urlopen(f"{server.url}translate?q={text}&markUnknown=no&langpair=en_US|eo&key=a+b") as answer:
        assert re.search(r'{"translatedText": "Ŝi ludis kun la <g0>ĉevalo\w*</g0>.<x1/>"}', answer.read().decode())


@pytest.mark.parametrize(("source", "target"), [("eng", "epo"), ("en-GB", "eo_001"), ("EN_us", "eo-Latn")])
def test_any_code_names_a_language(server, source, target):
    assert server.translate(SOURCE, source=source, target=target) == TARGET
    assert apy(server, SOURCE, langpair=f"{source}|{target}") == TARGET


def test_html_and_marks(server):
    page = '<p title="dog">The <b>dog</b> sleeps.</p><script>dog</script><p translate="no">dog &amp; cat</p>'
    wanted = page.replace("The <b>dog</b> sleeps.", "La <b>hundo</b> dormas.")
    assert server.translate(page, format="html") == apy(server, page) == wanted
    assert apy(server, "The <i>zebra</i> sleeps.") == "La <i>*zebra</i> dormas."
    assert apy(server, "The zebra sleeps.", markUnknown="no", format="txt") == "La zebra dormas."


@pytest.mark.parametrize(
    ("fields", "status", "cause"),
    [
        ({}, 400, "`q` is missing"),
        ({"q": [1]}, 400, "not a string"),
        ({"q": "\ud800"}, 400, "not text"),
        ({"q": "a", "target": "de"}, 400, "there is en to eo"),
        ({"q": "a", "format": "pdf"}, 400, "text or html"),
        ({"q": "a" * 200_000}, 413, "200,000 bytes"),
    ],
)
def test_a_bad_request_is_told_its_fault(server, fields, status, cause):
    assert cause in server.post("translate", status, **fields)["error"]


@pytest.mark.parametrize("body", ["{", "[]", "[" * 100_000], ids=len)
def test_a_bad_body(server, body):
    answer = requests.post(f"{server.url}translate", body, headers={"Content-Type": "application/json"})
    assert (answer.status_code, answer.json()["error"]) == (400, "the body is not a JSON object")


@settings(max_examples=30)
@given(st.lists(st.sampled_from([*"<>&\n\r \\[]^$/*\t\u2028", "<b>", "</b>", "dog", "%s", "{1}", "<1>"])).map("".join))
def test_any_text_is_answered(server, text):
    assert server.translate(text).count("\n") == text.count("\n")
    assert apy(server, text).count("b>") == text.count("b>")


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Host": "other.example"},
    ],
)
def test_another_page_cannot_call_it(server, headers):
    server.post("suggest", 403, headers, q=SOURCE, s="Ne.")
    assert requests.get(f"{server.url}page/documents", headers=headers).status_code == 403
    assert server.translate(SOURCE) == TARGET


def test_twenty_clients_and_a_kill(server):
    def client(number):
        source, target = f"The cat has {number} books.", f"Jen {number} libroj."
        if number % 5:
            return server.translate([SOURCE, f"I saw the birds. {number}"])
        assert server.post("suggest", q=source, s=target) == {"success": True}
        assert server.translate(source) == apy(server, source) == target
        return source, target

    with ThreadPoolExecutor(20) as pool:
        answers = list(pool.map(client, range(20)))
    server.kill()
    server.start()
    for number, (first, second) in enumerate(answers):
        if number % 5:
            assert (first, second) == (TARGET, f"Mi vidis la birdojn. {number}")
        else:
            assert server.translate(first) == second


def test_what_the_shell_teaches_or_builds_is_picked_up(server):
    (server.folder / "new.tsv").write_text("source\ttarget\nGood morning.\tBonan matenon.\n")
    server.shell("presemt learn --sentences new.tsv")
    assert server.translate("Good morning.") == apy(server, "Good morning.") == "Bonan matenon."
    server.shell("printf 'lupo\\twolf\\tNOUN\\n' >> eng-epo/dictionary.tsv; presemt build eng-epo/pair.cfg")
    assert server.translate("wolf") == apy(server, "wolf") == "lupo"


def test_a_key(server):
    assert "give a --key" in server.shell("presemt serve --host 0.0.0.0", status=2).stderr
    assert "another --port" in server.shell(f"presemt serve --port {server.port}", status=1).stderr
    server.kill()
    server.start("--key", "ŝlosilo")
    for wrong in ({}, {"api_key": "other"}, {"key": ["ŝlosilo"]}):
        server.post("translate", 401, q=SOURCE, **wrong)
    assert LibreTranslateAPI(server.url, "ŝlosilo").translate(SOURCE, "en", "eo") == TARGET
    assert apy(server, SOURCE, key="ŝlosilo") == TARGET
    assert requests.get(server.url).headers["WWW-Authenticate"].startswith("Basic")
    assert requests.get(server.url, auth=(b"", "ŝlosilo".encode()), headers={"Host": "office"}).ok
    server.post("suggest", 403, {"Origin": "http://other.example"}, q=SOURCE, s="Ne.", api_key="ŝlosilo")
    server.kill()
    server.start()
