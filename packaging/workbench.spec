# The bundle for Linux, Windows and macOS. packaging/build.py runs it.

import platform
import sys
import tomllib
from importlib.util import find_spec
from pathlib import Path

HERE = Path(SPECPATH)
ROOT = HERE.parent
WORK = Path(workpath)
sys.path[:0] = [str(ROOT), str(HERE)]

from contents import EXCLUDED_MODULES, is_wanted, own_modules, without_desktop_libraries
from icons import write_icon
from notices import notices

from workbench.app.system.launcher.names import FILE_TYPES, NAME, SLUG
from workbench.engine.fast.library import PREBUILT, sealed

VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]


def kernel():
    """Compiled now, so that the app needs no LLVM. llvmlite has no wheel for Intel Macs."""
    if not find_spec("llvmlite"):
        return []
    from workbench.engine.fast.kernel.portable import instructions

    file = WORK / PREBUILT.name
    file.write_bytes(sealed(instructions(sys.platform, platform.machine())))
    return [(str(file), "workbench/engine/fast")]


found = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[
        *((str(ROOT / folder), folder) for folder in ("resources", "puzzles", "docs")),
        (str(ROOT / "pyproject.toml"), "."),  # for --version
        *kernel(),
    ],
    hiddenimports=own_modules(),
    excludes=EXCLUDED_MODULES,
    hookspath=[str(HERE / "hooks")],
)
files = without_desktop_libraries([each for each in found.binaries + found.datas if is_wanted(each)])

written = WORK / "third-party-notices.txt"
written.write_text(notices([*files, *found.pure, *found.scripts]), "utf-8")
files.append((f"resources/{written.name}", str(written), "DATA"))

archive = PYZ(found.pure)


def program(name, console, icon=None):
    return EXE(
        archive, found.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False
    )


if sys.platform == "win32":
    icon = str(write_icon(WORK / "app.ico"))
    # A Windows program either always has a console or never has one.
    programs = [program(NAME, False, icon), program("workbench", True, icon)]
else:
    programs = [program("workbench", console=sys.platform != "darwin")]
folder = COLLECT(*programs, files, name=NAME, upx=False)

if sys.platform == "darwin":
    identifier = f"app.{SLUG}"
    types = {f"{identifier}.{kind.extension}": kind for kind in FILE_TYPES}
    BUNDLE(
        folder,
        name=f"{NAME}.app",
        icon=str(write_icon(WORK / "app.icns")),
        bundle_identifier=identifier,
        version=VERSION,
        info_plist={
            "LSApplicationCategoryType": "public.app-category.education",
            "NSHighResolutionCapable": True,
            "NSPrincipalClass": "NSApplication",
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": kind.title,
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [name],
                }
                for name, kind in types.items()
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": name,
                    "UTTypeDescription": kind.title,
                    "UTTypeIconFile": "app.icns",
                    "UTTypeConformsTo": ["public.plain-text"],
                    "UTTypeTagSpecification": {
                        "public.filename-extension": [kind.extension],
                        "public.mime-type": kind.mime,
                    },
                }
                for name, kind in types.items()
            ],
        },
    )
