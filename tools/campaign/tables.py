"""The results as Markdown for people, and as CSV for other programs."""
import csv
import io
from collections import Counter
from dataclasses import asdict, fields

from . import quality
from .escaping import for_csv, for_markdown
from .results import Result
from .summary import Group, Summary


def spaced(levels: list[int]) -> str:
    return " ".join(map(str, levels))


def cell(result: Result | None) -> str:
    if result is None:
        return "-"
    if result.status == "error":
        return "error"
    time = f"{result.seconds:.2f} s" if result.solved else f"> {result.time_limit:g} s"
    used = f"{time}, {result.peak_mb:.0f} MB"
    parts = [f"> {result.memory_limit} MB" if result.status == "memout" else used]
    if result.costs:
        parts.append(f"cost {spaced(result.costs)}")
    if result.lower_bounds and result.verdict != "OPTIMUM FOUND":
        parts.append(f"lower bound {spaced(result.lower_bounds)}")
    if result.confirmation == "refuted":
        parts.append("refuted")
    return ", ".join(parts)


def quality_rows(group: Group) -> list[list[str]]:
    rows = []
    for title, measure, highest in (("best cost", quality.costs, False),
                                    ("best lower bound", quality.lower_bounds, True)):
        contests = [(row, quality.leaders(values, highest)) for row in group.rows.values()
                    if (values := quality.comparable(row, measure))]
        if contests:
            rows.append([title, *(f"{sum(name in best for _, best in contests)} of "
                                  f"{sum(name in row for row, _ in contests)}"
                                  for name in group.configurations)])
    return rows


def group_table(group: Group) -> list[str]:
    names = group.configurations
    columns = [group.column(name) for name in names]
    rows = [["instance", *map(for_markdown, names)], ["---", *("---:" for _ in names)]]
    rows += [[for_markdown(instance), *(cell(row.get(name)) for name in names)]
             for instance, row in group.rows.items()]
    rows.append(["solved", *(f"{sum(it.solved for it in column)} of {len(column)}" for column in columns)])
    rows += quality_rows(group)
    return [f"### {for_markdown(group.title)}", "", *(f"| {' | '.join(row)} |" for row in rows), ""]


def as_markdown(summary: Summary, faults: list[str]) -> str:
    results = summary.results
    lines = [line for group in summary.groups for line in group_table(group)]
    lines += ["Each cell has the wall-clock time and the peak resident memory.", ""]
    limits = {f"{result.time_limit:g} s and {result.memory_limit} MB" for result in results}
    confirmations = Counter(result.confirmation for result in results if result.confirmation)
    notes = {
        "Solvers": sorted({result.solver for result in results}),
        "Machine": sorted({result.machine for result in results}),
        "Limits": sorted(limits),
        "Answers given to clingo": [f"{count} {name}" for name, count in sorted(confirmations.items())],
    }
    lines += [f"- {title}: {for_markdown('; '.join(values))}" for title, values in notes.items() if values]
    lines += [f"- **Fault:** {for_markdown(fault)}" for fault in faults]
    if not faults:
        lines.append("- No verdicts or optima disagree.")
    return "\n".join(lines) + "\n"


def as_csv(results: list[Result]) -> str:
    text = io.StringIO()
    names = [it.name for it in fields(Result) if it.name not in ("command", "fingerprint", "messages")]
    writer = csv.DictWriter(text, names, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    for result in results:
        row = {key: for_csv(it) if isinstance(it, str) else it for key, it in asdict(result).items()}
        writer.writerow({**row, "costs": spaced(result.costs), "lower_bounds": spaced(result.lower_bounds)})
    return text.getvalue()
