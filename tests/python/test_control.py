"""A Control's input, flags, messages and statistics."""

import gc
import pickle
import subprocess
import sys
import weakref
from pathlib import Path

import pytest

from arete import Control, Error, Function, InputError, MessageCode, Number, Position, parse_term
from programs import ROOT, control_for, models_of, pigeons


def test_text_files_facts_and_constants(tmp_path: Path) -> None:
    (tmp_path / "rules.lp").write_text("#const n = 1. q(X+n) :- p(X).")
    control = Control(["-c", "n=10"])
    control.load(tmp_path / "rules.lp")
    control.add("p(1). #show q/1.")
    control.add_fact(Function("p", [Number(2)]))
    assert models_of(control) == ["q(11) q(12)"]
    control.set_constant("n", Number(20))
    assert models_of(control) == ["q(21) q(22)"]


def test_externals_and_assumptions() -> None:
    control = control_for("#external e. { a }.", "0")
    for truth, expected in ((True, ["a e"]), (None, ["a", "a e"]), (False, ["a"])):
        control.assign_external(Function("e"), truth)
        assert models_of(control, assumptions=[(Function("a"), True)]) == expected
    assert models_of(control, assumptions=[(Function("a"), False)]) == [""]


@pytest.mark.parametrize("arguments, count", [
    ("", 1), ("0", 8), ("-n 3", 3), ("-n3", 3), ("--models=0", 8), ("--project 0", 4), ("--stats 2", 2),
    ("0 --grounding=lazy --k-constraints=inf --k-rules 1 --accumulate --seed=4 -t 2", 8),
    ("--heuristic=Domain --heuristic-ties=activity --warn=none --parallel-mode 2,split 0", 8)])
def test_flags(arguments: str, count: int) -> None:
    assert len(models_of(control_for("{ a; b; c }. #show a/0. #show b/0.", *arguments.split()))) == count


def test_flags_that_change_the_answer() -> None:
    assert models_of(control_for("a. b. c.", "-f", "a,b/0")) == ["a b"]
    assert "a b" in models_of(control_for("a | b.", "--enum-mode=brave"))
    assert models_of(control_for("{ a; b }. :~ a. [1] :~ b. [2]", "--opt-mode=enum,1", "0")) == ["", "a"]
    assert models_of(control_for("{ a }. #heuristic a. [1]")) == ["a"]
    assert models_of(control_for("{ a }. #heuristic a. [1]", "--ignore-heuristics")) == [""]


@pytest.mark.parametrize("argument", [
    "--unknown", "--models=x", "--opt-mode=best", "--opt-mode=opt,x", "--const=n", "--const=N=1",
    "--const=n=f(", "--threads=0", "--seed=-1", "--grounding=soon", "file.lp"])
def test_bad_flags(argument: str) -> None:
    with pytest.raises(Error):
        Control([argument])


def test_configuration() -> None:
    control = control_for("{ a }.")
    control.configuration.solve.models = 0
    assert models_of(control) == ["", "a"]
    control.configuration.solve.opt_mode = "best"
    with pytest.raises(Error, match="opt-mode"):
        control.solve()
    control.configuration.solve.opt_mode = "optN"
    assert control.solve().satisfiable
    with pytest.raises(AttributeError):
        control.configuration.solve.modles = 1


def test_errors_have_positions() -> None:
    logged = []
    control = Control(logger=lambda code, text: logged.append((code, text)))
    with pytest.raises(InputError, match="<string>:2:8: error") as caught:
        control.add("lost.\na :- b c.")
    assert isinstance(caught.value, RuntimeError)
    assert [message.position for message in caught.value.messages] == [Position("<string>", 2, 8)]
    assert pickle.loads(pickle.dumps(caught.value)).messages == caught.value.messages
    assert logged == [(MessageCode.RuntimeError, str(caught.value))]
    assert models_of(control) == [""]

    control.add("\n\np(X).")
    with pytest.raises(InputError) as caught:
        control.solve()
    assert caught.value.messages[0].position.line == 3


def test_other_errors(tmp_path: Path) -> None:
    control = Control()
    with pytest.raises(InputError, match="no such file"):
        control.load(tmp_path / "missing.lp")
    (tmp_path / "bytes.lp").write_bytes(b"a :- \xff\xfe\xfd.")
    with pytest.raises(InputError):
        control.load(tmp_path / "bytes.lp")
    with pytest.raises(Error, match="not an atom"):
        control.add_fact(Number(1))
    with pytest.raises(Error, match="cannot name a part"):
        control.add("Step", ["t"], "a.")


def test_warnings(capsys: pytest.CaptureFixture[str]) -> None:
    program = "a :- x. b :- y. c :- z."
    logged = []
    control = Control(logger=lambda code, text: logged.append(code), message_limit=2)
    control.add(program)
    control.solve()
    control_for(program, "--warn=none").solve()
    assert logged == [MessageCode.Other] * 2
    assert capsys.readouterr().err == ""
    control_for(program).solve()
    assert capsys.readouterr().err.count(": warning: ") == 3


def test_an_exception_in_the_logger_reaches_the_caller() -> None:
    control = Control(logger=lambda code, text: {}[code])
    control.add("a :- x.")
    with pytest.raises(KeyError):
        control.solve()


def test_a_cycle_through_the_logger_is_collected() -> None:
    class Application:
        def __init__(self) -> None:
            self.control = Control(logger=self.log)
            self.control.add("a :- x.")
            self.control.solve()

        def log(self, code: MessageCode, text: str) -> None:
            self.last = text

    application = weakref.ref(Application())
    gc.collect()
    assert application() is None


def test_statistics() -> None:
    control = control_for(pigeons(4, 4) + "#minimize { H : in(1,H) }.")
    assert control.statistics["summary"]["models"]["enumerated"] == 0
    count = len(models_of(control))
    statistics = control.statistics
    assert statistics["summary"]["models"]["enumerated"] == count
    assert statistics["summary"]["costs"] == [1]
    assert statistics["solving"]["solvers"]["choices"] > 0
    assert statistics["problem"]["lp"]["atoms"] == 16
    assert statistics["grounding"]["closed"] == ["in/2"]


def test_ground_program() -> None:
    text = control_for("{ p(X) } :- X = 1..2. q(X) :- p(X). #show q/1.").ground_program()
    assert "X" not in text
    assert models_of(control_for(text, "0"), assumptions=[(parse_term("q(1)"), True)]) == [
        "q(1)", "q(1) q(2)"]


def test_parts_externals_and_facts_change_between_solves() -> None:
    control = control_for("#const n = 2. at(0). spare(n). #show at/1. #show spare/1.", "0")
    control.add("step", ["t"], "#external go(t). at(t) :- at(t-1), go(t).")
    for step in (1, 2):
        control.ground([("step", [Number(step)])])
        control.assign_external(Function("go", [Number(step)]), True)
    assert models_of(control) == ["at(0) at(1) at(2) spare(2)"]
    control.release_external(Function("go", [Number(2)]))
    control.cleanup()
    wish = (Function("at", [Number(2)]), True)
    assert control.solve([wish]).core == (wish,)
    control.remove_fact(Function("spare", [control.get_const("n")]))
    assert models_of(control) == ["at(0) at(1)"]
    with pytest.raises(Error, match="not a fact"):
        control.remove_fact(Function("at", [Number(1)]))


def test_the_configurator_says_why_an_option_is_ruled_out() -> None:
    run = subprocess.run([sys.executable, ROOT / "examples/python/configurator.py"], input="belt\nracing\n",
                         capture_output=True, text=True, check=True)
    assert "frame  city (racing: not with belt) cargo" in run.stdout
    assert "'racing' is not possible" in run.stdout
