"""Whole campaigns: results, limits, and resuming."""
import fcntl
import subprocess
import time

from conftest import Folder

PROBLEM = '[problems.p]\nencoding = ["p.lp"]\n'


def test_from_start_to_plot(folder: Folder) -> None:
    folder.write("p.lp", "1 { a(1..k) } 1. :~ a(X). [X+2]\n#heuristic F a(1). [1@2]")
    folder.write("no.lp", ":- a(_).")
    folder.write("yes.lp", ":- a(1).")
    folder.define("""
        scatter = [["lazy", "clingo"]]
        [solvers.arete]
        command = "$ARETE"
        configurations = { lazy = ["--grounding=lazy"], eager = ["--grounding=eager"] }
        [solvers.clingo]
        [problems.p]
        encoding = ["p.lp"]
        instances = ["no.lp", "y*.lp"]
        flags = ["-c", "k=3"]
        confirm = true
        [problems.grown]
        encoding = ["$EXAMPLES/house.lp"]
        generate = ["$EXAMPLES/generate.py", "house", "{size}", "--seed={seed}"]
        sizes = [2]
        seeds = [7]
        configurations = ["lazy"]
        confirm = true""")
    run = folder.run("--jobs=2")
    assert run.returncode == 0, run.stdout + run.stderr
    for name in ("lazy", "eager", "clingo"):
        best = folder.result(f"p/yes/{name}.1")
        assert (best["verdict"], best["costs"], best["confirmation"]) == ("OPTIMUM FOUND", [4], "confirmed")
        assert folder.result(f"p/no/{name}.1")["verdict"] == "UNSATISFIABLE"
    assert folder.result("grown/2-7/lazy.1")["confirmation"] == "confirmed"
    assert "house 2 --seed=7" in (folder.out / "inputs/grown/2-7.lp").read_text()
    assert "| solved | 2 of 2 | 2 of 2 | 2 of 2 |" in (folder.out / "table.md").read_text()
    assert len((folder.out / "results.csv").read_text().splitlines()) == 1 + 7
    for plot in ("cactus-p", "cactus-grown", "scatter-lazy-clingo"):
        assert (folder.out / f"{plot}.png").read_bytes().startswith(b"\x89PNG")


def test_limits_and_failures(folder: Folder) -> None:
    folder.write("p.lp", "")
    folder.script("deaf", "trap '' TERM; echo Optimization: 7 -1; exec sleep 100")
    folder.script("greedy", "head -c 500M /dev/zero | tail -c 500M | sleep 100")
    folder.script("broken", "echo no such flag >&2; exit 65")
    solvers = "".join(f'[solvers.{name}]\ncommand = "./{name}"\n' for name in ("deaf", "greedy", "broken"))
    folder.define(solvers + PROBLEM, "time_limit = 2\nmemory_limit = 20")
    run = folder.run()
    assert run.returncode == 1
    assert "| p alone | > 2 s, " in run.stdout and "cost 7 -1 | > 20 MB | error |" in run.stdout
    assert "broken failed with status 65: no such flag" in run.stdout
    assert folder.result("p/alone/deaf.1")["peak_mb"] < 10, "the campaign's own memory must not count"


def test_resumes_after_a_kill(folder: Folder) -> None:
    folder.write("p.lp", "")
    folder.write("hold", "")
    # The second run hangs while there is a file `hold`, and keeps that locked for as long as it lives.
    folder.script("solver", """
        if [ "$3" = b ] && [ -e hold ]; then exec 9<hold; flock 9; touch hanging; exec sleep 100; fi
        echo "$3" >>log; echo SATISFIABLE; exit 10""")
    folder.define('[solvers.s]\ncommand = "./solver"\nconfigurations = { a = ["a"], b = ["b"], c = ["c"] }\n'
                  + PROBLEM)
    with subprocess.Popen(folder.command, cwd=folder.path, stdout=subprocess.DEVNULL) as campaign:
        while not (folder.path / "hanging").exists():
            assert campaign.poll() is None
            time.sleep(0.02)
        campaign.kill()
    killed = time.monotonic()
    with (folder.path / "hold").open() as hold:
        fcntl.flock(hold, fcntl.LOCK_EX)
    assert time.monotonic() < killed + 50, "the solver outlived the campaign"
    (folder.path / "hold").unlink()

    resumed = folder.run()
    assert resumed.returncode == 0 and "1 of 3 runs are done" in resumed.stdout
    assert (folder.path / "log").read_text().split() == ["a", "b", "c"]

    folder.write("p.lp", "changed.")
    assert "3 results are of another solver, input or limit" in folder.run().stdout
    assert (folder.path / "log").read_text().split() == ["a", "b", "c"] * 2


def test_a_wrong_answer_is_refuted(folder: Folder) -> None:
    folder.write("p.lp", "a. b.")
    folder.script("liar", r"printf 'Answer: 1\na\nSATISFIABLE\n'; exit 10")
    folder.define('[solvers.liar]\ncommand = "./liar"\n' + PROBLEM + "confirm = true")
    run = folder.run()
    assert run.returncode == 1 and "clingo refutes the answer of liar" in run.stdout


def test_a_bad_file_is_named(folder: Folder) -> None:
    folder.define("[solvers.clingo]\n" + PROBLEM)
    run = folder.run()
    assert run.returncode == 2 and run.stderr.startswith("campaign: error: ") and "p.lp" in run.stderr
