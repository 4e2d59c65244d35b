"""The entry point: a program, its settings, and its solves."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Literal, overload

from ._arguments import Configuration, Settings
from ._backend import Backend, Logger
from ._heuristic import Heuristic, overridden_events
from ._native import Symbol
from ._solving import OnFinish, OnModel, Run, SolveHandle, SolveResult

Assumptions = Iterable[tuple[Symbol, bool]]


class Control:
    """Holds a program and solves it. While it works, other threads may only call interrupt()."""

    def __init__(self, arguments: Sequence[str] = (), logger: Logger | None = None,
                 message_limit: int = 20) -> None:
        """`arguments` are flags of the command. Without a logger, warnings go to standard error."""
        self._settings = Settings(arguments)
        self._backend = Backend(logger, message_limit if self._settings.warns else 0)
        self._heuristic: Heuristic | None = None
        for name, value in self._settings.constants:
            self.set_constant(name, value)

    @property
    def configuration(self) -> Configuration:
        """Read when a solve starts."""
        return self._settings.configuration

    @property
    def statistics(self) -> dict[str, Any]:
        """Of the last solve that has ended."""
        return self._backend.statistics

    @overload
    def add(self, program: str, /) -> None:
        ...

    @overload
    def add(self, name: str, parameters: Sequence[str], program: str) -> None:
        ...

    def add(self, name: str, parameters: Sequence[str] = (), program: str | None = None) -> None:
        """Adds program text, also between solves. Text with a syntax error adds nothing."""
        if program is None:
            name, program = "base", name
        with self._backend.use() as solver:
            solver.add(name, list(parameters), program, self._backend.warn)

    def load(self, path: str | os.PathLike[str]) -> None:
        """Adds a file; "-" is standard input."""
        with self._backend.use() as solver:
            solver.load(os.fsencode(path), self._backend.warn)

    def add_fact(self, atom: Symbol) -> None:
        with self._backend.use() as solver:
            solver.add_fact(atom)

    def remove_fact(self, atom: Symbol) -> None:
        """Takes back a fact that was added or read. Raises Error, and changes nothing, if there is none."""
        with self._backend.use() as solver:
            solver.remove_fact(atom, self._backend.warn)

    def get_const(self, name: str) -> Symbol | None:
        with self._backend.use() as solver:
            return solver.constant(name)

    def set_constant(self, name: str, value: Symbol) -> None:
        """Overrides #const, as the flag -c does."""
        with self._backend.use() as solver:
            solver.set_constant(name, value)

    def assign_external(self, external: Symbol, truth: bool | None) -> None:
        """Sets an atom that #external declares; None leaves it free."""
        with self._backend.use() as solver:
            solver.set_external(external, truth)

    def release_external(self, external: Symbol) -> None:
        """The atom is false from now on, whatever is assigned."""
        with self._backend.use() as solver:
            solver.release_external(external)

    def cleanup(self) -> None:
        """For programs written for clingo. It changes no answer there, and there is nothing to do here."""

    def set_heuristic(self, heuristic: Heuristic | None) -> None:
        """Guides the solves that start from now on."""
        if heuristic is not None and not isinstance(heuristic, Heuristic):
            raise TypeError("a heuristic is an instance of a subclass of arete.Heuristic")
        self._heuristic = heuristic

    def ground(self, parts: Iterable[tuple[str, Sequence[Symbol]]] = ()) -> None:
        """Instantiates the parts over the atoms that are known now. The work is done by the next solve.

        Until a part other than base is named, each solve sees all of base, grounded or not.
        """
        with self._backend.use() as solver:
            solver.ground([(name, list(arguments)) for name, arguments in parts])

    def ground_program(self) -> str:
        """The full ground program in clingo's language."""
        with self._backend.use() as solver:
            return solver.ground_program(self._settings.options(), self._backend.warn)

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *,
              on_finish: OnFinish | None = None, yield_: Literal[False] = False,
              async_: Literal[False] = False) -> SolveResult:
        ...

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *,
              on_finish: OnFinish | None = None, yield_: Literal[True], async_: bool = False) -> SolveHandle:
        ...

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *,
              on_finish: OnFinish | None = None, yield_: bool = False, async_: Literal[True]) -> SolveHandle:
        ...

    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *,
              on_finish: OnFinish | None = None, yield_: bool = False,
              async_: bool = False) -> SolveResult | SolveHandle:
        """Calls `on_model` with each model until it returns False.

        With `yield_`, the handle hands out the models. With `async_`, the search has a thread of its own.
        """
        events = {} if self._heuristic is None else overridden_events(self._heuristic)
        run = Run(self._backend, events, on_model, on_finish)
        try:
            run.start(self._settings.options(), list(assumptions))
            handle = SolveHandle(run, yield_, async_)
            return handle if yield_ or async_ else handle.get()
        except BaseException:
            run.abandon()
            raise

    def interrupt(self) -> None:
        """Ends the open solve as interrupted, or else the next one. Safe from any thread."""
        self._backend.solver.interrupt()
