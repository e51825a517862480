import os
import shutil
import subprocess
import sys

import pytest

from workbench.startup import system_libraries
from workbench.startup.environment import ROOT
from workbench.startup.system_libraries import (
    install_advice,
    missing_for,
    missing_libraries_message,
    platforms_to_try,
)

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux is probed")


@pytest.mark.parametrize(
    ("environ", "platforms"),
    [
        ({}, []),
        ({"DISPLAY": ":0"}, ["xcb"]),
        ({"DISPLAY": ":0", "WAYLAND_DISPLAY": "wayland-0"}, ["wayland", "xcb"]),
        ({"QT_QPA_PLATFORM": "xcb", "WAYLAND_DISPLAY": "wayland-0"}, []),
        ({"QT_QPA_PLATFORM": "xcb;offscreen:configfile=a"}, ["offscreen"]),
    ],
)
def test_the_platforms_follow_the_environment(environ, platforms):
    assert platforms_to_try(environ) == platforms


@linux
def test_all_is_well_where_the_tests_run(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert missing_libraries_message() is None


@linux
def test_no_display_is_named(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "no display" in missing_libraries_message()


@linux
def test_every_library_that_a_plugin_lacks_is_named(tmp_path, monkeypatch):
    real = system_libraries._qt_folder()
    plugin = real / "plugins" / "platforms" / "libqoffscreen.so"
    if not plugin.exists():
        pytest.skip("this PySide6 doesn't carry its own Qt")
    (tmp_path / "lib").symlink_to(real / "lib")
    plugins = tmp_path / "plugins" / "platforms"
    plugins.mkdir(parents=True)
    shutil.copy(plugin, plugins)
    # A real plugin, made to ask for two libraries that no system has.
    broken = plugin.read_bytes().replace(b"libQt6Gui.so", b"libNoGui0.so")
    (plugins / "libqxcb.so").write_bytes(broken.replace(b"libQt6Core.so", b"libNoCore0.so"))

    assert missing_for(tmp_path, ["xcb"]) == ["libNoCore0.so.6", "libNoGui0.so.6"]
    assert missing_for(tmp_path, ["xcb", "offscreen"]) == []
    monkeypatch.setattr(system_libraries, "_qt_folder", lambda: tmp_path)
    monkeypatch.setattr(os, "environ", {**os.environ, "QT_QPA_PLATFORM": "xcb", "DISPLAY": ":0"})
    assert "missing: libNoCore0.so.6, libNoGui0.so.6" in missing_libraries_message()


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt", "sudo apt install libegl1 libxcb-icccm4"),
        ("dnf", "sudo dnf install 'libEGL.so.1()(64bit)' 'libxcb-icccm.so.4()(64bit)'"),
        ("pacman", "sudo pacman -S libglvnd xcb-util-wm"),
    ],
)
def test_the_command_suits_the_system(monkeypatch, manager, command):
    monkeypatch.setattr(shutil, "which", lambda name: name == manager)
    advice = install_advice(["libEGL.so.1", "libxcb-icccm.so.4"])
    assert advice.endswith(command)
    assert advice.count("sudo") == 1


def test_the_probe_does_not_import_qt():
    code = (
        "import sys; from workbench.startup import system_libraries;"
        "system_libraries.missing_libraries_message(); sys.exit('PySide6' in sys.modules)"
    )
    root = ROOT
    assert subprocess.run([sys.executable, "-c", code], cwd=root).returncode == 0
