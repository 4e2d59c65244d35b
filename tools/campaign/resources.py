"""Works out what a Slurm task must ask for, beside what the user asks for."""
import math
import re
from collections.abc import Mapping

from .planning import Run

SPARE_MB = 256  # so that the campaign's limit strikes before Slurm's
SPARE_SECONDS = 30
MEMORY_VARIABLES = ("SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_GPU")


def threads(command: list[str]) -> int:
    counts = re.findall(r"\0(?:-t|--thr[a-z]*|--para[a-z-]*)[\0=]?(\d+)", "\0".join(command))
    return max(1, int(counts[-1])) if counts else 1


def requests(shares: list[list[Run]], own_flags: list[str], environment: Mapping[str, str]) -> list[str]:
    """Sbatch refuses two ways of asking for memory or CPUs, so ours gives way to the user's."""
    def is_given(pattern: str) -> bool:
        return any(re.match(pattern, flag) for flag in own_flags)

    runs = [run for share in shares for run in share]
    seconds = max(sum(run.time_limit * (2 if run.confirm_with else 1) + SPARE_SECONDS for run in share)
                  for share in shares)
    flags = [f"--time={math.ceil(seconds / 60)}"]
    if not is_given(r"--mem($|=|-per-)") and not any(map(environment.get, MEMORY_VARIABLES)):
        flags.append(f"--mem={max(run.memory_limit for run in runs) + SPARE_MB}M")
    if not is_given(r"-c|--cpus-per-"):
        flags.append(f"--cpus-per-task={max(threads(run.command) for run in runs)}")
    return flags
