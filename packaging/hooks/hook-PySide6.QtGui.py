"""Only the Qt plugins that a desktop needs. The rest would bring GTK and Qt Network with them."""

from pathlib import Path

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

# A plugin's folder, and words one of which its name must have.
WANTED = {
    "platforms": ("xcb", "wayland", "windows", "cocoa", "offscreen"),
    "platformthemes": ("portal",),
    "platforminputcontexts": ("compose", "ibus"),
    "imageformats": ("svg", "gif", "jpeg"),
    "iconengines": ("svg",),
    "wayland-decoration-client": ("adwaita", "bradient"),
    "wayland-shell-integration": ("xdg-shell",),
}

hiddenimports, plugins, datas = add_qt6_dependencies(__file__)
binaries = [
    (source, folder)
    for source, folder in plugins
    if "plugins" not in Path(folder).parts
    or any(word in Path(source).name for word in WANTED.get(Path(folder).name, ()))
]
