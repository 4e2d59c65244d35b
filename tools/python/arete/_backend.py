"""What a Control shares with its handles: the native solver, the right to use it, and the logger."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from . import _native
from .errors import Error, InputError, MessageCode

Logger = Callable[[MessageCode, str], None]


class Backend:
    def __init__(self, logger: Logger | None, message_limit: int) -> None:
        self.solver = _native.Solver()
        self.statistics = shape_statistics(*self.solver.finish())
        self._logger = logger
        self._warnings_left = message_limit
        # Not a lock: whoever Ctrl-C stops halfway must be able to tell whether it holds the solver.
        self._claims: dict[_native.Solver, object] = {}

    def acquire(self, claim: object) -> None:
        # Waiting instead would deadlock a callback that uses its own Control.
        if self._claims.setdefault(self.solver, claim) is not claim:
            raise Error("the Control is busy: a solve is still open, or another thread is using it")

    def is_held_by(self, claim: object) -> bool:
        return self._claims.get(self.solver) is claim

    def release(self, claim: object) -> None:
        if self.is_held_by(claim):
            self._claims.clear()

    @contextmanager
    def use(self) -> Iterator[_native.Solver]:
        claim = object()
        try:
            self.acquire(claim)
            yield self.solver
        except InputError as error:
            self.log_errors(error)
            raise
        finally:
            self.release(claim)

    def warn(self, text: str) -> None:
        if self._warnings_left <= 0:
            return
        self._warnings_left -= 1
        if self._logger is None:
            print(text, file=sys.stderr)
        else:
            self._logger(MessageCode.Other, text)

    def log_errors(self, error: InputError) -> None:
        if self._logger is not None:
            for message in error.messages:
                self._logger(MessageCode.RuntimeError, message.text)


def shape_statistics(result: dict[str, Any], counts: dict[str, Any]) -> dict[str, Any]:
    """Uses clingo's keys where it has the same figure."""
    return {
        "summary": {
            "models": {"enumerated": result["models"], "optimal": result["optimal_models"]},
            "costs": result["costs"],
            "exhausted": result["exhausted"],
            "result": 1 if result["models"] else 2 if result["exhausted"] else 0,
            "lower": result["lower_bounds"],
            "times": {"total": counts["grounding_seconds"] + counts["search_seconds"],
                      "ground": counts["grounding_seconds"], "solve": counts["search_seconds"]},
        },
        "solving": {"solvers": {key: counts[key] for key in ("choices", "conflicts", "restarts")}},
        "problem": {
            "lp": {"atoms": counts["atoms"], "rules": counts["instances"]},
            "generator": {"vars": counts["variables"], "constraints": counts["nogoods"]},
        },
        "grounding": {key: counts[key]
                      for key in ("fixed", "closed", "open", "lazy_constraints", "passes", "reused")},
        "directives": counts["directives"],
        "methods": counts["methods"],
    }
