"""A folder with a campaign in it, run as a user would run it."""
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
ARETE = os.environ.get("ARETE_COMMAND", str(CHECKOUT / "build/arete"))
sys.path.insert(0, str(CHECKOUT / "tools"))


class Folder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.out = path / "results/trial"
        self.command = [str(CHECKOUT / "tools/campaign/run"), "trial.toml"]

    def write(self, name: str, text: str) -> None:
        (self.path / name).write_text(text)

    def define(self, text: str, limits: str = "time_limit = 60\nmemory_limit = 2000") -> None:
        self.write("trial.toml", limits + "\n" + text.replace("$ARETE", ARETE)
                   .replace("$EXAMPLES", str(CHECKOUT / "examples")))

    def script(self, name: str, body: str) -> None:
        """A solver that does what the test needs."""
        self.write(name, f'#!/bin/bash\n[ "$1" = --version ] && exit\n{body}\n')
        (self.path / name).chmod(0o755)

    def run(self, *flags: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run([*self.command, *flags], cwd=self.path, capture_output=True, text=True)

    def result(self, name: str) -> Any:
        return json.loads((self.out / "runs" / f"{name}.json").read_text())


@pytest.fixture
def folder(tmp_path: Path) -> Folder:
    return Folder(tmp_path)
