"""Carries out runs as a Slurm job array. Nodes must see the checkout and the results at the same paths."""
import json
import os
import re
import shlex
import subprocess
import sys
import uuid
from dataclasses import asdict
from pathlib import Path

from . import CHECKOUT, CampaignError
from .execution import execute_all
from .files import write_whole
from .planning import Run, find
from .resources import requests


def wait_for(command: list[str], started: Path) -> None:
    """A refusal and a failed task give the same exit status; only the latter comes with a job."""
    has_job = False
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, errors="replace") as sbatch:
        for line in sbatch.stdout or ():
            print(line, end="", flush=True)
            has_job |= bool(re.match(r"Submitted batch job \d|\d+(;.*)?$", line))
    # With --quiet, sbatch does not name the job.
    if sbatch.returncode != 0 and not has_job and not started.exists():
        raise CampaignError(f"sbatch refused the job array, with status {sbatch.returncode}")


def submit(runs: list[Run], out: Path, sbatch_flags: list[str], array_size: int) -> None:
    """Waits for the array. The runs are stored, so editing the campaign meanwhile disturbs nothing."""
    sbatch = find("sbatch")
    shares = [runs[first::array_size] for first in range(min(len(runs), array_size))]
    folder = out / "slurm" / uuid.uuid4().hex[:8]
    write_whole(folder / "tasks.json", json.dumps([list(map(asdict, share)) for share in shares]).encode())
    task = shlex.join([sys.executable, "-B", "-P", "-m", "campaign.slurm", str(folder / "tasks.json")])
    script = (f"#!/bin/sh\nexport PYTHONPATH={shlex.quote(str(CHECKOUT / 'tools'))}\n"
              f"touch {shlex.quote(str(folder / 'started'))}\n"
              f'exec {task} "$SLURM_ARRAY_TASK_ID"\n')
    write_whole(folder / "task.sh", script.encode())
    # A task that fails leaves its runs without results, which the report names.
    wait_for([sbatch, "--wait", f"--job-name={out.name}", f"--array=0-{len(shares) - 1}",
              *requests(shares, sbatch_flags, os.environ), f"--chdir={folder}", "--output=%a.log",
              *sbatch_flags, str(folder / "task.sh")], folder / "started")


def run_task(tasks_file: Path, index: int) -> None:
    execute_all([Run(**fields) for fields in json.loads(tasks_file.read_bytes())[index]], jobs=1)


if __name__ == "__main__":
    run_task(Path(sys.argv[1]), int(sys.argv[2]))
