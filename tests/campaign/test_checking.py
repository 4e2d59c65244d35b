"""Checks of answers, stored results, and campaign files."""
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest
from conftest import CHECKOUT, Folder

from campaign import CampaignError, checks, execution, programs, results, solver_output, summary, tables
from campaign.definition import read_campaign
from campaign.includes import with_includes

SAMPLE = Path(__file__).with_name("result_version_1.json")


def test_reads_version_1() -> None:
    result = results.load(SAMPLE)
    assert (result.problem, result.instance, result.configuration) == ("round_trip", "12", "arete")
    assert tables.cell(result) == "0.01 s, 8 MB, cost 143"


def test_refuses_a_later_version(tmp_path: Path) -> None:
    (tmp_path / "later.json").write_text(SAMPLE.read_text().replace('"version": 1', '"version": 3'))
    with pytest.raises(CampaignError, match="later release"):
        results.load(tmp_path / "later.json")


@pytest.mark.parametrize("first, second, fault", [
    (("UNSATISFIABLE", []), ("SATISFIABLE", []), "x finds no answer set, but y finds one"),
    (("UNSATISFIABLE", []), ("UNKNOWN", []), None),
    (("OPTIMUM FOUND", [1, 5]), ("SATISFIABLE", [1, 4]), "x calls [1, 5] optimal, but y reaches [1, 4]"),
    (("OPTIMUM FOUND", [1, 5]), ("SATISFIABLE", [2, 0]), None),
    (("OPTIMUM FOUND", [3]), ("OPTIMUM FOUND", [4]), "y calls [4] optimal, but x reaches [3]"),
    (("OPTIMUM FOUND", [3]), ("OPTIMUM FOUND", [0, 3]), None),
    (("OPTIMUM FOUND", [3]), ("OPTIMUM FOUND", [0, 4]), "x calls [3] optimal, but y reaches [0, 4]"),
])
def test_disagreements(first: Any, second: Any, fault: str | None) -> None:
    pair = [replace(results.load(SAMPLE), configuration=name, verdict=verdict, costs=costs)
            for name, (verdict, costs) in (("x", first), ("y", second))]
    assert checks.faults(pair) == ([f"round_trip 12: {fault}"] if fault else [])


def test_the_median_stands_for_repeats() -> None:
    repeats = [replace(results.load(SAMPLE), seconds=seconds, status=status)
               for seconds, status in ((3, "solved"), (1, "memout"), (2, "solved"))]
    assert summary.median(repeats).seconds == 3


@pytest.mark.parametrize("program, answer, costs, expected", [
    ("{ a; b }. c :- a.", "a c", [], "confirmed"),
    ("{ a; b }. c :- a.", "", [], "confirmed"),
    ("{ a; b }. c :- a.", "a", [], "refuted"),
    ("{ a; b }. c :- a.", "c", [], "refuted"),
    ('{ p(1..3) }. #show. #show X : p(X). #show "a: b".', '1 3 "a: b"', [], "confirmed"),
    ("{ p(1..3) }. :- p(2). #show. #show X : p(X).", "2", [], "refuted"),
    ("{ a }. b :- not a. #show b/0. #heuristic a. [1,false]", "", [], "confirmed"),
    ("{ a }. :~ a. [5]", "a", [5], "confirmed"),
    ("{ a }. :~ a. [5]", "a", [4], "refuted"),
    ("a(X).", "a", [], "undecided"),
])
def test_confirmation(tmp_path: Path, program: str, answer: str, costs: list[int], expected: str) -> None:
    (tmp_path / "p.lp").write_text(program)
    run: Any = SimpleNamespace(confirm_with=["clingo"], clingo_file=tmp_path / "p.lp", folder=tmp_path,
                               time_limit=60, memory_limit=1000)
    symbols = solver_output.last_answer(f"Answer: 1\n{answer}\n")
    assert symbols is not None and execution.confirm(run, symbols, costs) == expected


def test_clingo_gets_includes_and_only_its_own_directives(tmp_path: Path) -> None:
    (tmp_path / "a.lp").write_text('#include "b.lp". #include "b.lp". % #include "c".\np("#heuristic x.").')
    (tmp_path / "b.lp").write_text("#heuristic a : X = 1..2, % so.\n T b. [f(1,c)@2] #heuristic a. [1,true]")
    text = programs.without_directives(with_includes([tmp_path / "a.lp"], tmp_path), keep_modifiers=True)
    assert " ".join(text.split()) == '#heuristic a. [1,true] % #include "c". p("#heuristic x.").'


@pytest.mark.parametrize("text, cause", [
    ("[solvers.clingo]", "problems is missing"),
    ("[solvers.clingo]\nflag = []", "unknown key flag"),
    ("[solvers.clingo]\nflags = '-q'", "flags must be a list of str"),
    ("[solvers.clingo]\n[solvers.arete.configurations]\nclingo = []", "two configurations are called clingo"),
    ("[solvers.clingo]\n[problems.'../p']", "may only have letters"),
    ("[solvers.clingo]\n[problems.p]\nconfigurations = ['x']", "there is no configuration x"),
    ("[solvers.clingo]\n[problems.p]\ninstances = ['*.lp']", "no file matches"),
    ("[solvers.clingo]\n[problems.p]\nsizes = [1]", "generate and sizes go together"),
    ("[solvers", "trial.toml"),
])
def test_bad_definitions(folder: Folder, text: str, cause: str) -> None:
    folder.define(text)
    with pytest.raises(CampaignError, match=cause):
        read_campaign(folder.path / "trial.toml")


@pytest.mark.parametrize("name", ["laziness", "performance"])
def test_shipped_campaigns_name_files_that_exist(name: str) -> None:
    for problem in read_campaign(CHECKOUT / f"campaigns/{name}.toml").problems:
        assert problem.encoding and all(file.is_file() for file in problem.encoding)
