"""Carries out runs as a Slurm job array. Nodes must see the checkout and the results at the same paths."""
import json
import math
import shlex
import subprocess
import sys
import uuid
from dataclasses import asdict
from pathlib import Path

from . import CHECKOUT
from .execution import execute_all
from .files import write_whole
from .planning import Run, find

MOST_TASKS = 1000  # Slurm's default MaxArraySize allows no more
SPARE_MB = 256  # so that the campaign's limit strikes before Slurm's
SPARE_SECONDS = 30


def submit(runs: list[Run], out: Path, sbatch_flags: list[str]) -> None:
    """Waits for the array. The runs are stored, so editing the campaign meanwhile disturbs nothing."""
    sbatch = find("sbatch")
    shares = [runs[first::MOST_TASKS] for first in range(min(len(runs), MOST_TASKS))]
    folder = out / "slurm" / uuid.uuid4().hex[:8]
    write_whole(folder / "tasks.json", json.dumps([list(map(asdict, share)) for share in shares]).encode())
    task = shlex.join([sys.executable, "-B", "-P", "-m", "campaign.slurm", str(folder / "tasks.json")])
    script = (f"#!/bin/sh\nexport PYTHONPATH={shlex.quote(str(CHECKOUT / 'tools'))}\n"
              f'exec {task} "$SLURM_ARRAY_TASK_ID"\n')
    write_whole(folder / "task.sh", script.encode())
    seconds = max(sum(run.time_limit * (2 if run.confirm_with else 1) + SPARE_SECONDS for run in share)
                  for share in shares)
    # A task that fails leaves its runs without results, which the report names.
    subprocess.run([sbatch, "--wait", f"--job-name={out.name}", f"--array=0-{len(shares) - 1}",
                    f"--time={math.ceil(seconds / 60)}", f"--mem={runs[0].memory_limit + SPARE_MB}M",
                    f"--chdir={folder}", "--output=%a.log", *sbatch_flags, str(folder / "task.sh")])


def run_task(tasks_file: Path, index: int) -> None:
    execute_all([Run(**fields) for fields in json.loads(tasks_file.read_bytes())[index]], jobs=1)


if __name__ == "__main__":
    run_task(Path(sys.argv[1]), int(sys.argv[2]))
