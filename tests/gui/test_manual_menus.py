"""Each "Menu > Item" that the manual and the course name is in the window, with its key."""

import re
from pathlib import Path

import pytest
from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs import desktop

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("resources/course/*.*")]
# The System Settings are macOS's.
PATH = re.compile(
    r"(\*?)(?<!System )(?<!& )\b([A-Z][a-z]+\s[>▸›]\s[A-Z][^*.,;:|(]*)\**(?:\s\(([\w+]+)\))?"
)


def paths_in(menu, above=""):
    for action in menu.actions():
        if not action.isSeparator():
            path = above + action.iconText().rstrip("…")
            yield path, {key.toString() for key in action.shortcuts()}
            if inner := QMenu.menuInAction(action):
                yield from paths_in(inner, f"{path} > ")


@pytest.fixture
def notices(monkeypatch):
    """Only a built app has these, and an item for them."""
    monkeypatch.setattr(desktop, "NOTICES", ROOT / "README.md")


@pytest.fixture
def menus(notices, user):
    return dict(paths_in(user.window.menuBar()))


def astray(text, menus):
    for marked, words, key in PATH.findall(text):
        named = " ".join(words.replace("…", "").split())
        # With no emphasis to end it, a path runs on into its sentence.
        starts = (p for p in menus if p.count(">") == named.count(">") and not marked)
        path = next((p for p in starts if f"{named} ".startswith(f"{p} ")), named)
        if path not in menus or (key and key not in menus[path]):
            yield named


def test_every_menu_item_that_is_named_exists(menus):
    texts = {page.name: page.read_text("utf-8") for page in PAGES}
    assert PATH.search(texts["using.md"]) and PATH.search(texts["6-search.lesson"])
    assert [(name, path) for name, text in texts.items() for path in astray(text, menus)] == []


def test_a_wrong_menu_item_or_key_is_noticed(menus):
    right = "**File > New >\nEmpty canvas** (Ctrl+N), *File > Print…*, and Help > Glossary lists."
    assert [*astray(right, menus)] == []
    for wrong in (
        "**Lesson > Present**",
        "**Teach > Present it**",
        "**Teach > Present** (F6)",
        "File > New > Chess starts one",
    ):
        assert [*astray(wrong, menus)], wrong
