"""Start Constraint Workbench. ``--test`` runs its tests instead."""

import multiprocessing
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):
        sys.exit(
            "Constraint Workbench needs Python 3.11 or newer, and this is Python "
            + sys.version.split()[0]
            + ". Get a newer one from https://www.python.org/downloads/"
        )
    try:
        multiprocessing.freeze_support()
    except (EOFError, OSError):
        # The app's worker lost its parent while starting. Windows would show that in a box.
        sys.exit(1)

    from workbench.startup.bootstrap import start

    sys.exit(start(sys.argv[1:]))
