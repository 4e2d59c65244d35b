"""What a Control shares with its handles: the native solver, the right to use it, and its callbacks."""

import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

from . import _native, _scripts
from ._configuration import Settings
from ._native import Symbol
from ._statistics import StatisticsMap, shape_statistics
from .errors import Error, InputError, MessageCode

Logger = Callable[[MessageCode, str], None]

CODES = {"atom-undefined": MessageCode.AtomUndefined, "file-included": MessageCode.FileIncluded,
         "operation-undefined": MessageCode.OperationUndefined}


class Session:
    def __init__(self, logger: Logger | None, message_limit: int, is_clingo: bool) -> None:
        self.solver = _native.Solver()
        self.is_clingo = is_clingo
        self.settings = Settings(as_text=is_clingo)
        self.statistics = shape_statistics(*self.solver.finish())
        self.user_totals = StatisticsMap()
        self.is_refuted = False  # the last solve had no answer set, and no assumption is to blame
        self.revision = 0  # of the program
        self.contexts: list[object] = [None]
        self.propagators: list[object] = []
        self.lower_bound_hook: Callable[[list[int]], object] | None = None
        self.has_script = False
        self.open_run: weakref.ref[Any] | None = None
        self.is_hosted = False  # the command prints the models
        self.print_model: Callable[..., None] | None = None
        self._logger = logger
        self._warnings_left = message_limit
        self._silenced: set[str] = set()
        self._overrides: list[str] = []
        self._raised: BaseException | None = None
        # Not a lock: whoever Ctrl-C stops halfway must be able to tell whether it holds the solver.
        self._claims: dict[_native.Solver, object] = {}

    def take_settings(self, settings: dict[str, Any]) -> None:
        self.settings.start_from(settings["flags"])
        self._silenced = settings["silenced"]

    def apply_settings(self) -> None:
        overrides = self.settings.overrides()
        if overrides != self._overrides:
            self.solver.override_flags(overrides)
            self._overrides = overrides

    def acquire(self, claim: object) -> None:
        # Waiting instead would deadlock a callback that uses its own Control.
        if self._claims.setdefault(self.solver, claim) is not claim:
            raise Error("the Control is busy: a solve is still open, or another thread is using it")

    def is_held_by(self, claim: object) -> bool:
        return self._claims.get(self.solver) is claim

    def release(self, claim: object) -> None:
        if self.is_held_by(claim):
            self._claims.clear()

    def close_open_run(self) -> None:
        run = None if self.open_run is None else self.open_run()
        if run is not None:
            run.cancel()

    @contextmanager
    def use(self, changes_atoms: bool = False) -> Iterator[_native.Solver]:
        claim = object()
        try:
            self.acquire(claim)
            self.revision += changes_atoms
            yield self.solver
        except InputError as error:
            self.fail(error)
        finally:
            self.release(claim)

    def fail(self, error: InputError) -> NoReturn:
        """Logs the error and raises it, or what the user's code has raised, as clingo does."""
        raised, self._raised = self._raised, None
        if raised is not None and (self.is_clingo or not isinstance(raised, Exception)):
            raise raised from error
        if self._logger is not None:
            for message in error.messages:
                self._logger(MessageCode.RuntimeError, message.text)
        raise error from raised

    # The native solver calls the rest. A text for an answer says why something has failed.

    @property
    def has_logger(self) -> bool:
        return self._logger is not None

    def warn(self, kind: str, text: str) -> None:
        if self._warnings_left <= 0 or kind in self._silenced:
            return
        self._warnings_left -= 1
        if self._logger is None:
            print(text, file=sys.stderr)
        else:
            self._logger(CODES.get(kind, MessageCode.Other) if self.is_clingo else MessageCode.Other, text)

    def on_lower_bound(self, bounds: list[int]) -> None:
        if self.lower_bound_hook is not None:
            self.lower_bound_hook(bounds)

    def call(self, context: int, name: str, arguments: list[Symbol]) -> list[Symbol] | str | None:
        try:
            function = (getattr(self.contexts[context], name, None) if context
                        else _scripts.main_function(name))
            return None if function is None else _scripts.results_of(function, arguments)
        except BaseException as error:
            self._raised = error
            return _scripts.describe(error)

    def run_script(self, code: str, file: str, line: int) -> str | None:
        if not _scripts.is_enabled():
            return "a script runs only after enable_python()"
        self.has_script = True
        try:
            _scripts.run_script(code, file, line)
            sys.stdout.flush()
            return None
        except BaseException as error:
            self._raised = None if isinstance(error, Exception) else error
            return "the script has failed: " + _scripts.describe(error)
