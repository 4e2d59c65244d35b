"""The entry point: a program, its settings, and its solves."""

import json
import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, overload

from ._atoms import AtomTable, SymbolicAtoms
from ._atoms import Literal as Assumption
from ._backend import Backend
from ._checks import expect, expect_all
from ._configuration import Configuration
from ._heuristic import Heuristic, overridden_events
from ._native import Symbol
from ._observing import Observers
from ._propagating import Adapter
from ._session import Logger, Session
from ._solving import Callbacks, OnFinish, OnModel, Run, SolveHandle, SolveResult
from .errors import Error, Statement

Assumptions = Iterable[Assumption]
Parts = Iterable[tuple[str, Sequence[Symbol]]]
Callback = Callable[..., object] | None


class Control:
    """Holds a program and solves it. While it works, other threads may only call interrupt()."""

    def __init__(self, arguments: Sequence[str] = (), logger: Logger | None = None,
                 message_limit: int = 20) -> None:
        """`arguments` are flags of the command. Without a logger, warnings go to standard error."""
        if isinstance(arguments, str):
            raise TypeError("the arguments are a list of strings, not one string")
        self._session = self._make_session(logger, message_limit)
        self._atoms = AtomTable(self._session)
        self._observers = Observers(self._atoms)
        self._assumed: list[int] = []  # by the backend, for the next solve
        self._heuristic: Heuristic | None = None
        settings = self._session.solver.set_flags(expect_all(arguments, str, "a flag"))
        self._session.take_settings(settings)
        for name, value in settings["constants"]:
            self.set_constant(name, value)

    def _make_session(self, logger: Logger | None, message_limit: int) -> Session:
        return Session(logger, message_limit, is_clingo=False)

    @property
    def configuration(self) -> Configuration:
        """Read when a solve starts."""
        return Configuration(self._session.settings)

    @property
    def statistics(self) -> dict[str, Any]:
        """Of the last solve that has ended."""
        return self._session.statistics

    @property
    def symbolic_atoms(self) -> SymbolicAtoms:
        return SymbolicAtoms(self._atoms)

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
        expect(program, (str, bytes), "the text of a program")
        with self._session.use(changes_atoms=True) as solver:
            solver.add(expect(name, str, "the name of a part"), expect_all(parameters, str, "a parameter"),
                       program, self._session)

    def load(self, path: str | os.PathLike[str]) -> None:
        """Adds a file; "-" is standard input."""
        with self._session.use(changes_atoms=True) as solver:
            solver.load(os.fsencode(path), self._session)

    def add_fact(self, atom: Symbol) -> None:
        with self._session.use(changes_atoms=True) as solver:
            solver.add_fact(expect(atom, Symbol, "a fact"))

    def remove_fact(self, atom: Symbol) -> None:
        """Takes back a fact that was added or read. Raises Error, and changes nothing, if there is none."""
        with self._session.use(changes_atoms=True) as solver:
            solver.remove_fact(expect(atom, Symbol, "a fact"), self._session)

    def get_const(self, name: str) -> Symbol | None:
        with self._session.use() as solver:
            return solver.constant(expect(name, str, "the name of a constant"))

    def set_constant(self, name: str, value: Symbol) -> None:
        """Overrides #const, as the flag -c does."""
        with self._session.use(changes_atoms=True) as solver:
            solver.set_constant(expect(name, str, "a name"), expect(value, Symbol, "the value of a constant"))

    def assign_external(self, external: Symbol | int, truth: bool | None) -> None:
        """Sets an atom that #external declares; None leaves it free."""
        atom, is_positive = self._external(external)
        with self._session.use() as solver:
            solver.set_external(atom, None if truth is None else bool(truth) == is_positive)

    def release_external(self, external: Symbol | int) -> None:
        """The atom is false from now on, whatever is assigned."""
        atom, _ = self._external(external)
        with self._session.use(changes_atoms=True) as solver:
            solver.release_external(atom)

    def _external(self, external: Symbol | int) -> tuple[Symbol, bool]:
        """As in clingo, a number that no atom has becomes an external."""
        if not isinstance(external, int):
            return expect(external, Symbol, "an external that is no int"), True
        if not self._atoms.is_known(abs(external)):
            with self.backend() as backend:
                backend.add_external(abs(external))
        return self._atoms.pair(external)

    def backend(self) -> Backend:
        """From its first statement on, base too counts only once it is grounded."""
        return Backend(self._atoms, self._observers, self._assumed)

    def register_observer(self, observer: object, replace: bool = False) -> None:
        """Each ground() then grounds in full. With `replace` the program is only observed, never solved."""
        self._observers.add(observer, replace)

    def register_propagator(self, propagator: object) -> None:
        adapter = Adapter(propagator, self._atoms)
        with self._session.use() as solver:
            solver.add_propagator(len(self._session.propagators), adapter.has("undo"))
            self._session.propagators.append(adapter)

    def cleanup(self) -> None:
        """For programs written for clingo. It changes no answer there, and there is nothing to do here."""

    def set_heuristic(self, heuristic: Heuristic | None) -> None:
        """Guides the solves that start from now on."""
        if heuristic is not None and not isinstance(heuristic, Heuristic):
            raise TypeError("a heuristic is an instance of a subclass of arete.Heuristic")
        self._heuristic = heuristic

    def ground(self, parts: Parts = (), context: object = None) -> None:
        """Instantiates the parts over the atoms that are known now. The work is done by the next solve.

        Until a part other than base is named, each solve sees all of base, grounded or not. The attributes of
        `context` are the functions for @f(...).
        """
        named = []
        for part in expect_all(parts, (tuple, list), "a part with its arguments"):
            name, arguments = part
            named.append((expect(name, str, "a name"), expect_all(arguments, Symbol, "a part's argument")))
        contexts = self._session.contexts
        with self._session.use(changes_atoms=True) as solver:
            if context is not None and context is not contexts[-1]:
                contexts.append(context)
            solver.ground(named, None if context is None else len(contexts) - 1)
            self._session.apply_settings()
            if self._session.is_clingo:
                solver.check(self._session)
            self._observers.tell_ground_program()

    def ground_program(self) -> str:
        """The full ground program in clingo's language."""
        with self._session.use() as solver:
            self._session.apply_settings()
            return solver.ground_program(self._session)

    def explain(self, assumptions: Assumptions = ()) -> list[Statement] | None:
        """A minimal set of constraints that leaves no answer set; None when there is an answer set."""
        with self._session.use() as solver:
            self._session.apply_settings()
            return solver.explain(self._atoms.pairs(assumptions), self._session)

    def profile(self) -> dict[str, Any]:
        """Of all solves so far, as in the JSON form. It needs the flag --profile."""
        with self._session.use() as solver:
            return dict(json.loads(solver.profile()))

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, on_unsat: Callback = None,
              on_statistics: Callback = None, on_finish: OnFinish | None = None, on_core: Callback = None,
              on_last: Callback = None, yield_: Literal[False] = False,
              async_: Literal[False] = False) -> SolveResult:
        ...

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *, yield_: Literal[True],
              async_: bool = False, **callbacks: Callback) -> SolveHandle:
        ...

    @overload
    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, *, yield_: bool = False,
              async_: Literal[True], **callbacks: Callback) -> SolveHandle:
        ...

    def solve(self, assumptions: Assumptions = (), on_model: OnModel | None = None, on_unsat: Callback = None,
              on_statistics: Callback = None, on_finish: Any = None, on_core: Callback = None,
              on_last: Callback = None, yield_: bool = False, async_: bool = False,
              **unknown: Callback) -> SolveResult | SolveHandle:
        """Calls `on_model` with each model until it returns False.

        With `yield_`, the handle hands out the models. With `async_`, the search has a thread of its own.
        """
        if unknown:
            raise TypeError(f"solve() has no argument named {', '.join(unknown)}")
        if self._observers.replace:
            raise Error("an observer has replaced the solver")
        events = {} if self._heuristic is None else overridden_events(self._heuristic)
        callbacks = Callbacks(on_model, on_unsat, on_statistics, on_finish, on_core, on_last)
        run = Run(self._atoms, events, callbacks, keeps_last=self._session.is_clingo and (yield_ or async_))
        try:
            run.start(self._atoms.pairs([*assumptions, *self._assumed]))
            self._assumed.clear()
            self._observers.end_step()
            handle = SolveHandle(run, yield_, async_)
            return handle if yield_ or async_ else handle.get()
        except BaseException:
            run.abandon()
            raise

    def interrupt(self) -> None:
        """Ends the open solve as interrupted, or else the next one. Safe from any thread."""
        self._session.solver.interrupt()
