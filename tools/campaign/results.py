"""The stored result of one run. docs/campaigns.md describes the fields."""
import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from . import CampaignError
from .files import write_whole

FORMAT = "arete-campaign-result"
VERSION = 2


@dataclass(frozen=True)
class Result:
    problem: str
    instance: str
    configuration: str
    repeat: int
    fingerprint: str
    command: list[str]
    solver: str
    machine: str
    finished: str
    time_limit: float
    memory_limit: int
    status: str  # "solved", "timeout", "memout" or "error"
    exit_status: int
    verdict: str
    costs: list[int]
    seconds: float
    cpu_seconds: float
    peak_mb: float
    choices: int | None
    conflicts: int | None
    confirmation: str | None  # "confirmed", "refuted" or "undecided"
    messages: str
    lower_bounds: list[int] = field(default_factory=list)  # not in version 1

    @property
    def solved(self) -> bool:
        return self.status == "solved"


def result_path(out: Path, problem: str, instance: str, configuration: str, repeat: int) -> Path:
    return out / "runs" / problem / instance / f"{configuration}.{repeat}.json"


def save(result: Result, path: Path) -> None:
    write_whole(path, (json.dumps({"format": FORMAT, "version": VERSION, **asdict(result)}, indent=1) + "\n")
                .encode())


def load(path: Path) -> Result:
    try:
        fields = dict(json.loads(path.read_bytes()))
        if fields.pop("format") != FORMAT:
            raise ValueError("it has another format")
        if fields.pop("version") > VERSION:
            raise ValueError("it is from a later release")
        return Result(**fields)
    except (KeyError, TypeError, ValueError) as error:
        raise CampaignError(f"cannot read the result {path}: {error}") from error
