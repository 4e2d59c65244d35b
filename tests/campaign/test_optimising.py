"""Costs and bounds, from the solver's output to the tables and plots."""
import csv
import json
from dataclasses import asdict, replace
from pathlib import Path

from conftest import Folder

from campaign import checks, cost_plots, results, solver_output, summary, tables

SAMPLE = Path(__file__).with_name("result_version_1.json")


def unfinished(costs: list[int], lower: list[int]) -> results.Result:
    return replace(results.load(SAMPLE), status="timeout", verdict="SATISFIABLE", costs=costs,
                   lower_bounds=lower)


def test_bounds_from_start_to_plot(folder: Folder) -> None:
    outputs = {"a": {"Result": "SATISFIABLE", "Bounds": {"Lower": [1, 2], "Upper": [1, 9]}},
               "b": {"Result": "UNKNOWN", "Bounds": {"Lower": [1, 4], "Upper": []}},
               "c": {"Result": "SATISFIABLE", "Models": {"Costs": [2, 0]}}}
    for name, output in outputs.items():
        folder.write(name, json.dumps(output))
    folder.write("p.lp", ":~ a. [1]")
    folder.script("solver", "")
    folder.write("solver", '#!/bin/bash\n[ "$1" = --version ] && exec echo arete version 9\n'
                           '[ "$4" = --outf=2 ] && cat "$3" && exec sleep 100\n')
    folder.define('[solvers.s]\ncommand = "./solver"\nconfigurations = { a = ["a"], b = ["b"], c = ["c"] }\n'
                  '[problems.p]\nencoding = ["p.lp"]')
    run = folder.run("--time-limit=1", "--jobs=3")
    assert run.returncode == 0, run.stderr
    for text in ("MB, cost 1 9, lower bound 1 2 |", "MB, lower bound 1 4 |", "MB, cost 2 0 |",
                 "| best cost | 1 of 1 | 0 of 1 | 0 of 1 |",
                 "| best lower bound | 0 of 1 | 1 of 1 | 0 of 1 |"):
        assert text in run.stdout
    rows = csv.DictReader((folder.out / "results.csv").read_text().splitlines())
    assert [(it["costs"], it["lower_bounds"]) for it in rows] == [("1 9", "1 2"), ("", "1 4"), ("2 0", "")]
    assert (folder.out / "costs-p.png").exists()


def test_arete_is_read_from_json(folder: Folder) -> None:
    folder.write("p.lp", r'p("é \"x\" \\ \n"). 1 { a(2..3) }. :~ a(X). [X]')
    folder.define('[solvers.arete]\ncommand = "$ARETE"\n[problems.p]\nencoding = ["p.lp"]\nconfirm = true')
    assert folder.run().returncode == 0
    result = folder.result("p/alone/arete.1")
    assert "--outf=2" in result["command"] and result["choices"] is not None
    assert (result["verdict"], result["costs"], result["confirmation"]) == ("OPTIMUM FOUND", [2], "confirmed")


def test_text_bounds_and_cut_json() -> None:
    assert solver_output.read("Bounds     : [-3;5] [0;*]\n", False).lower_bounds == [-3, 0]
    assert solver_output.read('{"Result": "SATIS', False).verdict == "UNKNOWN"


def test_the_plot_has_each_level() -> None:
    figure = cost_plots.costs_and_bounds(summary.Group("g", ["x"], {"i": {"x": unfinished([1, 9], [0, 2])}}))
    assert figure
    assert [[line.get_ydata()[0] for line in axes.lines] for axes in figure.axes] == [[1, 0], [9, 2]]


def test_a_bound_above_an_answer_is_a_fault() -> None:
    assert checks.faults([unfinished([9], [5]), unfinished([5], [])]) == []
    assert checks.faults([unfinished([9], [5]), unfinished([4], [])]) == [
        "round_trip 12: arete gives the lower bound [5], but arete reaches [4]"]


def test_unfinished_repeats_rank_by_cost() -> None:
    assert summary.median([unfinished(costs, []) for costs in ([7], [3], [])]).costs == [7]


def test_version_1_opens_whole_and_keeps_its_columns() -> None:
    stored = json.loads(SAMPLE.read_text())
    del stored["format"], stored["version"]
    assert asdict(results.load(SAMPLE)) == {**stored, "lower_bounds": []}
    columns = [key for key in stored if key not in ("command", "fingerprint", "messages")]
    assert tables.as_csv([]).strip().split(",") == [*columns, "lower_bounds"]
