"""The replay page, in Chromium, against what the same pictures paint on a QImage."""

import base64
import io
from collections import Counter
from pathlib import Path

import browser as chromium
import numpy as np
import pytest
from logic_grids import RELEASED_ZEBRA
from PIL import Image, ImageFilter
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QPainter

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.levels import LEVELS
from workbench.exports.markup import Markup
from workbench.exports.replay import about_run
from workbench.gui.dialogs.export import replay
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.paths import PUZZLES, RESOURCES
from workbench.startup import bootstrap

pytestmark = pytest.mark.usefixtures("qapp")
SCREENS = [(390, 844), (844, 390), (1280, 720)]
WEIGHTS = {"Regular": "400", "Medium": "500", "SemiBold": "600", "Bold": "700"}
# Out of 255, after a blur. Two renderers' edges differ by less, and two steps by more.
ALIKE = 50
LOAD_FONTS = """return Promise.all(arguments[0].map(([family, weight, data]) => {
    const face = new FontFace(family, Uint8Array.from(atob(data), c => c.charCodeAt(0)), {weight});
    return document.fonts.add(face), face.load().then(() => {});
}))"""
# Each drawing at its own size, side by side.
SPREAD = """seek(arguments[0]);
let left = 0;
for (const svg of document.querySelectorAll(".view > svg")) {
    const {width, height} = svg.viewBox.baseVal;
    svg.style = `position: fixed; z-index: 2; top: 0; left: ${left}px; width: ${width}px;
        height: ${height}px; background: var(--card)`;
    left += width;
}"""


@pytest.fixture(scope="module")
def browser():
    if not chromium.AVAILABLE:
        pytest.skip("no Chromium")
    browser = chromium.Browser()
    yield browser
    browser.close()


@pytest.fixture
def show(browser, export, monkeypatch):
    """Exports a page and opens it. Returns the run that was exported."""

    def shown(puzzle, *flags):
        runs = []
        monkeypatch.setattr(replay, "about_run", lambda run: runs.append(run) or about_run(run))
        browser.emulate(1280, 720)
        browser.open(export(puzzle, "page.html", *flags))
        browser.run("return loaded")
        return runs[0]

    yield shown
    assert browser.run("return performance.getEntriesByType('resource').length") == 0
    assert browser.complaints() == []


def scene_at(run, index):
    moment = run.cursor().seek(index)
    return Scene(run.document, PuzzleLayout.of(run.document), moment, clickable=False)


def painted(kind, size, scene, theme):
    image = QImage(size * 2, QImage.Format.Format_RGB32)
    image.fill(theme.card)
    with QPainter(image) as painter:
        painter.scale(2, 2)
        kind().paint(Sheet(painter, theme, scene.colourful), replay.room_in(size), scene)
    image.save(file := QBuffer(), "BMP")
    return Image.open(io.BytesIO(file.data().data()))


def gap(one, other):
    one, other = (np.int16(each.filter(ImageFilter.GaussianBlur(2.5))) for each in (one, other))
    return int(abs(one - other).max())


def give_our_fonts(browser):
    fonts = []
    for path in (RESOURCES / "fonts").glob("*.?tf"):
        family, weight = path.stem.replace("Mono", " Mono").split("-")
        fonts.append([family, WEIGHTS[weight], base64.b64encode(path.read_bytes()).decode()])
    browser.run(LOAD_FONTS, fonts)


def gaps(browser, scene, frame, theme=LIGHT):
    """How far each panel of a frame of the page is from its picture of the scene."""
    pictures = {
        kind.title: painted(kind, replay.size_of(kind, len(column) == 1, scene), scene, theme)
        for column in replay.columns_of(scene)
        for kind, *_ in column
    }
    browser.emulate(sum(each.width for each in pictures.values()) // 2, 540, theme is DARK, scale=2)
    browser.run(SPREAD, frame)
    shot, found, left = browser.screenshot(), {}, 0
    for title, ours in pictures.items():
        found[title] = gap(ours, shot.crop((left, 0, left + ours.width, ours.height)))
        left += ours.width
    return found


def assert_alike(browser, run, *looks):
    give_our_fonts(browser)
    for index, theme in looks:
        found = gaps(browser, scene_at(run, index), index, theme)
        assert max(found.values()) <= ALIKE, (index, found)


def busy_step(run):
    kinds = [replay.kind_of(event) for event in run.record.events]
    removals = [i for i in range(run.last) if kinds[i] == "removal"]
    return removals[len(removals) // 2] if removals else run.last


@pytest.mark.parametrize("level", LEVELS)
def test_every_level_looks_as_in_the_window(level, browser, show):
    run = show(Path(__file__).parents[1] / "cases/ordered.csp", "--level", level)
    assert_alike(browser, run, (busy_step(run), DARK if len(level) % 2 else LIGHT))


@pytest.mark.parametrize(
    "words",
    [
        "queens-4 --level pc2 --search",
        "australia-wa-q --level ac3",
        "australia --level none --maintain fc",
        "sudoku-easy --level gac --step 8",
        "long-horizon --search",
        "zebra --level pc2 --step 6",
        "queens:120 --level none --maintain fc --node 2",
    ],
)
def test_boards_look_as_in_the_window(words, browser, show):
    name, *flags = words.split()
    run = show(name if ":" in name else PUZZLES / f"{name}.puzzle", *flags)
    assert_alike(browser, run, (busy_step(run), LIGHT), (run.last, DARK))


def test_the_comparison_tells_one_step_from_the_next(browser, show):
    run = show("queens:4", "--level", "pc2")
    give_our_fonts(browser)
    assert min(gaps(browser, scene_at(run, 8), 9).values()) > ALIKE


def texts(browser, title):
    """Each text of a panel, with its centre in the picture."""
    return browser.run(
        """const card = [...document.querySelectorAll("section")]
            .find((each) => each.firstChild.textContent.startsWith(arguments[0]));
        return [...card.querySelectorAll("text")].map((text) => {
            const {x, y, width, height} = text.getBBox();
            return [text.textContent, x + width / 2, y + height / 2];
        })""",
        title,
    )


def test_pencil_marks_stand_in_their_own_slots(browser, show, tmp_path):
    rows = ["59" + " 123456789" * 8, *[" ".join(["123456789"] * 9)] * 8]
    (path := tmp_path / "sudoku.marks").write_text("\n".join(rows))
    run = show(path, "--step", 0)
    assert [*run.problem.values[0]] == [5, 9]
    shown = texts(browser, "Board")
    for digit in "59":
        places = [(round(x), round(y)) for text, x, y in shown if text == digit]
        columns, rows = (Counter(each).most_common(9) for each in zip(*places, strict=True))
        assert min(number for _, number in columns + rows) >= 9
        assert (min(columns)[0], min(rows)[0]) in places  # in line with the other cells' marks
    assert_alike(browser, run, (0, LIGHT))


def test_the_zebras_tree_names_the_variables_that_mrv_chose(browser, show):
    flags = "--level", "gac", "--maintain", "fc", "--variables", "mrv", "--only-removals"
    run = show(RELEASED_ZEBRA, *flags)
    names, cursor, at_depth, checked = run.problem.names, run.cursor(), {}, set()
    for frame, index in enumerate(run.steps(only_removals=True)):
        node = run.record.step(index).node
        if node in checked or not cursor.seek(index).counters.nodes:
            continue
        checked.add(node)
        path = []
        while node >= 0:
            made = run.record.node(node)
            path, node = [names[made.variable], *path], made.parent
        at_depth.setdefault(len(path), set()).update(path[-1:])
        browser.run("seek(arguments[0])", frame)
        rows = sorted((y, text) for text, _, y in texts(browser, "Search tree") if len(text) > 1)
        # A deep tree slides up, and a long name is cut.
        labels = [text.rstrip("…") for _, text in rows]
        starts = (0, max(0, len(path) - len(labels)))
        assert any(all(map(str.startswith, path[i:], labels)) for i in starts), (path, labels)
        assert len(labels) >= min(len(path), 15)
    assert len(checked) > 25
    assert any(len(variables) > 1 for variables in at_depth.values())
    give_our_fonts(browser)
    assert gaps(browser, scene_at(run, index), frame)["Search tree"] <= ALIKE


def test_it_steps_forward_and_back_and_plays(browser, show):
    show("queens:4", "--level", "pc2", "--search")
    assert browser.text("#sentence") == "Ready 4 variables and 6 constraints."
    start = browser.text("main")
    assert "lick" not in start
    browser.press(chromium.RIGHT, chromium.RIGHT)
    browser.click("#forward")
    assert browser.text("#sentence").startswith("Pair removed Q1 = 1 with Q3 = 4 leaves Q2 no")
    assert "3pairs gone" in browser.text("#counters")
    third = browser.text("main")
    assert "41of 44 pairs left" in third
    browser.press(chromium.END)
    assert "Q1 = 2, Q2 = 4, Q3 = 1, Q4 = 3" in browser.text("#sentence")
    table = browser.text(".column:last-child .view")
    browser.click("h2 button[aria-pressed=false]")
    assert browser.text(".column:last-child .view") != table
    browser.press(chromium.HOME, *[chromium.RIGHT] * 4, chromium.LEFT)
    assert browser.text("main") == third != start
    browser.click("#slider")
    assert browser.text("#place") == "PC-2 · 28 of 55"
    browser.click("#speed option:last-child")
    browser.click("#play")
    stopped = "new Promise((done) => setInterval(() => timer || done(frames[index].kind), 20))"
    assert browser.run(f"return {stopped}") == "milestone"


def test_names_stay_text(browser, show, awkward):
    puzzle, names = awkward
    show(puzzle)
    assert browser.text("h1") == "<i>A & B</i> 100% _é_ $x: AC-3"
    assert all(name in browser.text("#facts") for name in names)
    browser.press(chromium.RIGHT)
    assert "<b>&x_1% = 5" in browser.text("#sentence")
    assert {"<b>&x_1%", "=1+1"} <= {text for text, *_ in texts(browser, "Graph")}


def test_text_keeps_its_width_in_any_font(browser, show):
    show(PUZZLES / "zebra.puzzle", "--step", 3)
    widths = """document.documentElement.style.fontFamily = arguments[0];
        return [...document.querySelectorAll("text")].filter((each) => each.textContent.length > 1)
            .map((each) => each.getBBox().width)"""
    assert browser.run(widths, "serif") == pytest.approx(browser.run(widths, "monospace"), abs=3)


@pytest.mark.parametrize(("width", "height"), SCREENS)
def test_everything_is_in_sight_and_large_enough_to_touch(width, height, browser, show):
    run = show(PUZZLES / "queens-4.puzzle", "--level", "pc2", "--search")
    assert browser.text("#caption") == run.document.caption != ""
    browser.emulate(width, height)
    cut = """return frames.map((_, i) => i).filter((i) => {
        seek(i);
        const sentence = byId("sentence"), page = document.documentElement;
        return sentence.scrollHeight > sentence.clientHeight + 1 || page.scrollWidth > innerWidth;
    })"""
    assert browser.run(cut) == []
    boxes = """return [...document.querySelectorAll(arguments[0])]
        .map((each) => each.getBoundingClientRect().toJSON())"""
    for box in browser.run(boxes, "button, select, input, summary"):
        assert min(box["width"], box["height"]) >= 44
    for box in browser.run(boxes, "footer > *, #caption, .column:first-child section"):
        assert 0 <= box["left"] < box["right"] <= width
        assert 0 <= box["top"] < box["bottom"] <= height


def test_a_drawing_costs_little_more_than_what_changed():
    markup = Markup()

    def text(number):
        entry = markup.entries[number]
        return entry if isinstance(entry, str) else "".join(map(text, entry))

    parts = [f"<{i}>" for i in range(2000)]
    markup.join([*map(markup.add, parts)])
    before = len(markup.entries)
    parts.insert(700, "new")
    assert text(markup.join([*map(markup.add, parts)])) == "".join(parts)
    assert sum(map(len, markup.entries[before:])) < 100


def test_pictures_draw_through_the_sheet_alone():
    sources = (RESOURCES.parent / "workbench/gui/pictures").rglob("*.py")
    assert [path.name for path in sources if "sheet.painter" in path.read_text("utf-8")] == []


def test_only_what_is_drawn_has_packages_set_up():
    for name, needs in (("t.md", False), ("t.txt", False), ("t.html", True), ("t.PNG", True)):
        assert bootstrap._needs_nothing(["export", "queens:4", "-o", name]) != needs
