"""Runs one command under a time and a memory limit, which are enforced the same way for every solver."""
import contextlib
import os
import signal
import subprocess
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from .syntax import ENCODING

POLL_SECONDS = 0.02
GRACE_SECONDS = 2  # for a solver to print its best costs
# A solver must not outlive a campaign that was killed.
DIE_WITH_PARENT = ["setpriv", "--pdeathsig", "KILL"]


@dataclass(frozen=True)
class Finished:
    status: int
    limit: str | None  # "timeout" or "memout"
    seconds: float
    cpu_seconds: float
    peak_mb: float
    out: str
    err: str


def descendants(process: int) -> list[int]:
    found = []
    with contextlib.suppress(OSError):  # it has just ended
        for task in Path(f"/proc/{process}/task").iterdir():
            for child in map(int, (task / "children").read_text().split()):
                found += [child, *descendants(child)]
    return found


def resident_mb(processes: list[int]) -> float:
    pages = 0
    for process in processes:
        with contextlib.suppress(OSError):
            pages += int(Path(f"/proc/{process}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGESIZE") / 2**20


def send(processes: list[int], number: signal.Signals) -> None:
    for process in processes:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process, number)


def watch(timer: "subprocess.Popen[bytes]", deadline: float, memory_limit: float) -> str | None:
    """Waits for the end, and returns the limit that was reached."""
    waiter = threading.Thread(target=timer.wait)
    waiter.start()
    limit = None
    while True:
        waiter.join(POLL_SECONDS)
        if not waiter.is_alive():
            return limit
        solver = descendants(timer.pid)
        overtime = time.monotonic() - deadline
        if resident_mb(solver) > memory_limit:
            limit = limit or "memout"
            send(solver, signal.SIGKILL)
        elif overtime > GRACE_SECONDS:
            limit = limit or "timeout"
            send(solver or [timer.pid], signal.SIGKILL)
        elif overtime > 0 and limit is None:
            limit = "timeout"
            send(solver, signal.SIGTERM)


def text_of(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(ENCODING)


def run_limited(command: list[str], folder: str, time_limit: float, memory_limit: float,
                standard_input: str = "") -> Finished:
    with TemporaryFile() as given, TemporaryFile() as out, TemporaryFile() as err, TemporaryFile() as usage:
        given.write(standard_input.encode(ENCODING))
        given.seek(0)
        # A child of Python would inherit its peak memory, so the small GNU time stands between.
        measure = ["time", "--quiet", "--format=%M %U %S", f"--output=/dev/fd/{usage.fileno()}"]
        started = time.monotonic()
        timer = subprocess.Popen([*DIE_WITH_PARENT, *measure, *DIE_WITH_PARENT, *command], cwd=folder,
                                 stdin=given, stdout=out, stderr=err, pass_fds=[usage.fileno()],
                                 start_new_session=True)
        limit = watch(timer, started + time_limit, memory_limit)
        seconds = time.monotonic() - started
        kilobytes, user, system = map(float, text_of(usage).split() or ["0"] * 3)
        # A limit may also be passed between two looks.
        limit = limit or ("memout" if kilobytes / 1024 > memory_limit else
                          "timeout" if seconds > time_limit else None)
        return Finished(timer.returncode, limit, seconds, user + system, kilobytes / 1024, text_of(out),
                        text_of(err))
