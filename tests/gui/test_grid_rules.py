"""The rule that a step rests on is lit and named, in the window and in exports."""

from dataclasses import replace
from itertools import product

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.exports.markup import Markup
from workbench.formats import save
from workbench.gui.paint import targets, theme
from workbench.gui.paint.recording import Recording
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.boards.grid_figures import BLACK, GOLD, WHITE
from workbench.gui.pictures.boards.grid_rules import RuleTarget, rules_in_play
from workbench.kinds.grids import blank, document_of
from workbench.kinds.grids.puzzle import GridPuzzle, Rule
from workbench.model.plan import Plan
from workbench.trace.record.faults import constraint_of

RULES = Rule("cage", (0, 1), 4), Rule("thermometer", (8, 9, 13)), Rule("ratio", (6, 7))
MIXED = replace(blank("sudoku", 4), rules=blank("sudoku", 4).rules + RULES)
LAYOUT = "AABBB ACBBB ACCDD EECDD EEEED".replace(" ", "")
QUEENS = GridPuzzle(
    "region-queens",
    5,
    5,
    tuple(Rule("region", tuple(i for i, c in enumerate(LAYOUT) if c == k)) for k in "ABCDE"),
)


def opened(user, tmp_path, puzzle, level="ac3"):
    path = tmp_path / "grid.puzzle"
    save(replace(document_of(puzzle), plan=Plan((level,), story=False)), path)
    user.open(str(path))
    return user.panels.board.view


def steps(user, event):
    record = user.session.playback.record
    for index in range(len(record)):
        if record.events[index] == event:
            user.session.seek(index)
            yield user.session.scene()


def go_to_removal(user, x, a):
    return next(s for s in steps(user, Event.VALUES) if s.moment.values_now.get(x, 0) >> a & 1)


def has(view, x, colour):
    view.repaint()
    rect = view.rect_of(targets.Variable(x))
    rect = QRectF(rect.topLeft() * view.scale, rect.size() * view.scale)
    image, wanted = view.grab(rect.toRect()).toImage(), QColor(colour).rgb()
    return any(
        image.pixel(i, j) == wanted for i in range(image.width()) for j in range(image.height())
    )


def gold():
    return GOLD[theme.current() is theme.DARK]


@pytest.mark.parametrize(
    ("x", "a", "name", "other"), [(0, 1, "the 4 cage", 8), (8, 3, "the thermometer", 0)]
)
def test_a_removal_lights_and_names_its_rule(user, tmp_path, x, a, name, other):
    view = opened(user, tmp_path, MIXED)
    assert not has(view, x, gold())
    assert view.picture.hint(go_to_removal(user, x, a)) == name
    assert has(view, x, gold()) and not has(view, other, gold())


def test_pointing_at_a_label_lights_and_names_its_cage(user, tmp_path):
    view = opened(user, tmp_path, MIXED)
    assert not has(view, 1, theme.current().teal)
    [label] = [spot.rect for spot in view.spots if spot.tip == "The 4 cage"]
    user.qtbot.mouseMove(view, (label.center() * view.scale).toPoint())
    user.until(lambda: isinstance(user.session.hover, RuleTarget))
    assert view.picture.hint(user.session.scene()) == "the 4 cage"
    assert has(view, 1, theme.current().teal)


def test_a_reason_lights_its_own_rule_and_not_the_steps(user, tmp_path):
    view = opened(user, tmp_path, MIXED)
    go_to_removal(user, 0, 1)
    user.click_on(user.panels.board, "value", 0, 1)
    tree = user.panels.why.tree
    user.until(tree.topLevelItemCount)
    at = tree.visualItemRect(tree.topLevelItem(0)).center()
    user.qtbot.mouseClick(tree.viewport(), Qt.MouseButton.LeftButton, pos=at)
    reason = user.session.hover
    elsewhere = replace(go_to_removal(user, 8, 3), hover=reason)
    assert view.picture.hint(elsewhere) == "the 4 cage"


def test_a_pair_of_queens_lights_only_regions_that_one_of_them_is_in(user, tmp_path):
    opened(user, tmp_path, QUEENS, "pc2")
    lit = 0
    for scene in steps(user, Event.PAIRS):
        if scene.moment.reason is None:
            queens = {x * 5 + a for x, a in scene.moment.lit.items()}
            rules = rules_in_play(scene, scene.layout.board)
            # One within two rows also forbids the pairs that leave it empty.
            regions = [rule for rule in rules if len({cell // 5 for cell in rule.cells}) > 2]
            assert all(queens & set(region.cells) for region in regions)
            lit += len(regions)
    assert lit


def test_a_click_on_a_square_places_a_queen(user, tmp_path):
    view = opened(user, tmp_path, QUEENS)
    view.repaint()
    first = view.rect_of(targets.Value(0, 0))
    square = first.translated(3 * first.width(), first.height())
    at = (square.center() * view.scale).toPoint()
    user.qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=at)
    assert user.session.document.assignments == (("Q2", 4),)


def test_the_replay_page_has_the_lit_rule_and_black_dots_in_both_themes(user, tmp_path):
    opened(user, tmp_path, MIXED)
    sheet = Recording(Markup(), False)
    BoardPicture().paint(sheet, QRectF(0, 0, 500, 500), go_to_removal(user, 8, 3))
    assert {GOLD, (BLACK, BLACK)} <= set(sheet.colours())
    assert (WHITE, WHITE) not in sheet.colours()


def test_of_merged_rules_only_those_that_remove_something_are_blamed(user, tmp_path):
    opened(user, tmp_path, QUEENS, "strong-pc")
    narrowed = 0
    for scene in steps(user, Event.VALUES):
        moment, board = scene.moment, scene.layout.board
        if len(moment.focus) != 3 or moment.focus[0] < 0:
            continue
        _, x, y = moment.focus
        pairs = list(product(bits(moment.values_now[x]), bits(moment.state.domains[y])))
        links = moment.problem.between(x, y)
        guilty = {
            board.rule_of[constraint_of(moment.problem, link.id)]
            for link in links
            for a, b in pairs
            if not link.allows([{x: a, y: b}[z] for z in link.scope])
        }
        if guilty:
            assert set() < set(rules_in_play(scene, board)) <= guilty
            assert not any(rule.name in user.said for rule in set(board.rules) - guilty)
            narrowed += len(guilty) < len(links)
    assert narrowed
