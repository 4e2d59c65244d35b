"""Reads and checks a campaign's TOML file."""
import glob
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from . import CHECKOUT, CampaignError

Item = TypeVar("Item")
DEFAULT_ARRAY_SIZE = 1000  # fits Slurm's default MaxArraySize


@dataclass(frozen=True)
class Configuration:
    name: str
    command: str
    is_clingo: bool
    flags: list[str]


@dataclass(frozen=True)
class Instance:
    name: str
    file: Path | None = None
    generator: list[str] | None = None  # a command that prints it


@dataclass(frozen=True)
class Problem:
    name: str
    group: str
    encoding: list[Path]
    instances: list[Instance]
    configurations: list[Configuration]
    flags: list[str]
    confirm: bool


@dataclass(frozen=True)
class Campaign:
    name: str
    folder: Path
    time_limit: float
    memory_limit: int
    repeats: int
    problems: list[Problem]
    scatter: list[tuple[str, str]]
    clingo: str  # the command that confirms answers
    sbatch_flags: list[str]
    array_size: int


class Table:
    """Hands out the entries of a TOML table by type, so that those left over are the misspelt ones."""

    def __init__(self, entries: Any, title: str) -> None:
        if not isinstance(entries, dict):
            raise CampaignError(f"{title} must be a table")
        self.entries: dict[str, Any] = dict(entries)
        self.title = title

    def fault(self, cause: str) -> CampaignError:
        return CampaignError(f"{self.title}: {cause}")

    def one(self, key: str, kind: type[Item], default: Item | None = None) -> Item:
        value = self.entries.pop(key, default)
        if kind is float and type(value) is int:
            value = float(value)
        if not isinstance(value, kind) or type(value) is not kind:
            raise self.fault(f"{key} is missing" if value is None else f"{key} must be a {kind.__name__}")
        return value

    def many(self, key: str, kind: type[Item], default: list[Item] | None = None) -> list[Item]:
        values = self.entries.pop(key, default or [])
        if not isinstance(values, list) or any(type(value) is not kind for value in values):
            raise self.fault(f"{key} must be a list of {kind.__name__}")
        return values

    def tables(self, key: str) -> dict[str, Any]:
        """The entries of an inner table, whose names will name files."""
        inner = Table(self.entries.pop(key, {}), f"{self.title}: {key}")
        if not inner.entries:
            raise self.fault(f"{key} is missing")
        for name in inner.entries:
            if not re.fullmatch(r"\w[\w.+=-]*", name):
                raise inner.fault(f"the name '{name}' may only have letters, digits and _.+=-")
        return inner.entries

    def require_distinct(self, what: str, names: list[str]) -> None:
        if len(set(names)) < len(names):
            raise self.fault(f"two {what} are called {max(names, key=names.count)}")

    def close(self) -> None:
        if self.entries:
            raise self.fault(f"unknown key {min(self.entries)}")


def located(command: str, folder: Path) -> str:
    return str((folder / command).resolve()) if "/" in command else command


def read_solver(name: str, table: Table, folder: Path) -> list[Configuration]:
    command = table.one("command", str, str(CHECKOUT / "build/arete") if name == "arete" else name)
    is_clingo = table.one("is_clingo", bool, name == "clingo")
    flags = table.many("flags", str)
    own = Table(table.tables("configurations") if "configurations" in table.entries else {name: []},
                table.title)
    table.close()
    return [Configuration(title, located(command, folder), is_clingo, flags + own.many(title, str))
            for title in list(own.entries)]


def read_instances(table: Table, folder: Path) -> list[Instance]:
    instances = []
    for pattern in table.many("instances", str):
        files = sorted(glob.glob(pattern, root_dir=folder))
        if not files:
            raise table.fault(f"no file matches {pattern}")
        instances += [Instance(Path(file).stem, file=(folder / file).resolve()) for file in files]
    generate = table.many("generate", str)
    sizes, seeds = table.many("sizes", int), table.many("seeds", int)
    if bool(generate) != bool(sizes) or (seeds and not generate):
        raise table.fault("generate and sizes go together, and seeds needs both")
    for size in sizes:
        for seed in seeds or [1]:
            words = [word.replace("{size}", str(size)).replace("{seed}", str(seed)) for word in generate]
            instances.append(Instance(f"{size}-{seed}" if seeds else str(size),
                                      generator=[located(words[0], folder), *words[1:]]))
    table.require_distinct("instances", [instance.name for instance in instances])
    return instances or [Instance("alone")]


def read_problem(name: str, table: Table, folder: Path, known: dict[str, Configuration]) -> Problem:
    chosen = table.many("configurations", str, list(known))
    table.require_distinct("configurations", chosen)
    if unknown := set(chosen) - set(known):
        raise table.fault(f"there is no configuration {min(unknown)}")
    problem = Problem(name, table.one("group", str, name),
                      [(folder / file).resolve() for file in table.many("encoding", str)],
                      read_instances(table, folder), [known[title] for title in chosen],
                      table.many("flags", str), table.one("confirm", bool, False))
    table.close()
    if not problem.encoding and problem.instances == [Instance("alone")]:
        raise table.fault("it has neither an encoding nor instances")
    return problem


def read_campaign(path: Path) -> Campaign:
    try:
        table = Table(tomllib.loads(path.read_text()), str(path))
    except ValueError as error:
        raise CampaignError(f"{path}: {error}") from error
    folder = path.resolve().parent
    configurations = [configuration for name, entries in table.tables("solvers").items()
                      for configuration in read_solver(name, Table(entries, f"{path}: {name}"), folder)]
    table.require_distinct("configurations", [configuration.name for configuration in configurations])
    known = {configuration.name: configuration for configuration in configurations}
    problems = [read_problem(name, Table(entries, f"{path}: {name}"), folder, known)
                for name, entries in table.tables("problems").items()]
    pairs = table.many("scatter", list)
    if not all(len(pair) == 2 and all(str(name) in known for name in pair) for pair in pairs):
        raise table.fault("scatter must list pairs of configurations")
    campaign = Campaign(path.stem, folder, table.one("time_limit", float), table.one("memory_limit", int),
                        table.one("repeats", int, 1), problems, [(x, y) for x, y in pairs],
                        next((it.command for it in configurations if it.is_clingo), "clingo"),
                        table.many("sbatch_flags", str), table.one("array_size", int, DEFAULT_ARRAY_SIZE))
    table.close()
    if not (0 < campaign.time_limit < 1e9 and campaign.memory_limit > 0 and campaign.repeats > 0):
        raise table.fault("time_limit, memory_limit and repeats must be positive")
    if campaign.array_size < 1:
        raise table.fault("array_size must be positive")
    return campaign
