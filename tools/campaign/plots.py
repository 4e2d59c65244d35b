"""Cactus and scatter plots."""
import io
import re
from collections.abc import Iterator
from itertools import count, cycle
from pathlib import Path

from matplotlib.figure import Figure

from . import labels
from .cost_plots import costs_and_bounds
from .files import write_whole
from .labels import MARKERS
from .results import Result
from .summary import Group, Summary

LONGEST_NAME = 240  # in bytes; file systems allow 255


def cactus(group: Group) -> Figure:
    """A point (n, t) says that n instances were each solved within t."""
    figure = Figure(figsize=(10, 4.2), layout="constrained")
    labels.write(figure.suptitle(""), group.title)
    measures = {"seconds": "time (s)", "peak_mb": "peak memory (MB)"}
    for axes, (measure, label) in zip(figure.subplots(1, 2), measures.items()):
        for name, marker in zip(group.configurations, cycle(MARKERS)):
            values = sorted(getattr(result, measure) for result in group.column(name) if result.solved)
            axes.plot(range(1, len(values) + 1), values, marker=marker, fillstyle="none")
        axes.set(xlabel="instances solved", ylabel=label, yscale="log", xlim=(0, len(group.rows) + 0.5))
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
    labels.legend(figure.axes[0], dict(zip(group.configurations, figure.axes[0].lines)))
    return figure


def charged_seconds(result: Result) -> float:
    return result.seconds if result.solved else result.time_limit


def scatter(summary: Summary, first: str, second: str) -> Figure:
    figure = Figure(figsize=(5.6, 5.6), layout="constrained")
    axes = figure.subplots()
    lines = {}
    for group, marker in zip(summary.groups, cycle(MARKERS)):
        rows = [row for row in group.rows.values() if first in row and second in row]
        if rows:
            lines[group.title], = axes.plot([charged_seconds(row[first]) for row in rows],
                                            [charged_seconds(row[second]) for row in rows],
                                            marker, fillstyle="none")
    limit = max(result.time_limit for result in summary.results)
    span = (min(map(charged_seconds, summary.results)) / 1.5, limit * 1.5)
    axes.plot(span, span, color="grey", linewidth=0.8)
    for draw_line in (axes.axhline, axes.axvline):
        draw_line(limit, color="grey", linewidth=0.8, linestyle="--")
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span,
             title="Unsolved runs lie on the dashed lines", aspect="equal")
    labels.write(axes.xaxis.label, f"{first} (s)")
    labels.write(axes.yaxis.label, f"{second} (s)")
    labels.legend(axes, lines)
    return figure


def file_name(title: str, taken: set[str]) -> str:
    """Titles that differ only in case or punctuation must not overwrite each other's plots."""
    stem = re.sub(r"[^\w=+]+", "-", title.lower()).encode()[:LONGEST_NAME].decode(errors="ignore")
    return next(name for number in count(1) if (name := f"{stem}.{number}" if number > 1 else stem)
                not in taken)


def figures(summary: Summary, pairs: list[tuple[str, str]]) -> Iterator[tuple[str, Figure]]:
    for group in summary.groups:
        if any(result.solved for row in group.rows.values() for result in row.values()):
            yield f"cactus {group.title}", cactus(group)
        if costs := costs_and_bounds(group):
            yield f"costs {group.title}", costs
    for first, second in pairs:
        yield f"scatter {first} {second}", scatter(summary, first, second)


def draw_all(summary: Summary, pairs: list[tuple[str, str]], folder: Path) -> None:
    taken: set[str] = set()
    for title, figure in figures(summary, pairs):
        name = file_name(title, taken)
        taken.add(name)
        for ending in ("png", "pdf"):
            image = io.BytesIO()
            figure.savefig(image, format=ending)
            write_whole(folder / f"{name}.{ending}", image.getvalue())
