"""Cactus and scatter plots."""
import io
import re
from itertools import cycle
from pathlib import Path

from matplotlib.figure import Figure

from .files import write_whole
from .results import Result
from .summary import Group, Summary

MARKERS = "os^Dv<>PX"


def cactus(group: Group) -> Figure:
    """A point (n, t) says that n instances were each solved within t."""
    figure = Figure(figsize=(10, 4.2), layout="constrained")
    figure.suptitle(group.title)
    measures = {"seconds": "time (s)", "peak_mb": "peak memory (MB)"}
    for axes, (measure, label) in zip(figure.subplots(1, 2), measures.items()):
        for name, marker in zip(group.configurations, cycle(MARKERS)):
            values = sorted(getattr(result, measure) for result in group.column(name) if result.solved)
            axes.plot(range(1, len(values) + 1), values, marker=marker, fillstyle="none", label=name)
        axes.set(xlabel="instances solved", ylabel=label, yscale="log", xlim=(0, len(group.rows) + 0.5))
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    return figure


def charged_seconds(result: Result) -> float:
    return result.seconds if result.solved else result.time_limit


def scatter(summary: Summary, first: str, second: str) -> Figure:
    figure = Figure(figsize=(5.6, 5.6), layout="constrained")
    axes = figure.subplots()
    for group, marker in zip(summary.groups, cycle(MARKERS)):
        rows = [row for row in group.rows.values() if first in row and second in row]
        if rows:
            axes.plot([charged_seconds(row[first]) for row in rows],
                      [charged_seconds(row[second]) for row in rows],
                      marker, fillstyle="none", label=group.title)
    limit = max(result.time_limit for result in summary.results)
    span = (min(map(charged_seconds, summary.results)) / 1.5, limit * 1.5)
    axes.plot(span, span, color="grey", linewidth=0.8)
    for draw_line in (axes.axhline, axes.axvline):
        draw_line(limit, color="grey", linewidth=0.8, linestyle="--")
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span, xlabel=f"{first} (s)", ylabel=f"{second} (s)",
             title="Unsolved runs lie on the dashed lines", aspect="equal")
    if axes.get_legend_handles_labels()[0]:
        axes.legend()
    return figure


def save(figure: Figure, folder: Path, title: str) -> None:
    name = re.sub(r"[^\w=+]+", "-", title.lower())
    for ending in ("png", "pdf"):
        image = io.BytesIO()
        figure.savefig(image, format=ending)
        write_whole(folder / f"{name}.{ending}", image.getvalue())


def draw_all(summary: Summary, pairs: list[tuple[str, str]], folder: Path) -> None:
    for group in summary.groups:
        if any(result.solved for row in group.rows.values() for result in row.values()):
            save(cactus(group), folder, f"cactus {group.title}")
    for first, second in pairs:
        save(scatter(summary, first, second), folder, f"scatter {first} {second}")
