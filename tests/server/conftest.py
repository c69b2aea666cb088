import os
import re
import shutil
import subprocess

import pytest
import requests
from helpers import ROOT, shell

EXAMPLE = ROOT / "docs/examples/epo"
RECIPE = """\
[pair]
sentences = sentences.tsv
[source]
language = eng
[target]
language = epo
[dictionaries]
files = dictionary.tsv reverse=yes
[corpus]
text = corpus.txt
"""


class Server:
    """A real `presemt serve`, over a toy pair from English to Esperanto."""

    def __init__(self, folder):
        self.folder, self.process, self.port = folder, None, 0
        self.environment = {"PRESEMT_HOME": str(folder / "home")}
        recipe = folder / "eng-epo"
        recipe.mkdir()
        rows = [line.split("\t") for line in (EXAMPLE / "sentences.tsv").read_text().splitlines()[1:]]
        (recipe / "sentences.tsv").write_text("source\ttarget\n" + "".join(f"{b}\t{a}\n" for a, b in rows))
        (recipe / "corpus.txt").write_text("".join(f"{a}\n" for a, _ in rows))
        (recipe / "pair.cfg").write_text(RECIPE)
        shutil.copy(EXAMPLE / "dictionary.tsv", recipe)
        self.shell("presemt build eng-epo/pair.cfg")

    def shell(self, command, *arguments, **settings):
        return shell(f"cd '{self.folder}'; {command}", *arguments, **self.environment, **settings)

    def start(self, *flags):
        """On the same port as before."""
        command = ["presemt", "serve", "--port", str(self.port), *flags]
        self.process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | self.environment)
        line = self.process.stderr.readline()
        assert (address := re.search(r"http://127\.0\.0\.1:(\d+)/", line)), line
        self.url, self.port = address[0], int(address[1])

    def kill(self):
        self.process.kill()
        assert "Traceback" not in (log := self.process.communicate()[1]), log

    def post(self, path, status=200, headers=None, **fields):
        response = requests.post(self.url + path, json={"source": "en", "target": "eo"} | fields, headers=headers)
        assert response.status_code == status, response.text
        return response.json()

    def translate(self, text, **fields):
        return self.post("translate", q=text, **fields)["translatedText"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("server"))
    server.start()
    yield server
    server.kill()
