"""Job arrays, with a script in the place of sbatch."""
import os

import pytest
from conftest import Folder

from campaign import resources

RUN_ARRAY = """for flag; do [[ $flag = --array=* ]] && last=${flag##*-}; done
for task in $(seq 0 $last); do SLURM_ARRAY_TASK_ID=$task sh "${@: -1}"; done"""


@pytest.fixture(autouse=True)
def own_sbatch(folder: Folder, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", f"{folder.path}:{os.environ['PATH']}")
    for name in resources.MEMORY_VARIABLES:
        monkeypatch.delenv(name, raising=False)


def prepare(folder: Folder, keys: str, sbatch: str) -> None:
    folder.write("p.lp", "")
    folder.script("solver", "echo SATISFIABLE; exit 10")
    folder.script("sbatch", f'echo "$@" >asked\n{sbatch}')
    folder.define(keys + '\n[solvers.s]\ncommand = "./solver"\n'
                  'configurations = { a = [], b = ["--threads=4"], c = ["-t", "2"] }\n'
                  '[problems.p]\nencoding = ["p.lp"]')


def asked(folder: Folder) -> list[str]:
    return (folder.path / "asked").read_text().split()[2:-1]


@pytest.mark.parametrize("own, expected", [
    ([], ["--mem=2256M", "--cpus-per-task=4"]),
    (["--mem-per-cpu=1G"], ["--cpus-per-task=4", "--mem-per-cpu=1G"]),
    (["--mem-bind=local", "-c8"], ["--mem=2256M", "--mem-bind=local", "-c8"]),
])
def test_requests_and_refusal(folder: Folder, own: list[str], expected: list[str]) -> None:
    prepare(folder, f"sbatch_flags = {own}", "echo invalid partition >&2; exit 1")
    run = folder.run("--slurm")
    assert run.returncode == 2 and "invalid partition" in run.stderr and "sbatch refused" in run.stderr
    assert [flag for flag in asked(folder) if flag.startswith(("--mem", "--cpus", "-c"))] == expected


@pytest.mark.parametrize("flags, expected", [
    ([], ["--array=0-1", "--time=3"]), (["--array-size=1"], ["--array=0-0", "--time=5"])])
def test_array_size(folder: Folder, flags: list[str], expected: list[str]) -> None:
    prepare(folder, "array_size = 2", RUN_ARRAY)
    run = folder.run("--slurm", *flags)
    assert run.returncode == 0 and "| solved | 1 of 1 | 1 of 1 | 1 of 1 |" in run.stdout
    assert asked(folder)[:2] == expected


def test_a_lost_task_is_no_refusal(folder: Folder) -> None:
    prepare(folder, "", 'SLURM_ARRAY_TASK_ID=0 sh "${@: -1}"; exit 1')
    run = folder.run("--slurm")
    assert run.returncode == 1 and "2 of the runs have no result" in run.stdout


def test_an_empty_array_is_refused(folder: Folder) -> None:
    prepare(folder, "array_size = 0", "")
    assert "array_size must be positive" in folder.run("--slurm").stderr


@pytest.mark.parametrize("flags, count", [
    ("--time-limit=9", 1), ("-t3", 3), ("--parallel-mode=8,split", 8), ("-t 4 --threads 2", 2)])
def test_threads(flags: str, count: int) -> None:
    assert resources.threads(["solver", *flags.split()]) == count
