"""Plots the costs and lower bounds of a group's instances."""
import math
from itertools import cycle

from matplotlib.figure import Figure

from . import labels, quality
from .escaping import one_line
from .summary import Group


def at(level: int, values: list[int]) -> float:
    return values[level] if level < len(values) else math.nan


def costs_and_bounds(group: Group) -> Figure | None:
    """A panel for each level. Nothing for a group that does not optimise."""
    depths = {instance: max((len(quality.costs(it) or quality.lower_bounds(it)) for it in row.values()),
                            default=0) for instance, row in group.rows.items()}
    rows = {instance: group.rows[instance] for instance, depth in depths.items() if depth}
    if not rows:
        return None
    levels, names = max(depths.values()), group.configurations
    width = min(40, max(7, 0.12 * len(rows) * (len(names) + 1)))
    figure = Figure(figsize=(width, min(60, 2.5 + 2 * levels)), layout="constrained")
    labels.write(figure.suptitle(""), group.title)
    panels = figure.subplots(levels, squeeze=False, sharex=True)[:, 0]
    for level, axes in enumerate(panels):
        lines = {}
        for index, (name, marker) in enumerate(zip(names, cycle(labels.MARKERS))):
            places = [place + 0.6 * ((index + 0.5) / len(names) - 0.5) for place in range(len(rows))]
            costs, bounds = ([at(level, measure(row[name]) if name in row else []) for row in rows.values()]
                             for measure in (quality.costs, quality.lower_bounds))
            lines[name], = axes.plot(places, costs, marker, fillstyle="none", color=f"C{index}")
            axes.plot(places, bounds, "_", markersize=12, color=f"C{index}")
            axes.vlines(places, bounds, costs, linewidth=0.8, color=f"C{index}")
        axes.set(ylabel=f"cost, level {level + 1} of {levels}", xlim=(-0.5, len(rows) - 0.5))
        axes.grid(alpha=0.3)
        if level == 0:
            axes.set_title("Markers are costs, dashes are lower bounds", fontsize="medium")
            labels.legend(axes, lines)
    panels[-1].set_xticks(range(len(rows)), list(map(one_line, rows)), rotation=45, ha="right",
                          parse_math=False, usetex=False)
    return figure
