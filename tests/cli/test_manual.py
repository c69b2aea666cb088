"""The manual's links lead somewhere, and its console blocks print what they show."""

import re
import shlex
import shutil
from urllib.parse import unquote

import pytest
from helpers import ROOT, shell

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# A block with one of these would take minutes or need the network.
SLOW = re.compile(r"make (demo|test|bench)|pip install|git clone|trank|--rerank|presemt tune")
PIPED_ON = "… |"
# What is learned differs a little between processors: costs, and the shares and factors that `explain` prints.
LEARNED = re.compile(r"(?<=<W:)-?[\d.]+|(?<=[ ×+])\d+\.\d+")


def prose(page):
    return FENCED.sub("", page.read_text())


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    names = [re.sub(r"[^\w -]", "", each.strip().lower()).replace(" ", "-") for each in headings]
    return {f"{name}-{earlier}" if (earlier := names[:at].count(name)) else name for at, name in enumerate(names)}


def leads_somewhere(link, page):
    path, _, anchor = unquote(link).partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    links = re.findall(r"\]\((?!\w+:)([^)\s]+)", re.sub(r"`[^`\n]*`", "", prose(page)))
    assert [link for link in links if not leads_somewhere(link, page)] == []


def examples(page):
    """Each command of the console blocks, with the output shown under it."""
    blocks = (text for kind, text in FENCED.findall(page.read_text()) if kind == "console" and not SLOW.search(text))
    return [each.partition("\n")[::2] for text in blocks for each in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]]


def outputs(commands, folder, **environment):
    """All run in one shell, so `cd` and `export` last. `… | ssel` reads the output of the command before it."""
    files = [folder.with_name(f"{number}.out") for number in range(len(commands))]
    script, previous = [f"cd {shlex.quote(str(folder))}"], "/dev/null"
    for command, file in zip(commands, map(shlex.quote, map(str, files)), strict=True):
        line = command.replace(PIPED_ON, f"cat {previous} |", 1)
        script.append(f'{{ {line}\n}} > {file} 2>&1 || echo "(exit status $?)" >> {file}')
        previous = file
    shell("\n".join(script), **environment)
    return [file.read_text() for file in files]


def agrees(shown, printed):
    """A line that starts with `# ` is a comment. `…` stands for any text, and a learned number for any other."""
    shown, printed = (
        LEARNED.sub("0", re.sub(r"^# .*\n", "", text, flags=re.MULTILINE)).strip() for text in (shown, printed)
    )
    pattern = ".*".join(map(re.escape, re.split(r"…\n?", shown)))
    return "(exit status" not in printed and bool(re.fullmatch(pattern, printed, re.DOTALL))


def test_a_page_must_have_the_words_but_not_the_costs():
    assert agrees("^a/b<W:1.45>$…\nwatch +1.45 ×21.02", "^a/b<W:2>$.\nwatch +1.52 ×9.70")
    assert not agrees("^a/b<W:1.45>$", "^a/c<W:1.45>$")
    assert not agrees("12 entries", "13 entries")


@pytest.mark.parametrize("name", [str(page.relative_to(ROOT)) for page in PAGES if examples(page)])
def test_console_blocks_print_what_they_show(name, shipped_home, tmp_path):
    """As after `make demo`, at the top of a checkout."""
    home, checkout = tmp_path / "home", tmp_path / "checkout"
    shutil.copytree(shipped_home / "spa-eng", home / "spa-eng")
    shutil.copytree(ROOT / "docs/examples", checkout / "docs/examples")
    commands, shown = zip(*examples(ROOT / name), strict=True)
    cache = shipped_home / ".cache"
    printed = outputs(commands, checkout, PRESEMT_HOME=home, PRESEMT_CACHE=cache, MAKEFLAGS="-s", COLUMNS="120")
    wrong = [
        f"$ {command}\n--- {name} shows:\n{wanted}--- but it prints:\n{real}"
        for command, wanted, real in zip(commands, shown, printed, strict=True)
        if not agrees(wanted, real)
    ]
    if wrong:
        pytest.fail("\n".join(wrong), pytrace=False)
