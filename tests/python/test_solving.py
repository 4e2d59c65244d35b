"""Models, results and handles, and what happens when they outlive their solve."""

import pytest

from arete import Error, Function, Model, SolveResult, parse_term
from programs import ENDLESS_SEARCH, control_for, describe, models_of


def test_results() -> None:
    found, none = control_for("{ a }.").solve(), control_for("a. :- a.").solve()
    assert (str(found), found.satisfiable, found.unsatisfiable) == ("SAT", True, False)
    assert (str(none), none.satisfiable, none.unsatisfiable, none.exhausted) == ("UNSAT", False, True, True)
    assert not (found.exhausted or found.unknown or found.interrupted)


def test_models() -> None:
    with control_for("a. b. #show a/0. #show 3. :~ a. [2@1] :~ b. [5@0]").solve(yield_=True) as handle:
        model = handle.model()
        assert sorted(model.symbols(shown=True)) == [parse_term("3"), Function("a")]
        assert sorted(model.symbols(atoms=True)) == [Function("a"), Function("b")]
        assert len(model.symbols(atoms=True, shown=True)) == 3
        assert sorted(str(model).split()) == ["3", "a"]
        assert model.contains(Function("b")) and not model.contains(Function("c"))
        assert (model.cost, model.number) == ([2, 5], 1)


@pytest.mark.parametrize("async_", [False, True])
def test_a_handle_yields_the_optimal_models(async_: bool) -> None:
    control = control_for("1 { a; b; c }. :~ a. [1,a] :~ b. [1,b] :~ c. [2]", "--opt-mode=optN")
    with control.solve(yield_=True, async_=async_) as handle:
        assert handle.get() == SolveResult(satisfiable=True, exhausted=False, interrupted=False)
        assert handle.model().number == 1
        assert sorted(describe(model) for model in handle if model.optimality_proven) == ["a", "b"]
        assert handle.get().exhausted
        assert handle.model() is None


def test_on_model_stops_the_solve() -> None:
    control = control_for("{ a; b; c }.", "0")
    finished: list[SolveResult] = []
    result = control.solve(on_model=lambda model: model.number < 3, on_finish=finished.append)
    assert finished == [result] and not result.exhausted
    assert control.statistics["summary"]["models"]["enumerated"] == 3


@pytest.mark.parametrize("async_", [False, True])
def test_an_exception_in_on_model_reaches_the_caller(async_: bool) -> None:
    control = control_for("{ a }.", "0")
    with pytest.raises(ZeroDivisionError):
        control.solve(on_model=lambda model: 1 / 0, async_=async_).get()
    assert models_of(control) == ["", "a"]


def test_a_model_expires() -> None:
    control = control_for("{ a }.", "0")
    with control.solve(yield_=True) as handle:
        first = handle.model()
        assert handle.model() is first
        handle.resume()
        second = handle.model()
        assert second.number == 2
        with pytest.raises(Error, match="Model"):
            first.symbols(shown=True)
    kept: list[Model] = []
    control.solve(on_model=kept.append)
    del control, handle
    for model in (second, *kept):
        for use in (lambda: model.cost, lambda: str(model), lambda: model.contains(Function("a"))):
            with pytest.raises(Error, match="Model"):
                use()


def test_an_open_solve_keeps_its_control_busy() -> None:
    control = control_for("{ a }.", "0")
    with control.solve(yield_=True):
        for use in (control.solve, control.ground_program, lambda: control.add("b.")):
            with pytest.raises(Error, match="busy"):
                use()
    with pytest.raises(Error, match="busy"):
        control.solve(on_model=lambda model: control.add("b."))
    for _ in control.solve(yield_=True):
        break
    assert models_of(control) == ["", "a"]


def test_a_handle_keeps_its_solver_alive() -> None:
    assert sorted(map(describe, control_for("{ a }.", "0").solve(yield_=True))) == ["", "a"]


def test_a_solve_in_the_background_times_out() -> None:
    control = control_for(ENDLESS_SEARCH)
    with control.solve(async_=True) as handle:
        assert not handle.wait(0.05)
        handle.cancel()
        assert handle.wait()
        assert handle.get() == SolveResult(satisfiable=None, exhausted=False, interrupted=True)
    with control.solve(async_=True):
        pass
    control.add(":- in(1,H).")
    with control.solve(async_=True) as handle:
        assert handle.get().unsatisfiable


@pytest.mark.parametrize("strategy", ["auto", "bb", "usc,oll", "lns"])
def test_the_result_has_the_lower_bounds(strategy: str) -> None:
    control = control_for("1 { a; b }. :~ a. [3@1] :~ b. [2@1] :~ b. [4@0]", f"--opt-strategy={strategy}")
    assert control.solve().lower_bounds == (2, 4)
    assert control.statistics["summary"]["lower"] == [2, 4]
    assert sum(method["proved"] for method in control.statistics["methods"].values()) == 1


def test_best_passes_and_tuning() -> None:
    control = control_for("{ p(1..4) }. :~ p(X). [X]", "--best=3", "--no-pass=all", "--tune=luby_unit=7")
    assert models_of(control) == ["", "p(1)", "p(2)"]
    with pytest.raises(Error, match="no_such_value"):
        control_for("a.", "--tune=no_such_value=1").solve()
