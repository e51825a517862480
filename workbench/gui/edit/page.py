from PySide6.QtWidgets import QWidget

from workbench.gui.session import Session


class EditPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
