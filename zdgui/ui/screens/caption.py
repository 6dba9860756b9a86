"""The bold sentence below the plots, and its detail."""

from PySide6.QtGui import QFontMetrics, QPalette
from PySide6.QtWidgets import QWidget

from zdgui.pages.page import Page
from zdgui.ui.theme import WARNING_ROLE, font
from zdgui.ui.widgets.basic import STRETCH, column
from zdgui.ui.widgets.fitted_text import FittedText, wrapped_height

# In multiples of the type's size. Below this width the longer sentences need another line.
_NARROW = 66


class Caption(QWidget):
    """A headline and a detail in a box whose height does not depend on what they say.

    So the plots hold still in a drag. A narrow box has a third line of detail, and a spare one
    for whichever needs it.
    """

    def __init__(self) -> None:
        super().__init__()
        self._headline, self._detail = FittedText("headline", bold=True), FittedText("detail")
        self.setLayout(column(self._headline, self._detail, STRETCH, spacing=0))

    def show_page(
        self, page: Page, width: int, headline_pixels: int, detail_pixels: int | None
    ) -> None:
        """Show the page's sentences at these sizes of type. None leaves out the detail."""
        has_spare_line = width < _NARROW * (detail_pixels or headline_pixels)
        line = QFontMetrics(font(headline_pixels, bold=True)).lineSpacing()
        # A headline shrinks a little before it takes the second line.
        is_wrapped = has_spare_line and (
            wrapped_height(page.headline, width, headline_pixels - 2, bold=True) > 1.3 * line
        )
        role = WARNING_ROLE if page.is_warning else QPalette.ColorRole.WindowText
        self._headline.set_size(headline_pixels, 2 if is_wrapped else 1)
        self._headline.show_text(page.headline, role)
        height = (2 if has_spare_line else 1) * line + 4
        self._detail.setVisible(detail_pixels is not None)
        if detail_pixels:
            lines = 3 if has_spare_line else 2
            self._detail.set_size(detail_pixels, 4 if has_spare_line and not is_wrapped else lines)
            height += lines * QFontMetrics(font(detail_pixels)).lineSpacing() + 3
        self._detail.show_text(page.detail)
        if height != self.maximumHeight():
            self.setFixedHeight(height)
