"""Heuristics in Python: every event, every command, misuse, and the examples."""

import random
import runpy
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import pytest

from arete import Control, Error, Function, Heuristic, Number, Preference, Search, parse_term
from programs import ROOT, control_for, models_of, pigeons

EXAMPLES = ROOT / "examples"


class Scripted(Heuristic):
    """Runs one step for each choice, then falls back."""

    def __init__(self, *steps: Callable[[Search], Any]) -> None:
        self.steps = list(steps)

    def on_choice_required(self, search: Search) -> None:
        self.search = search
        if self.steps:
            self.steps.pop(0)(search)
        else:
            search.fall_back(1)


class Recorder(Scripted):
    def on_start(self, search: Search) -> None:
        self.events: list[tuple[Any, ...]] = []
        search.subscribe("p", 1)

    def note(self, event: str, search: Search, *literals: tuple[int, bool]) -> None:
        self.events.append((event, *((str(search.symbol(atom)), truth) for atom, truth in literals)))

    def on_atom(self, search: Search, atom: int) -> None:
        self.events.append(("atom", str(search.symbol(atom))))

    def on_true(self, search: Search, literal: tuple[int, bool]) -> None:
        self.note("true", search, literal)

    def on_unrolled(self, search: Search, literal: tuple[int, bool]) -> None:
        self.note("unrolled", search, literal)

    def on_inconsistent_choice(self, search: Search, choice: tuple[int, bool]) -> None:
        self.note("inconsistent", search, choice)

    def on_conflict(self, search: Search, last_valid_choice: tuple[int, bool] | None) -> None:
        self.note("conflict", search, *filter(None, [last_valid_choice]))

    def on_nogood_learned(self, search: Search, nogood: list[tuple[int, bool]]) -> None:
        self.note("nogood", search, *sorted(nogood))


def p(search: Search, number: int) -> int:
    return search.atom(Function("p", [Number(number)]))


def guided(program: str, heuristic: Heuristic, *arguments: str) -> Control:
    control = control_for(program, *arguments)
    control.set_heuristic(heuristic)
    return control


def test_choose_and_unroll() -> None:
    heuristic = Recorder(lambda s: s.choose(p(s, 1)), lambda s: s.unroll(p(s, 1)),
                         lambda s: s.choose(p(s, 2), False), lambda s: s.unroll(),
                         lambda s: s.choose_all([(p(s, 1), False), (p(s, 2), True)]))
    assert models_of(guided("{ p(1..2) }.", heuristic)) == ["p(2)"]
    assert heuristic.events[:6] == [
        ("atom", "p(1)"), ("atom", "p(2)"), ("true", ("p(1)", True)), ("unrolled", ("p(1)", True)),
        ("true", ("p(2)", False)), ("unrolled", ("p(2)", False))]


def test_conflicts() -> None:
    heuristic = Recorder(lambda s: s.choose(p(s, 1)), lambda s: s.choose(p(s, 2)))
    program = "{ p(1..3); q }. :- p(1), p(2), q. :- p(1), p(2), not q."
    assert guided(program, heuristic, "--grounding=eager").solve().satisfiable
    assert [event for event in heuristic.events if event[0] not in ("atom", "true")] == [
        ("inconsistent", ("p(2)", True)), ("nogood", ("p(1)", True), ("p(2)", True)),
        ("conflict", ("p(1)", True))]


def test_restarts() -> None:
    class Restarts(Heuristic):
        count = conflicts = 0

        def on_choice_required(self, search: Search) -> None:
            search.fall_back()

        def on_restart(self, search: Search) -> None:
            self.count += 1
            self.conflicts = search.conflicts

    heuristic = Restarts()
    control = guided(pigeons(8, 7), heuristic)
    assert control.solve().unsatisfiable
    counts = control.statistics["solving"]["solvers"]
    assert 0 < heuristic.count <= counts["restarts"]
    assert 0 < heuristic.conflicts <= counts["conflicts"]


def test_preferences_and_constraints() -> None:
    prefer = Scripted(lambda s: s.fall_back(0, [Preference(p(s, 6), activity=100, sign=1)]))
    assert models_of(guided("{ p(1..9) } = 1.", prefer)) == ["p(6)"]
    forbid = Scripted(lambda s: s.add_constraint([(p(s, 1), True), (p(s, 2), False)]))
    assert models_of(guided("{ p(1..2) }.", forbid, "0")) == ["", "p(1) p(2)", "p(2)"]


def test_queries() -> None:
    def ask(search: Search) -> None:
        assert search.has_predicate("f", 1) and not search.has_predicate("f", 2)
        assert search.facts("f", 1) == [parse_term("f(x)")]
        assert search.value(search.atom(parse_term("f(x)"))) is True
        assert search.value(p(search, 1)) is None
        search.choose(p(search, 1))

    assert models_of(guided("f(x). { p(1) }.", Scripted(ask))) == ["f(x) p(1)"]


@pytest.mark.parametrize("step, expected", [
    (lambda s: 1 / 0, ZeroDivisionError), (lambda s: sys.exit(3), SystemExit), (lambda s: None, Error),
    (lambda s: s.choose(99), Error), (lambda s: s.choose("a"), TypeError),
    (lambda s: s.subscribe("p", 1), Error), (lambda s: s.atom(Number(1)), Error)])
def test_failures_reach_the_caller(step: Callable[[Search], Any], expected: type[BaseException]) -> None:
    heuristic = Scripted(step)
    control = guided("{ a }.", heuristic, "0")
    with pytest.raises(expected):
        control.solve()
    with pytest.raises(Error, match="Search"):
        heuristic.search.value(0)
    assert models_of(control) == ["", "a"]


def test_a_search_expires_between_callbacks() -> None:
    heuristic = Scripted()
    with pytest.raises(Error, match="Search"):
        guided("{ a }.", heuristic).solve(on_model=lambda model: heuristic.search.conflicts)


def test_a_heuristic_cannot_step_its_own_solve() -> None:
    handle = guided("{ a }.", Scripted(lambda search: handle.model())).solve(yield_=True)
    with pytest.raises(Error, match="busy"):
        handle.get()


def run_example(name: str, *arguments: object) -> str:
    return subprocess.check_output([sys.executable, "-B", EXAMPLES / "python" / name, *map(str, arguments)],
                                   text=True, timeout=120)


def test_the_pigeonhole_example() -> None:
    assert run_example("pigeonhole.py", 3, 4) == "in(1,1) in(2,2) in(3,3)\nSAT\n"
    assert run_example("pigeonhole.py", 31, 30) == "UNSAT\n"


def dsatur_for(facts: str, *arguments: str) -> Control:
    control = guided(facts, runpy.run_path(str(EXAMPLES / "python/dsatur.py"))["Dsatur"](), *arguments)
    control.load(EXAMPLES / "colouring.lp")
    return control


def test_the_dsatur_example_runs() -> None:
    paints, verdict = run_example("dsatur.py", EXAMPLES / "instances/colouring.lp").splitlines()
    assert (len(paints.split()), verdict) == (12, "SAT")


@pytest.mark.parametrize("grounding", ["auto", "lazy"])
def test_dsatur_needs_two_colours_for_a_crown(grounding: str) -> None:
    # First-fit in the order of these vertices would use all six.
    control = dsatur_for("vertex(0..11). colour(1..6). edge(2*I,2*J+1) :- I = 0..5, J = 0..5, I != J.",
                         "--grounding", grounding)
    assert models_of(control) == [" ".join(sorted(f"paint({v},{v % 2 + 1})" for v in range(12)))]


@pytest.mark.parametrize("seed", range(6))
def test_dsatur_keeps_the_answer_sets(seed: int) -> None:
    dice = random.Random(seed)
    facts = "vertex(1..9). colour(1..3)." + "".join(
        "edge({},{}).".format(*dice.sample(range(1, 10), 2)) for _ in range(12 + 2 * seed))
    control = dsatur_for(facts, "0")
    with_heuristic = models_of(control)
    control.set_heuristic(None)
    assert with_heuristic == models_of(control)


def test_a_heuristic_hears_of_cancellation_and_of_the_end() -> None:
    seen = []

    class Finishing(Scripted):
        def on_finish(self) -> None:
            seen.append("finish")

    def cancel(search: Search) -> None:
        seen.append(search.cancelled)
        control.interrupt()
        seen.append(search.cancelled)

    control = control_for("{ a; b }.")
    control.set_heuristic(Finishing(cancel))
    assert control.solve().interrupted
    assert control.solve(on_model=lambda model: False).satisfiable
    assert seen == [False, True, "finish", "finish"]
