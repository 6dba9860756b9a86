"""Where the sentences under the plots may break."""

from PySide6.QtGui import QFontMetricsF

from zdgui.ui.theme import font
from zdgui.ui.widgets.fitted_text import wrapped_height


def test_a_line_never_breaks_inside_four_probabilities(qapp):
    text = "(9/13, 0, 7/13, 0)"
    narrow = 0.8 * QFontMetricsF(font(14)).horizontalAdvance(text)
    one_line = wrapped_height(text, 1000, 14)
    assert wrapped_height(text, narrow, 14) == one_line
    assert wrapped_height("(this, or that, or none)", narrow, 14) > one_line
