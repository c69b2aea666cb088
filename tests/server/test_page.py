"""The page, in Chromium."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

FLAGS = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update "
FLAGS += "disable-sync window-size=1200,800" + " no-sandbox" * (os.geteuid() == 0)
CATALOGUE = """\
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\nLanguage: eo\\n"

msgid "Close"
msgstr "Fermi"

msgctxt "<img src=x>"
msgid "The <b>dog</b> sleeps. I saw the birds."
msgstr ""

msgid "They drank water."
msgstr ""
"""


class Page:
    def __init__(self, driver, server):
        self.driver, self.server = driver, server

    def find(self, selector):
        return self.until(lambda: self.driver.find_element("css selector", selector))

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.03).until(lambda _: condition())

    def each(self, selector, name="textContent"):
        script = "return [...document.querySelectorAll(arguments[0])].map(each => each[arguments[1]])"
        return self.driver.execute_script(script, selector, name)

    def texts(self):
        return self.each("#rows textarea", "value")

    def press(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def type_over(self, text):
        self.press(Keys.CONTROL, "a", Keys.NULL, text)

    def wait_for_done(self, count):
        self.until(lambda: self.each("#progress")[0].startswith(f"{count} of"))

    def paste(self, text):
        self.driver.get(self.server.url)
        self.find("#start:not([hidden])")
        self.driver.execute_script("document.getElementById('pasted').value = arguments[0]", text)
        self.find("#paste").click()
        self.until(lambda: (texts := self.texts()) and all(texts[:5]))

    def open(self, name, content):
        (self.server.folder / name).write_text(content)
        self.driver.get(self.server.url)
        self.find("#start:not([hidden]) #file").send_keys(str(self.server.folder / name))

    def saved(self, name):
        self.press(Keys.CONTROL, "s")
        path = self.server.folder / "saved" / name
        return self.until(lambda: path.exists() and path.read_text())


@pytest.fixture(scope="module")
def page(server):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS.split():
        options.add_argument(f"--{flag}")
    options.add_experimental_option("prefs", {"download.default_directory": str(server.folder / "saved")})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield Page(driver, server)


def test_a_confirmation_improves_other_drafts_and_can_be_undone(page):
    page.paste("The zebra sleeps. The zebra reads a book.\n\nThe zebra drank water. The zebra sleeps.")
    drafts = page.texts()
    assert "zebra" in page.each("li:first-child mark.doubtful")
    page.press(Keys.TAB, Keys.TAB)
    page.type_over("Mia zebra")
    page.find("#rows textarea").click()
    page.type_over("La zebro dormas." + Keys.ENTER)
    page.until(lambda: page.texts()[3] == "La zebro dormas.")
    assert "zebro" in page.texts()[1] and page.texts()[2] == "Mia zebra"
    assert page.each(".status span")[::3] == ["✓ Confirmed", "Known"]

    page.server.kill()
    page.press(Keys.END, "!")
    page.find("#notice.fault")
    page.server.start()
    page.find("#notice:empty")
    texts = page.texts()
    page.press(Keys.TAB, Keys.TAB, Keys.ENTER)
    page.wait_for_done(2)
    page.driver.refresh()
    page.until(lambda: page.texts() == texts)

    for number, left in ((1, 1), (4, 0)):
        assert page.server.translate("The zebra sleeps.") == "La zebro dormas."
        page.find(f"li:nth-child({number}) textarea").click()
        page.find(".active button").click()
        page.wait_for_done(left)
    assert page.server.translate("The zebra sleeps.") == drafts[0]
    page.type_over(Keys.DELETE + Keys.ENTER)
    page.until(lambda: page.texts()[3] == drafts[3])


def test_undoing_brings_back_an_earlier_correction(page):
    page.server.post("suggest", q="Good night.", s="Bonan nokton.")
    page.paste("Good night. The dog sleeps.")
    page.type_over("Dormu bone." + Keys.ENTER)
    page.wait_for_done(1)
    assert page.server.translate("Good night.") == "Dormu bone."
    page.press(Keys.SHIFT, Keys.ENTER)
    page.wait_for_done(0)
    assert page.server.translate("Good night.") == "Bonan nokton."


def test_alternatives_examples_and_terms_from_the_keyboard(page):
    page.paste("Book: giraffe. The giraffe sleeps.")
    page.press(Keys.HOME, Keys.RIGHT)
    assert "book" in page.find("#example .pair").text
    other = page.find("#alternatives button").text
    page.press(Keys.F4)
    page.press(Keys.ENTER)
    assert page.texts()[0].startswith(f"{other}:")
    page.press(Keys.F2)
    assert page.find("#word-text").text == "giraffe"
    page.find("#term-source").send_keys("giraffe", Keys.TAB, "ĝirafo", Keys.ENTER)
    page.until(lambda: page.texts()[1] == "La ĝirafo dormas.")
    assert "giraffe" in page.texts()[0]
    page.press(Keys.TAB)
    page.find("#matches button").click()
    assert page.texts()[1] == page.each("#matches span")[1]


def test_a_catalogue_is_saved_as_one(page):
    page.open("a b.po", CATALOGUE)
    page.until(
        lambda: page.texts() == ["Fermi", "La <1>hundo</1> dormas.", "Mi vidis la birdojn.", "Ili trinkis akvon."]
    )
    assert page.each("#rows textarea", "readOnly") == [True, False, False, False]
    assert page.each(".note")[1] == "<img src=x>" and not page.each("img")
    page.type_over('La <1>"ĉashundo"</1> dormas.' + Keys.ENTER)
    page.press(Keys.ENTER)
    page.wait_for_done(3)
    assert page.saved("a b.eo.po") == CATALOGUE.replace(
        'birds."\nmsgstr ""', 'birds."\nmsgstr "La <b>\\"ĉashundo\\"</b> dormas. Mi vidis la birdojn."'
    ).replace(
        'msgid "They drank water."\nmsgstr ""', '#, fuzzy\nmsgid "They drank water."\nmsgstr "Ili trinkis akvon."'
    )


def test_a_placeholder_that_is_left_out_is_learned_as_it_is_saved(page):
    page.paste("I found the word %s.")
    assert page.each(".source .code") == ["%s"]
    page.type_over("Mi trovis la vorton." + Keys.ENTER)
    page.wait_for_done(1)
    assert page.server.translate("I found the word %s.") == "Mi trovis la vorton %s."


def test_a_broken_file_is_refused_with_its_line(page):
    page.open("bad.srt", "1\n00:00:01,000 --> soon\nHello.\n")
    assert "bad.srt, line 2: " in page.find("#notice.fault").text


def test_a_long_text_in_two_directions(page):
    lines = ["<script>alert(1)</script> dog", "Ana שלום לכולם כאן.", *(f"I saw {n} birds." for n in range(1998))]
    page.paste("\n".join(lines))
    assert page.each(".source") == lines
    assert page.each(".source", "dir")[:2] == page.each(".editor", "dir")[:2] == ["ltr", "rtl"]
    page.find("#rows li:last-child textarea").send_keys("")
    page.until(lambda: "1997" in page.texts()[-1])
    assert not any(page.texts()[100:-100])
    loaded = page.driver.execute_script("return performance.getEntriesByType('resource').map(each => each.name)")
    assert loaded and all(each.startswith(page.server.url) for each in loaded)
