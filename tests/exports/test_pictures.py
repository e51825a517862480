import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from effort import needs
from PIL import Image, ImageSequence

from workbench.cli import main
from workbench.exports.order import VIEWS
from workbench.gui.paint.theme import LIGHT
from workbench.paths import PUZZLES

REMOVAL = tuple(bytes.fromhex(LIGHT.removal[1:]))
pytestmark = pytest.mark.usefixtures("qapp")


def texts(path):
    return [each.text for each in ElementTree.parse(path).iterfind(".//{*}text")]


def colours(image):
    return {colour for _, colour in image.convert("RGB").getcolors(2**24)}


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_is_an_svg_with_its_text(view, export):
    end = ["--step", 2] if view in ("step", "triangle", "algorithm") else ["--search"]
    path = export("queens:4", "v.svg", "--level", "pc2", "--view", view, *end)
    assert any("Q1" in text for text in texts(path))


def test_names_stay_text(export, awkward):
    assert {"<b>&x_1%", "=1+1"} <= set(texts(export(awkward[0], "a.svg", "--step", 1)))


def test_a_panels_clip_ends_with_the_panel(export):
    svg = ElementTree.parse(export("queens:4", "a.svg"))
    shapes = {f"url(#{c.get('id')})": c[0].get("d") for c in svg.iterfind(".//{*}clipPath")}
    clips = {
        text.text: shapes[group.get("clip-path")]
        for group in svg.iterfind(".//{*}g[@clip-path]")
        for text in group.iterfind(".//{*}text")
    }
    assert clips["Board"] == clips["Graph"] == clips["checks"]


def test_the_tree_has_every_node(export):
    flags = ("--level", "none", "--maintain", "none", "--all")
    lines = export("queens:5", "t.txt", *flags).read_text("utf-8").splitlines()
    nodes = [line.strip()[:6] for line in lines if line.startswith("  ")]
    assert [t for t in texts(export("queens:5", "t.svg", "--tree", *flags)) if " = " in t] == nodes
    assert len(nodes) == 220


@needs("pdftoppm")
def test_a_pdf_renders_the_step_asked_for(export, tmp_path):
    for step, removing in ((0, False), (1, True)):
        pdf = export("queens:4", "b.pdf", "--level", "pc2", "--view", "board", "--step", step)
        subprocess.run(["pdftoppm", "-png", "-singlefile", pdf, tmp_path / "page"], check=True)
        assert (REMOVAL in colours(Image.open(tmp_path / "page.png"))) == removing


def test_an_animation_has_a_frame_for_each_step(export):
    path = export(PUZZLES / "ordered.puzzle", "r.gif", "--view", "graph", "--seconds", 0.5)
    frames = [frame.copy() for frame in ImageSequence.Iterator(Image.open(path))]
    assert [frame.info["duration"] for frame in frames] == [500] * 7 + [3000]
    assert [REMOVAL in colours(frame) for frame in frames[:3]] == [False, False, True]


def test_too_long_an_animation_is_refused(tmp_path, capsys):
    assert main(["export", "queens:8", "--all", "-o", str(tmp_path / "r.gif")]) == 2
    assert "limit of 300 frames" in capsys.readouterr().err


def test_a_picture_needs_no_display(tmp_path):
    unset = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in os.environ.items() if name not in unset}
    command = [sys.executable, "-m", "workbench", "export", "queens:4", "-o", tmp_path / "q.png"]
    done = subprocess.run(command, env=environment, cwd=PUZZLES.parent, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert Image.open(tmp_path / "q.png").size == (2560, 1360)
