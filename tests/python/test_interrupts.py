"""Threads, interrupt() and Ctrl-C. That another thread gets to run shows that solving releases the GIL."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from arete import Control, Error, Heuristic, Search
from programs import ENDLESS_GROUNDING, ENDLESS_SEARCH, control_for, models_of, pigeons

ENDLESS_MODELS = "{ p(1..60) }."


@pytest.fixture(autouse=True)
def default_handler() -> Iterator[None]:
    """A test runner in the background inherits an ignored SIGINT."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@contextmanager
def soon(action: Callable[[], None]) -> Iterator[None]:
    timer = threading.Timer(0.1, action)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()


def press_ctrl_c() -> None:
    os.kill(os.getpid(), signal.SIGINT)


@contextmanager
def ended_by_ctrl_c() -> Iterator[None]:
    with pytest.raises(KeyboardInterrupt), soon(press_ctrl_c):
        yield


@pytest.mark.parametrize("program", [ENDLESS_GROUNDING, ENDLESS_SEARCH, ENDLESS_MODELS])
def test_interrupt_and_ctrl_c_end_a_solve(program: str) -> None:
    control = control_for(program, "0")
    with soon(control.interrupt):
        assert control.solve().interrupted
    with ended_by_ctrl_c():
        control.solve()
    with ended_by_ctrl_c():
        control.solve(on_model=lambda model: None)
    for async_ in (False, True):
        with ended_by_ctrl_c(), control.solve(yield_=True, async_=async_) as handle:
            for _ in handle:
                pass
    with ended_by_ctrl_c(), control.solve(async_=True) as handle:
        handle.get()


def test_ctrl_c_ends_reading_and_writing(tmp_path: Path) -> None:
    os.mkfifo(tmp_path / "silent")
    control = Control()
    with ended_by_ctrl_c():
        control.load(tmp_path / "silent")
    control.add("a.")
    assert models_of(control) == ["a"]
    with ended_by_ctrl_c():
        control_for(ENDLESS_GROUNDING).ground_program()


def test_ctrl_c_in_a_heuristic_spares_the_next_solve() -> None:
    class Sleeper(Heuristic):
        def on_choice_required(self, search: Search) -> None:
            time.sleep(600)

    control = control_for("{ a }.", "0")
    control.set_heuristic(Sleeper())
    with ended_by_ctrl_c():
        control.solve()
    control.set_heuristic(None)
    control.add("b.")
    assert models_of(control) == ["a b", "b"]


def test_a_handler_of_the_user_runs() -> None:
    heard = []
    signal.signal(signal.SIGINT, lambda number, frame: heard.append(number))
    control = control_for(ENDLESS_SEARCH)
    with soon(press_ctrl_c):
        assert control.solve().interrupted
    assert heard == [signal.SIGINT]


def test_an_early_interrupt_ends_one_solve_and_loses_no_text() -> None:
    control = Control()
    control.interrupt()
    control.add("a.")
    result = control.solve()
    assert result.interrupted and result.unknown and result.unsatisfiable is None
    assert models_of(control) == ["a"]
    control.solve(on_model=lambda model: bool(control.interrupt()))
    assert models_of(control) == ["a"]


def test_controls_on_two_threads() -> None:
    with ThreadPoolExecutor(2) as pool:
        found = pool.map(lambda size: len(models_of(control_for(pigeons(size, size), "0"))), (5, 6))
        assert list(found) == [120, 720]


def test_one_control_on_several_threads() -> None:
    control = control_for(pigeons(4, 4), "0")

    def use(number: int) -> None:
        with suppress(Error):
            control.add(f"extra({number}).")
            assert len(models_of(control)) == 24

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(use, range(100)))
    assert len(models_of(control)) == 24


@pytest.mark.parametrize("setup", ["pass", "control.set_heuristic(Lazy())"])
def test_the_interpreter_exits_while_a_daemon_thread_solves(setup: str) -> None:
    script = f"""
import threading, arete
class Lazy(arete.Heuristic):
    def on_choice_required(self, search): search.fall_back(1)
control = arete.Control(["0"])
control.add("{ENDLESS_MODELS}")
{setup}
solving = threading.Event()
threading.Thread(target=control.solve, args=([], lambda model: solving.set()), daemon=True).start()
solving.wait()
"""
    subprocess.run([sys.executable, "-B", "-c", script], check=True, timeout=120)


def count_in_parallel(size: int) -> list[str]:
    program = f"n(1..{size}). c(N) :- N = #count {{ X*Y : n(X), n(Y) }}. #show c/1."
    return models_of(control_for(program, "--threads=2", "--tune=parallel_threshold=10"))


def test_a_fork_solves_after_a_parallel_solve() -> None:
    expected = count_in_parallel(300)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(count_in_parallel, [300] * 4).get(60) == [expected] * 4
