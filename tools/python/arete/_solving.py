"""One solve: its handle, its models and its result."""

import threading
from collections.abc import Callable, Iterator
from concurrent import futures
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._backend import Backend, shape_statistics
from ._native import Symbol
from .errors import InputError


@dataclass(frozen=True)
class SolveResult:
    satisfiable: bool | None  # None when it is unknown
    exhausted: bool  # nothing is left to find
    interrupted: bool
    # No answer set costs less; highest level first. Empty when the solve does not optimise.
    lower_bounds: tuple[int, ...] = field(default=(), compare=False, repr=False)
    # When there is no answer set: assumptions that have none by themselves.
    core: tuple[tuple[Symbol, bool], ...] = field(default=(), compare=False, repr=False)

    @property
    def unsatisfiable(self) -> bool | None:
        return None if self.satisfiable is None else not self.satisfiable

    @property
    def unknown(self) -> bool:
        return self.satisfiable is None

    def __str__(self) -> str:
        return "UNKNOWN" if self.unknown else "SAT" if self.satisfiable else "UNSAT"


class Model:
    """One answer set, or the consequences so far. Once the search moves on, every use raises Error."""

    def __init__(self, solver: _native.Solver, ticket: int) -> None:
        self._solver = solver
        self._ticket = ticket

    def symbols(self, atoms: bool = False, *, shown: bool = False) -> list[Symbol]:
        """All true atoms, what #show selects, or both. With neither flag, what is shown."""
        if not atoms:
            return self._solver.shown(self._ticket)
        found = self._solver.atoms(self._ticket)
        return list(dict.fromkeys(found + self._solver.shown(self._ticket))) if shown else found

    def contains(self, atom: Symbol) -> bool:
        return self._solver.contains(self._ticket, atom)

    @property
    def cost(self) -> list[int]:
        """Highest level first; empty without optimisation."""
        return self._solver.costs(self._ticket)

    @property
    def number(self) -> int:
        """Counts from 1."""
        return self._solver.number(self._ticket)

    @property
    def optimality_proven(self) -> bool:
        return self._solver.is_optimal(self._ticket)

    def __str__(self) -> str:
        return " ".join(map(str, self.symbols(shown=True)))


OnModel = Callable[[Model], bool | None]
OnFinish = Callable[[SolveResult], None]


class Run:
    """Steps through a solve, and holds the backend from its start to its end."""

    def __init__(self, backend: Backend, events: dict[str, Callable[..., None]],
                 on_model: OnModel | None, on_finish: OnFinish | None) -> None:
        self.result: SolveResult | None = None
        self._backend = backend
        self._events = events
        self._search = _native.Search()
        self._on_model = on_model
        self._on_finish = on_finish
        self._finish_heuristic = events.get("on_finish")
        self._wants_more = True
        self._stepping = threading.RLock()
        self._claim = object()

    def start(self, options: dict[str, Any], assumptions: list[tuple[Symbol, bool]]) -> None:
        self._backend.acquire(self._claim)
        self._backend.solver.start(options, assumptions, bool(self._events))

    def step(self, skip_models: bool = False) -> Model | None:
        with self._stepping:
            try:
                model = self._next(skip_models) if self.result is None and self._wants_more else None
            except BaseException as error:
                self.abandon()
                if isinstance(error, InputError):
                    self._backend.log_errors(error)
                raise
            if model is None:
                self.close()
            return model

    def complete(self) -> None:
        while self.step(skip_models=self._on_model is None):
            pass

    def abandon(self) -> None:
        self._on_finish = self._finish_heuristic = None
        self.close()

    def cancel(self) -> None:
        if self._backend.is_held_by(self._claim):
            self._backend.solver.interrupt()
        self.close()

    def close(self) -> None:
        with self._stepping:
            if not self._backend.is_held_by(self._claim):
                return
            result, counts = self._backend.solver.finish()
            self._backend.statistics = shape_statistics(result, counts)
            satisfiable = True if result["models"] else False if result["exhausted"] else None
            self.result = SolveResult(satisfiable, result["exhausted"], result["interrupted"],
                                      tuple(result["lower_bounds"]), tuple(result["core"]))
            self._backend.release(self._claim)
            if self._finish_heuristic is not None:
                self._finish_heuristic()
            if self._on_finish is not None:
                self._on_finish(self.result)

    def _next(self, skip_models: bool) -> Model | None:
        solver = self._backend.solver
        ticket = solver.next(skip_models, self._backend.warn, self._search, self._events)
        if not ticket:
            return None
        model = Model(solver, ticket)
        if self._on_model is not None:
            answer = self._on_model(model)
            self._wants_more = answer is None or bool(answer)
        return model


class SolveHandle:
    """An open solve. Its Control is busy until the solve ends, the `with` block ends, or it is dropped."""

    def __init__(self, run: Run, yields: bool, in_background: bool) -> None:
        self._run = run
        self._yields = yields
        self._model: Model | None = None
        self._worker = futures.ThreadPoolExecutor(1, "arete") if in_background else None
        self._pending: futures.Future[Model | None] | None = None
        self.resume()

    def __enter__(self) -> "SolveHandle":
        return self

    def __exit__(self, *exception: object) -> None:
        self._close()
        if exception[0] is None:
            self._collect()

    def __del__(self) -> None:
        # A solve in the background that yields nothing needs no handle to reach its end.
        if self._yields:
            self._close()

    def __iter__(self) -> Iterator[Model]:
        while (model := self.model()) is not None:
            yield model
            self.resume()

    def model(self) -> Model | None:
        """The current model, searching for it if need be; None at the end."""
        self._collect()
        if self._model is None:
            self._model = self._run.step()
        return self._model

    def resume(self) -> None:
        """Leaves the current model. With async_, the search goes on in the background."""
        self._model = None
        if self._worker is not None and self._pending is None and self._run.result is None:
            submit, run = self._worker.submit, self._run
            self._pending = submit(run.step) if self._yields else submit(run.complete)

    def wait(self, timeout: float | None = None) -> bool:
        """Whether the next model or the result was ready in time. A negative timeout is none.

        Only async_ can time out.
        """
        if self._pending is None:
            self.model()
            return True
        return bool(futures.wait([self._pending], None if timeout is None or timeout < 0 else timeout).done)

    def get(self) -> SolveResult:
        """Waits for the result. With yield_, that is the result so far while there is a current model."""
        if self._yields and self.model() is not None:
            return SolveResult(satisfiable=True, exhausted=False, interrupted=False)
        self._collect()
        self._run.complete()
        assert self._run.result is not None
        return self._run.result

    def cancel(self) -> None:
        """Ends the solve as interrupted. Safe from any thread."""
        self._run.cancel()
        self._model = None

    def _collect(self) -> None:
        """Waits for the work in the background, and raises what it raised."""
        pending = self._pending
        if pending is not None:
            futures.wait([pending])
            self._pending = None
            model = pending.result()
            self._model = model if self._run.result is None else None

    def _close(self) -> None:
        if self._pending is not None and not self._pending.done():
            self._run.cancel()
        self._run.close()
        self._model = None
