"""Carries out runs on this machine, and stores each result as soon as it is known."""
import fcntl
import os
import platform
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone
from pathlib import Path

from . import programs, results, solver_output
from .escaping import one_line
from .planning import Run
from .process import Finished, run_limited
from .syntax import ENCODING

SOLVED_STATUSES = (10, 20, 30)
OUT_OF_MEMORY_STATUS = 33


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") / 2**30
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GB"


def confirm(run: Run, symbols: list[str], costs: list[int]) -> str:
    """Asks clingo for an answer set that shows exactly these symbols, and costs no more."""
    assert run.confirm_with
    text = Path(run.clingo_file).read_text(ENCODING)
    text = programs.requiring(programs.without_directives(text, keep_modifiers=False), symbols)
    # Deciding all that is shown as false first makes clingo add nothing to the symbols unless it must.
    flags = ["--heuristic=Domain", "--dom-mod=false,show", "--models=1", "--warn=none",
             "--opt-mode=" + ",".join(["enum", *map(str, costs)])]
    constants = re.findall(r"(?:^|\n)(?:-c|--const)[\n=]?(.+)", "\n".join(run.confirm_with[1:]))
    command = [run.confirm_with[0], *flags, *(f"--const={constant}" for constant in constants)]
    check = run_limited(command, run.folder, run.time_limit, run.memory_limit, text)
    if check.limit or check.status not in SOLVED_STATUSES:
        return "undecided"
    found = solver_output.last_answer(check.out)
    agrees = found is not None and {it for it in found if not it.startswith("_shown(")} == set(symbols)
    return "confirmed" if agrees else "refuted"


def status_of(finished: Finished, verdict: str) -> str:
    if finished.limit:
        return finished.limit
    if finished.status in SOLVED_STATUSES and verdict != "UNKNOWN":
        return "solved"
    return "memout" if finished.status == OUT_OF_MEMORY_STATUS else "error"


def measure(run: Run) -> results.Result:
    finished = run_limited(run.command, run.folder, run.time_limit, run.memory_limit)
    report = solver_output.read(finished.out, with_answer=bool(run.confirm_with))
    return results.Result(
        problem=run.problem, instance=run.instance, configuration=run.configuration, repeat=run.repeat,
        fingerprint=run.fingerprint, command=run.command, solver=run.solver, machine=describe_machine(),
        finished=datetime.now(timezone.utc).isoformat(timespec="seconds"),
        time_limit=run.time_limit, memory_limit=run.memory_limit,
        status=status_of(finished, report.verdict), exit_status=finished.status, verdict=report.verdict,
        costs=report.costs, lower_bounds=report.lower_bounds,
        seconds=round(finished.seconds, 4), cpu_seconds=round(finished.cpu_seconds, 2),
        peak_mb=round(finished.peak_mb, 1),
        choices=report.choices, conflicts=report.conflicts,
        confirmation=None if report.answer is None else confirm(run, report.answer, report.costs),
        messages=finished.err[-2000:].encode(ENCODING).decode(errors="replace"))


def execute(run: Run, label: str) -> None:
    path = Path(run.result_file)
    path.parent.mkdir(parents=True, exist_ok=True)
    # A second campaign in the same folder waits here, and then finds the run done.
    with path.with_name(f".{path.stem}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if run.is_done():
            return
        result = measure(run)
        results.save(result, path)
    sys.stdout.write(f"{label} {run.problem} {one_line(run.instance)} {run.configuration}: {result.status}, "
                     f"{result.seconds:.2f} s, {result.peak_mb:.0f} MB"
                     f"{', ' + result.confirmation if result.confirmation else ''}\n")
    sys.stdout.flush()


def execute_all(runs: list[Run], jobs: int) -> None:
    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(execute, runs, [f"[{number}/{len(runs)}]" for number in range(1, len(runs) + 1)]))
