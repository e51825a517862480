from PySide6.QtCore import Qt

from workbench.gui.controls.widgets import column, frame
from workbench.gui.live_view import LiveView
from workbench.gui.mode import Mode
from workbench.gui.paint.targets import Value
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.shell import furnishing
from workbench.paths import PUZZLES


class TallyMode(Mode):
    name = "Tally"

    def __init__(self, session):
        self.clicks, self.view = [], LiveView(session, BoardPicture())
        self.page = frame("card")
        self.page.setLayout(column(self.view))

    def click(self, target):
        self.clicks.append(target)

    def fill_menu(self, title, menus, menu):
        if title == "Edit":
            menus.add(menu, "Reset the tally", self.clicks.clear, "T", when=self.is_shown)


def test_a_registered_mode_gets_its_button_clicks_and_keys(monkeypatch, request):
    monkeypatch.setattr(furnishing, "MODES", [*furnishing.MODES, TallyMode])
    user = request.getfixturevalue("user")
    user.open(PUZZLES / "queens-4.puzzle")
    session, actions, switch = user.session, user.window.menus.actions, user.window.header.modes
    tally = session.modes["Tally"]
    session.seek(3)
    assert not actions["Reset the tally"].isEnabled()

    user.click(switch["Tally"])
    assert tally.page.isVisible() and not user.panels.isVisible() and session.moment.index == 0
    assert not any(actions[text].isEnabled() for text in ("Play or pause", "Zoom in", "Present"))
    user.click_on(tally, "value", 1, 2)
    assert tally.clicks == [Value(1, 2)] and not session.document.assignments
    user.press(Qt.Key.Key_T)
    assert tally.clicks == []

    user.click(switch["Watch"])
    user.settle()
    assert session.moment.index == 3 and actions["Play or pause"].isEnabled()
