"""Gathers stored results into groups, with one result standing for the repeats of each run."""
from dataclasses import dataclass, field
from pathlib import Path

from . import results
from .definition import Campaign
from .results import Result


@dataclass
class Group:
    """Problems that share a table and a cactus plot."""
    title: str
    configurations: list[str] = field(default_factory=list)
    rows: dict[str, dict[str, Result]] = field(default_factory=dict)  # by instance, then configuration

    def column(self, configuration: str) -> list[Result]:
        return [row[configuration] for row in self.rows.values() if configuration in row]


@dataclass
class Summary:
    groups: list[Group]
    results: list[Result]  # with all repeats
    missing: int


def median(repeats: list[Result]) -> Result:
    def rank(result: Result) -> tuple[bool, bool, list[int], float]:
        # Unfinished runs all take about the time limit; their costs tell them apart.
        costs = [] if result.solved else result.costs
        return not result.solved, not costs, costs, result.seconds

    return sorted(repeats, key=rank)[len(repeats) // 2]


def gather(campaign: Campaign, out: Path) -> Summary:
    groups: dict[str, Group] = {}
    everything: list[Result] = []
    missing = 0
    for problem in campaign.problems:
        group = groups.setdefault(problem.group, Group(problem.group))
        names = [configuration.name for configuration in problem.configurations]
        group.configurations = list(dict.fromkeys(group.configurations + names))
        for instance in problem.instances:
            row = group.rows[f"{problem.name} {instance.name}"] = {}
            for name in names:
                paths = [results.result_path(out, problem.name, instance.name, name, repeat)
                         for repeat in range(1, campaign.repeats + 1)]
                repeats = [results.load(path) for path in paths if path.exists()]
                missing += len(paths) - len(repeats)
                everything += repeats
                if repeats:
                    row[name] = median(repeats)
    return Summary(list(groups.values()), everything, missing)
