"""Tells the series of a plot apart, by markers and by the user's words as they are."""
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Text

from .escaping import one_line

MARKERS = "os^Dv<>PX"


def write(place: Text, text: str) -> None:
    place.set(text=one_line(text), parse_math=False, usetex=False)


def legend(axes: Axes, lines: dict[str, Line2D]) -> None:
    # The names come afterwards, since matplotlib drops an entry that starts with an underscore.
    if lines:
        for place, name in zip(axes.legend(list(lines.values()), ["."] * len(lines)).get_texts(), lines):
            write(place, name)
