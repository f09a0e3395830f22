"""Sentences for the user, in colours that hold in any theme."""

from PySide import QtCore, QtWidgets

ERROR = "color: #fff; background: #a32020; padding: 4px"
WARNING = "color: #000; background: #ffd966; padding: 4px"


class Sentences(QtWidgets.QLabel):
    """It takes no room while it has nothing to say."""

    def __init__(self, text: str = "", style: str = "") -> None:
        # As plain text, since messages quote what users typed.
        super().__init__(text, wordWrap=True, textFormat=QtCore.Qt.PlainText)
        self.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        self.setStyleSheet(f"QLabel {{ {style} }}")
        if not text:
            self.hide()

    def say(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))
