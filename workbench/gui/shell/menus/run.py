"""The Run menu."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from workbench.gui.dialogs.result import show_result
from workbench.gui.modes.watch.player import PAUSES
from workbench.gui.modes.watch.transport import SIZES

if TYPE_CHECKING:
    from workbench.gui.shell.menus.bar import Menus
    from workbench.gui.shell.window import Window


def fill(menus: Menus, menu: QMenu, window: Window) -> None:
    session = window.session
    player, watching = window.watch.player, window.is_watching
    menus.add(menu, "&Play or pause", player.toggle, "Space", when=watching)
    menus.add(menu, "Step &forward", player.forward, "Right", "PgDown", when=watching)
    menus.add(menu, "Step &back", player.back, "Left", "PgUp", when=watching)
    menus.add(
        menu,
        "To the &verdict or next solution",
        player.to_milestone,
        "Shift+Right",
        when=watching,
    )
    menus.add(menu, "To the s&tart", player.to_start, "Home", when=watching)
    menus.add(menu, "To the &end", player.to_end, "End", when=watching)
    menus.add(
        menu,
        "&Stop",
        player.stop,
        "Ctrl+.",
        when=lambda: session.playback.status == "recording",
    )
    menu.addSeparator()
    menus.add(menu, "Choose the &level", window.header.level.showPopup, "L", when=watching)
    offer = window.watch.narration.offer
    menus.add(menu, "Co&ntinue as offered", offer.click, "C", when=offer.isVisible)
    sizes = {size: title.capitalize() for size, title in SIZES.items()}
    menus.choices(menu, "Step si&ze", sizes, lambda: player.size, player.set_size, watching)
    menus.add(menu, "Faster", lambda: player.change_speed(1), "]", when=watching)
    menus.add(menu, "Slower", lambda: player.change_speed(-1), "[", when=watching)
    menu.addSeparator()
    for name in PAUSES:
        menus.switch(
            menu,
            name.capitalize(),
            partial(player.is_pausing, name),
            partial(player.set_pausing, name),
        )
    menu.addSeparator()
    menus.add(menu, "Previous solution", player.previous_solution, "Shift+Left", when=watching)
    menus.add(menu, "Find &all solutions", player.find_all, when=watching)
    skip = partial(show_result, window, session)
    menus.add(menu, "S&kip to the result…", skip, "Ctrl+R", when=window.has_document)
    menus.add(
        menu,
        "&Count the solutions…",
        partial(show_result, window, session, counting=True),
        when=window.has_document,
    )
    menu.addSeparator()
    menus.add(menu, "&Options…", window.header.show_options, "Ctrl+,", when=window.has_document)
