import json
import re
from dataclasses import asdict
from pathlib import Path

import browser as chromium
import pytest

from workbench.engine.levels import LEVELS
from workbench.gui.paint import theme
from workbench.paths import PUZZLES, RESOURCES
from workbench.startup import bootstrap

EVERY_FRAME = "for (let i = 0; i < Math.min(run.frames.length, 25); i++) seek(i); seek(1e9)"


@pytest.fixture(scope="module")
def browser():
    if not chromium.AVAILABLE:
        pytest.skip("no Chromium")
    browser = chromium.Browser()
    yield browser
    browser.close()


def test_it_steps_forward_and_back_and_names_stay_text(browser, export, awkward):
    browser.open(export("queens:4", "q.html", "--level", "pc2", "--search"))
    start = browser.text("main")
    browser.press(chromium.RIGHT, chromium.RIGHT)
    browser.click("#forward")
    assert browser.text("#sentence").startswith("Pair removedQ1 = 1 with Q3 = 4 leaves Q2 no")
    assert browser.text("#pairs h2 span") == "41 of 44 pairs left"
    third = browser.text("main")
    browser.press(chromium.END)
    assert "Q1 = 2, Q2 = 4, Q3 = 1, Q4 = 3" in browser.text("#sentence")
    browser.press(chromium.HOME, *[chromium.RIGHT] * 4, chromium.LEFT)
    assert browser.text("main") == third != start

    puzzle, names = awkward
    browser.open(export(puzzle, "a.html"))
    assert browser.text("h1") == "<i>A & B</i> 100% _é_ $x: AC-3"
    assert all(name in browser.text("#facts") for name in names)
    browser.press(chromium.RIGHT)
    assert "<b>&x_1% = 5" in browser.text("#sentence")
    for name, flags in (("australia", "--all"), ("long-horizon", "--search")):
        browser.open(export(PUZZLES / f"{name}.puzzle", f"{name}.html", flags))
        browser.run(EVERY_FRAME)
    assert browser.run("return performance.getEntriesByType('resource').length") == 0
    assert browser.complaints() == []


@pytest.mark.parametrize("level", LEVELS)
def test_every_level_makes_a_page(level, export):
    puzzle = Path(__file__).parents[1] / "cases/ordered.csp"
    page = export(puzzle, "p.html", "--level", level, "--search").read_text("utf-8")
    frames = json.loads(re.search(r'id="run">(.*?)</script>', page)[1])["frames"]
    assert (frames[0]["event"], frames[-1]["event"]) == ("START", "SOLUTION")


def test_the_page_has_the_windows_colours():
    style, script = ((RESOURCES / "replay" / name).read_text() for name in ("page.css", "draw.js"))
    colours = [pair for look in (theme.LIGHT, theme.DARK) for pair in asdict(look).items()]
    assert re.findall(r"--(\w+): (#\w+)", style) == colours
    assert dict(re.findall(r'(\w+): "(#\w{6})"', script)) == theme.SWATCHES


def test_only_what_is_drawn_has_packages_set_up():
    for name, needs in (("t.md", False), ("t.txt", False), ("t.html", True), ("t.PNG", True)):
        assert bootstrap._needs_nothing(["export", "queens:4", "-o", name]) != needs
