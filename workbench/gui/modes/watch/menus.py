"""The menu items, and so the keys, that drive the run."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu

from workbench.app.watching.steering import is_steered
from workbench.gui.controls.menus import Condition, Menus
from workbench.gui.modes.watch.by_hand import ReviseDialog
from workbench.gui.modes.watch.page import WatchPage
from workbench.gui.modes.watch.player import PAUSES
from workbench.gui.modes.watch.transport import SIZES
from workbench.gui.session import Session
from workbench.trace.why.explainer import can_ask_why


def fill_run(
    menus: Menus, menu: QMenu, session: Session, page: WatchPage, watching: Condition
) -> None:
    player = page.player
    menus.add(menu, "&Play or pause", player.toggle, "Space", when=watching)
    menus.add(menu, "Step &forward", player.forward, "Right", "PgDown", when=watching)
    menus.add(menu, "Step &back", player.back, "Left", "PgUp", when=watching)
    jump = menu.addMenu("&Jump")
    menus.enable(jump.menuAction(), watching)
    for text, go, key in (
        ("To the &start", player.to_start, "Home"),
        ("To the &previous solution", player.previous_solution, "Shift+Left"),
        ("To the &verdict or next solution", player.to_milestone, "Shift+Right"),
        ("To the &end", player.to_end, "End"),
    ):
        menus.add(jump, text, go, key, when=watching)
    menus.add(
        menu,
        "&Stop",
        player.stop,
        "Ctrl+.",
        when=lambda: session.playback.status == "recording",
    )
    menu.addSeparator()
    menus.switch(menu, "The stor&y", lambda: session.telling.on, session.tell, "S")
    menus.enable(menus.actions["The story"], watching)
    offer = page.narration.offer
    menus.add(menu, "Co&ntinue as offered", offer.click, "C", when=offer.isVisible)
    sizes = {size: title.capitalize() for size, title in SIZES.items()}
    menus.choices(menu, "Step si&ze", sizes, lambda: player.size, player.set_size, watching)
    menus.enable(menus.actions[sizes["partner"]], lambda: "partner" in player.sizes)
    playing = menu.addMenu("Playin&g")
    menus.add(playing, "&Faster", lambda: player.change_speed(1), "]", when=watching)
    menus.add(playing, "&Slower", lambda: player.change_speed(-1), "[", when=watching)
    playing.addSeparator()
    for name in PAUSES:
        menus.switch(
            playing,
            name.capitalize(),
            partial(player.is_pausing, name),
            partial(player.set_pausing, name),
        )
    menu.addSeparator()
    menus.add(menu, "Find &all solutions", player.find_all, when=watching)


def fill_explore(menus: Menus, menu: QMenu, session: Session, watching: Condition) -> None:
    def forget() -> None:
        plan = replace(session.document.plan, first=(), revisions=(), decisions=())
        session.change(replace(session.document, plan=plan, step=0, bookmarks=()))

    def in_full() -> bool:
        return watching() and not session.in_shortcut

    menu.addSeparator()
    menus.add(
        menu,
        "&Why?",
        lambda: session.asked.emit(None),
        "W",
        when=lambda: watching() and can_ask_why(session.moment),
    )
    menus.add(
        menu,
        "&Revise an arc or triple…",
        lambda: ReviseDialog(menus.window, session).open(),
        "R",
        when=in_full,
    )
    forgetting = menus.add(menu, "&Forget the steps chosen by hand", forget)
    menus.show(forgetting, lambda: is_steered(session.document))
    menus.add(menu, "&Bookmark this step", session.toggle_bookmark, "B", when=in_full)
    following = menus.add(menu, "&Next bookmark", session.next_bookmark, "N")
    menus.show(following, lambda: watching() and bool(session.document.bookmarks))
