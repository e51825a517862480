"""Logic grids for tests."""

from pathlib import Path

from workbench import load
from workbench.app.edits import as_graph
from workbench.kinds.logic.encoding import document_of
from workbench.kinds.logic.puzzle import Category, Clue, LogicPuzzle

RELEASED_ZEBRA = Path(__file__).parent / "formats" / "fixtures" / "zebra-1.puzzle"


def zebra_graph():
    """The zebra on house numbers alone, laid out as a graph."""
    return as_graph(load(RELEASED_ZEBRA))


def categories(*lines):
    parts = (line.split(": ") for line in lines)
    return tuple(Category(name, tuple(items.split(", "))) for name, items in parts)


STREET = categories("House: 1, 2, 3, 4", "Pet: Cat, Dog, Hen, Owl", "Drink: Tea, Milk, Cola, Soda")


def street(*clues, among=STREET, ordered=True):
    return document_of(LogicPuzzle(among, ordered, tuple(Clue(*c.split(" ", 3)) for c in clues)))
