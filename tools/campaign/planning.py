"""Turns a campaign into runs: makes the instances, and works out each command."""
import hashlib
import json
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import CampaignError, programs, results
from .definition import Campaign, Instance, Problem
from .files import write_whole
from .includes import with_includes
from .syntax import ENCODING, mentions


@dataclass(frozen=True)
class Run:
    """Plain data, so that it can be sent to another machine."""
    problem: str
    instance: str
    configuration: str
    repeat: int
    command: list[str]
    folder: str
    solver: str
    time_limit: float
    memory_limit: int
    fingerprint: str  # of everything that the result depends on
    result_file: str
    confirm_with: list[str] | None  # clingo and the problem's flags
    clingo_file: str

    def is_done(self) -> bool:
        path = Path(self.result_file)
        return path.exists() and results.load(path).fingerprint == self.fingerprint


@dataclass(frozen=True)
class Program:
    path: str
    version: str
    digest: str


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def find(command: str) -> str:
    path = shutil.which(command)
    if path is None:
        raise CampaignError(f"cannot find {command}; it must be built or installed first")
    return path


def identify(command: str) -> Program:
    path = find(command)
    said = subprocess.run([path, "--version"], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return Program(path, said.stdout.partition("\n")[0], digest(Path(path).read_bytes()))


def input_files(problem: Problem, instance: Instance, folder: Path, stem: Path) -> list[Path]:
    if instance.generator is None:
        return problem.encoding + ([instance.file] if instance.file else [])
    made = subprocess.run(instance.generator, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
    if made.returncode != 0:
        raise CampaignError(f"{' '.join(instance.generator)} failed")
    write_whole(Path(f"{stem}.lp"), made.stdout)
    return [*problem.encoding, Path(f"{stem}.lp")]


def flags_for_bounds(solver: Program, flags: list[str]) -> list[str]:
    """Arete gives its bounds in JSON."""
    has_format = any(flag.startswith("--outf") for flag in flags)
    return ["--outf=2"] if solver.version.startswith("arete ") and not has_format else []


def instance_runs(campaign: Campaign, problem: Problem, instance: Instance, solvers: dict[str, Program],
                  out: Path) -> Iterator[Run]:
    stem = out / "inputs" / problem.name / instance.name
    files = input_files(problem, instance, campaign.folder, stem)
    text = with_includes(files, campaign.folder)
    text_digest = digest(text.encode(ENCODING))
    clingo_file = Path(f"{stem}.clingo.lp")
    if problem.confirm or any(configuration.is_clingo for configuration in problem.configurations):
        readable = programs.without_directives(text, keep_modifiers=True)
        write_whole(clingo_file, readable.encode(ENCODING))
    confirm_with = [find(campaign.clingo), *problem.flags] if problem.confirm else None
    optimises = mentions(text, r":~|#m(?:in|ax)imi[sz]e\b")
    for configuration in problem.configurations:
        solver = solvers[configuration.command]
        flags = ["--quiet=1" if problem.confirm else "--quiet=2,1", "--stats", *configuration.flags,
                 *problem.flags]
        # The format changes no result, so it stays out of the fingerprint.
        command = [solver.path, *flags, *(flags_for_bounds(solver, flags) if optimises else []),
                   *map(str, [clingo_file] if configuration.is_clingo else files)]
        conditions = [solver.digest, solver.version, flags, text_digest, campaign.time_limit,
                      campaign.memory_limit]
        for repeat in range(1, campaign.repeats + 1):
            name = (problem.name, instance.name, configuration.name, repeat)
            yield Run(*name, command, str(campaign.folder), solver.version, campaign.time_limit,
                      campaign.memory_limit, digest(json.dumps(conditions).encode()),
                      str(results.result_path(out, *name)), confirm_with, str(clingo_file))


def plan(campaign: Campaign, out: Path) -> list[Run]:
    for helper in ("setpriv", "time"):
        find(helper)
    commands = {it.command for problem in campaign.problems for it in problem.configurations}
    solvers = {command: identify(command) for command in commands}
    runs = [run for problem in campaign.problems for instance in problem.instances
            for run in instance_runs(campaign, problem, instance, solvers, out)]
    # Repeats lie far apart, so that a busy moment spoils only one of them.
    return sorted(runs, key=lambda run: run.repeat)
