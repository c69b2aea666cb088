import gzip
import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from presemt_tools.errors import PresemtError
from presemt_tools.learning.building import fetching
from presemt_tools.learning.building.recipe import Recipe, shipped_recipes
from presemt_tools.learning.building.resources import Resource

CONTENT = b"perro\tdog\n"


@pytest.fixture
def server(tmp_path, monkeypatch):
    """A resource on a server of our own, and the list of the replies that it is still to give."""
    replies = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, body, *headers = replies.pop(0)
            self.send_response(status)
            for header in headers:
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    monkeypatch.setenv("PRESEMT_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(fetching, "_PAUSES", (0, 0, 0))
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        threading.Thread(target=http.serve_forever, args=(0.01,), daemon=True).start()
        digest = hashlib.sha256(CONTENT).hexdigest()
        line = f'http://127.0.0.1:{http.server_port}/d.tsv sha256={digest} licence="CC BY-NC 4.0"'
        yield Resource.parse(line, tmp_path / "pair.cfg", ()), replies
        http.shutdown()


def test_it_tries_again_and_then_uses_the_cache(server, capsys):
    resource, replies = server
    replies += [(503, b""), (200, CONTENT[:4]), (200, CONTENT), (500, b"")]
    assert resource.path().read_bytes() == resource.path().read_bytes() == CONTENT
    assert len(replies) == 1
    assert "CC BY-NC 4.0, for non-commercial use only" in capsys.readouterr().err


def test_a_failure_says_where_to_put_the_file(server):
    resource, replies = server
    replies += [(200, b"something else")] * 3
    with pytest.raises(PresemtError, match="SHA-256.*put it at") as failure:
        resource.path()
    with open(str(failure.value).rpartition("put it at ")[2], "xb") as by_hand:
        by_hand.write(CONTENT)
    assert resource.path().read_bytes() == CONTENT


def test_an_address_outside_ascii_and_a_permanent_redirect(server):
    resource, replies = server
    replies += [(308, b"", ("Location", "/moved")), (200, CONTENT)]
    path = resource._replace(place=resource.place.replace("d.tsv", "λέξεις año.tsv")).path()
    assert (path.name, path.read_bytes()) == ("λέξεις año.tsv", CONTENT)


def test_a_compressed_file_is_kept_as_it_is_stored(server):
    resource, replies = server
    replies.append((200, packed := gzip.compress(CONTENT), ("Content-Encoding", "gzip")))
    resource.options["sha256"] = hashlib.sha256(packed).hexdigest()
    assert resource.path().read_bytes() == packed


@pytest.mark.parametrize(
    ("given", "cause"),
    [([(200, CONTENT[:4], ("Content-Length", len(CONTENT)))] * 3, "cut short"), ([(404, b"")], "404 Not Found")],
)
def test_a_failure_names_its_cause(server, given, cause):
    resource, replies = server
    replies += given
    with pytest.raises(PresemtError, match=cause):
        resource.path()
    assert not replies


def test_a_local_copy_comes_first(server, tmp_path, monkeypatch):
    (tmp_path / "data/deep").mkdir(parents=True)
    (tmp_path / "data/deep/d.tsv").write_bytes(CONTENT)
    monkeypatch.setenv("PRESEMT_DATA", str(tmp_path / "data"))
    assert server[0].path() == tmp_path / "data/deep/d.tsv"


@pytest.mark.parametrize("name", ["ell-eng", "deu-eng", "eng-deu"])
def test_a_shipped_recipe_needs_no_local_file_but_prefers_one(name, tmp_path, monkeypatch):
    def places():
        recipe = Recipe(shipped_recipes()[name])
        named = [("source", "treebanks"), ("target", "treebanks"), ("dictionaries", "files"), ("corpus", "text")]
        options = ("format", "members", "weight", "reverse", "examples")
        return [each.place for section, key in named for each in recipe.resources(section, key, options)]

    assert Recipe(shipped_recipes()[name]).text("source", "analysis", "") == "tagger"
    assert not [each for each in places() if "$PRESEMT_DATA" in each]
    for language in ("en", "de"):
        (tmp_path / "mono" / language).mkdir(parents=True)
        (tmp_path / "mono" / language / "text").touch()
    monkeypatch.setenv("PRESEMT_DATA", str(tmp_path))
    assert any(each.startswith("$PRESEMT_DATA/mono/") for each in places())
