"""Thousands of random actions on the window: python -m benchmarks.soak [SEED [ACTIONS]]

It fails on any exception or Qt warning, and on a hang. It prints the memory as it goes.
"""

import faulthandler
import gc
import os
import sys
import tempfile
import traceback
from pathlib import Path

from PySide6.QtCore import Qt, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from benchmarks.harness import megabytes, turns_for, window

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from monkey import Monkey

BATCH = 500
HANG_SECONDS = 240


def main(seed=1, actions=5000):
    faults = set()

    def fault(text):
        if text not in faults and "This plugin does not support" not in text:
            faults.add(text)
            print(text, *monkey.recent, sep="\n    ")

    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    with window() as shown, tempfile.TemporaryDirectory() as folder:
        monkey = Monkey(shown, seed, folder)
        sys.excepthook = lambda *error: fault("".join(traceback.format_exception(*error)[-7:]))
        qInstallMessageHandler(lambda kind, context, text: fault(text))
        for done in range(BATCH, actions + 1, BATCH):
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
            monkey.run(BATCH)
            # The same small puzzle each time, so that what is left over shows.
            shown.session.open(shown.gallery.cards[0].document)
            turns_for(0.3)
            gc.collect()
            widgets = len(QApplication.allWidgets())
            print(
                f"{done:6,} actions: {megabytes(os.getpid()):.0f} MB, {widgets} widgets", flush=True
            )
        qInstallMessageHandler(None)
    return len(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
