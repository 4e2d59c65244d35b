"""One solve: its handle and its result."""

import contextlib
import io
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent import futures
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._atoms import AtomTable
from ._models import Model, ModelType
from ._native import Symbol
from ._statistics import StatisticsMap, plain, shape_statistics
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


OnModel = Callable[[Model], bool | None]
OnFinish = Callable[[SolveResult], None]
KINDS = {"brave": ModelType.BraveConsequences, "cautious": ModelType.CautiousConsequences}


@dataclass
class Callbacks:
    on_model: OnModel | None = None
    on_unsat: Callable[[list[int]], object] | None = None
    on_statistics: Callable[[StatisticsMap, StatisticsMap], object] | None = None
    on_finish: OnFinish | None = None
    on_core: Callable[[list[int]], object] | None = None
    on_last: Callable[[Model], object] | None = None


class Run:
    """Steps through a solve, and holds the session from its start to its end."""

    def __init__(self, table: AtomTable, events: dict[str, Callable[..., None]], callbacks: Callbacks,
                 keeps_last: bool) -> None:
        self.result: SolveResult | None = None
        self.last: Model | None = None
        self._table = table
        self._session = table.session
        self._events = events
        self._search = _native.Search()
        self._callbacks = callbacks
        self._keeps_last = keeps_last or callbacks.on_last is not None
        self._finish_heuristic = events.get("on_finish")
        self._kind = KINDS.get(str(self._session.settings.flags["enum-mode"]).lower(), ModelType.StableModel)
        self._wants_more = True
        self._stepping = threading.RLock()
        self._claim = object()

    def start(self, assumptions: list[tuple[Symbol, bool]]) -> None:
        session = self._session
        session.acquire(self._claim)
        session.open_run = weakref.ref(self)
        session.apply_settings()
        session.lower_bound_hook = self._callbacks.on_unsat
        self._flush()
        session.solver.start(assumptions, bool(self._events), self._callbacks.on_unsat is not None, session)

    def step(self, skip_models: bool = False) -> Model | None:
        with self._stepping:
            try:
                model = self._next(skip_models) if self.result is None and self._wants_more else None
            except BaseException as error:
                self.abandon()
                if isinstance(error, InputError):
                    self._session.fail(error)
                raise
            if model is None:
                self.close()
            return model

    def complete(self) -> None:
        needs_models = self._callbacks.on_model or self._keeps_last or self._session.print_model
        while self.step(skip_models=not needs_models):
            pass

    def abandon(self) -> None:
        self._callbacks, self._finish_heuristic = Callbacks(), None
        self.close()

    def cancel(self) -> None:
        if self._session.is_held_by(self._claim):
            self._session.solver.interrupt()
        self.close()

    def core(self) -> list[int]:
        blamed = self.result.core if self.result is not None else ()
        return [self._table.number(atom) * (1 if truth else -1) for atom, truth in blamed]

    def close(self) -> None:
        with self._stepping:
            session = self._session
            if not session.is_held_by(self._claim):
                return
            result, counts, totals = session.solver.finish()
            session.statistics = shape_statistics(result, counts, totals)
            session.lower_bound_hook = None
            satisfiable = True if result["models"] else False if result["exhausted"] else None
            self.result = SolveResult(satisfiable, result["exhausted"], result["interrupted"],
                                      tuple(result["lower_bounds"]), tuple(result["core"]))
            session.is_refuted = satisfiable is False and not self.result.core
            session.release(self._claim)
            self._tell_the_end(self.result, result)

    def _tell_the_end(self, result: SolveResult, fields: dict[str, Any]) -> None:
        session, callbacks = self._session, self._callbacks
        if self._finish_heuristic is not None:
            self._finish_heuristic()
        if callbacks.on_statistics is not None:
            step = StatisticsMap()
            callbacks.on_statistics(step, session.user_totals)
            session.statistics["user_step"] = plain(step)
        if session.user_totals or callbacks.on_statistics is not None:
            session.statistics["user_accu"] = plain(session.user_totals)
        if callbacks.on_finish is not None:
            callbacks.on_finish(result)
        if callbacks.on_core is not None and result.unsatisfiable:
            callbacks.on_core(self.core())
        if self.last is not None:
            self.last._kept["is_optimal"] |= fields["optimum_found"]
            if callbacks.on_last is not None:
                callbacks.on_last(self.last)

    def _next(self, skip_models: bool) -> Model | None:
        session = self._session
        ticket = session.solver.next(skip_models, session, self._search, self._events)
        if not ticket:
            return None
        model = Model(self._table, ticket, self._kind)
        if self._keeps_last:
            self.last = model._copy(with_atoms=self._callbacks.on_last is not None)
        if self._callbacks.on_model is not None:
            answer = self._callbacks.on_model(model)
            self._wants_more = answer is None or bool(answer)
        if session.is_hosted:
            self._announce(model, ticket)
        return model

    def _announce(self, model: Model, ticket: int) -> None:
        further, printed = model.symbols(theory=True), None
        if self._session.print_model is not None:
            with contextlib.redirect_stdout(io.StringIO()) as text:
                self._session.print_model(model, lambda: print(*model.symbols(shown=True), *further))
            printed = text.getvalue()
        self._flush()
        self._session.solver.announce(ticket, further, printed)

    def _flush(self) -> None:
        """The command writes past Python's buffer."""
        if self._session.is_hosted:
            sys.stdout.flush()


class SolveHandle:
    """An open solve. Its Control is busy until the solve ends, the `with` block ends, or it is dropped."""

    def __init__(self, run: Run, yields: bool, in_background: bool) -> None:
        self._run = run
        self._yields = yields
        self._model: Model | None = None
        self._worker = futures.ThreadPoolExecutor(1, "arete") if in_background else None
        self._is_yielded = False  # the current model, by a `for`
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
        if self._is_yielded:
            self.resume()
        while (model := self.model()) is not None:
            self._is_yielded = True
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
        self._model, self._is_yielded = None, False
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

    def core(self) -> list[int]:
        """After a solve without an answer set: assumptions to blame, as program literals."""
        return self._run.core()

    def last(self) -> Model | None:
        """After the solve, under arete.as_clingo or with on_last: its last model."""
        return self._run.last if self._run.result is not None else None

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
