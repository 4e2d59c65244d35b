"""User propagators, with clingo's classes over the native view of the search."""

import enum
from collections.abc import Iterator, Sequence
from typing import Any, NoReturn

from . import _native
from ._atoms import AtomTable, SymbolicAtoms
from ._checks import expect, expect_all
from .errors import Error


class PropagatorCheckMode(enum.Enum):
    Off = 0
    Total = 1
    Fixpoint = 2
    Both = 3


class PropagatorUndoMode(enum.Enum):
    Default = 0
    Always = 1


class Trail(Sequence[int]):
    """The true literals, oldest first, as they were when it was asked for."""

    def __init__(self, view: _native.Propagation) -> None:
        self._view = view
        self._literals = view.trail()

    def __getitem__(self, index: Any) -> Any:
        return self._literals[index]

    def __len__(self) -> int:
        return len(self._literals)

    def begin(self, level: int) -> int:
        return self.end(level - 1)

    def end(self, level: int) -> int:
        return sum((self._view.level_of(literal) or 0) <= level for literal in self._literals)


class Assignment(Sequence[int]):
    """Also the list of all variables."""

    def __init__(self, view: _native.Propagation) -> None:
        self._view = view

    def __getitem__(self, index: Any) -> Any:
        return self._view.variables()[index]

    def __iter__(self) -> Iterator[int]:
        return iter(self._view.variables())

    def __len__(self) -> int:
        return len(self._view.variables())

    def value(self, literal: int) -> bool | None:
        return self._view.value(literal)

    def is_true(self, literal: int) -> bool:
        return self._view.value(literal) is True

    def is_false(self, literal: int) -> bool:
        return self._view.value(literal) is False

    def is_free(self, literal: int) -> bool:
        return self._view.value(literal) is None

    def is_fixed(self, literal: int) -> bool:
        return self._view.level_of(literal) == 0

    def has_literal(self, literal: int) -> bool:
        return self._view.has_literal(literal)

    def level(self, literal: int) -> int:
        """As in clingo, 2**32 - 1 when it is unassigned."""
        level = self._view.level_of(literal)
        return 2**32 - 1 if level is None else level

    def decision(self, level: int) -> int:
        return self._view.decision(level)

    @property
    def decision_level(self) -> int:
        return self._view.level()

    @property
    def root_level(self) -> int:
        return self._view.root_level()

    @property
    def has_conflict(self) -> bool:
        return self._view.has_conflict()

    @property
    def is_total(self) -> bool:
        return self._view.is_total()

    @property
    def trail(self) -> Trail:
        return Trail(self._view)


class PropagateControl:
    """Once a member has returned False there is a conflict: return at once."""

    thread_id = 0

    def __init__(self, view: _native.Propagation) -> None:
        self._view = view
        self.assignment = Assignment(view)

    def add_clause(self, clause: Sequence[int], tag: bool = False, lock: bool = False) -> bool:
        """It holds for this solve."""
        return self._view.add_clause(expect_all(clause, int, "a solver literal"), bool(lock))

    def add_nogood(self, clause: Sequence[int], tag: bool = False, lock: bool = False) -> bool:
        return self.add_clause([-literal for literal in clause], tag, lock)

    def add_literal(self) -> int:
        return self._view.add_literal()

    def add_watch(self, literal: int) -> None:
        self._view.set_watch(expect(literal, int, "a solver literal"), True)

    def remove_watch(self, literal: int) -> None:
        self._view.set_watch(expect(literal, int, "a solver literal"), False)

    def has_watch(self, literal: int) -> bool:
        return self._view.has_watch(literal)

    def propagate(self) -> bool:
        return self._view.propagate()


class PropagateInit:
    """Its literals, watches and constraints last into later solves."""

    number_of_threads = 1
    theory_atoms = ()

    def __init__(self, view: _native.Propagation, table: AtomTable) -> None:
        self._view = view
        self._table = table
        self.assignment = Assignment(view)
        self.symbolic_atoms = SymbolicAtoms(table)
        self.check_mode = PropagatorCheckMode.Total
        self.undo_mode = PropagatorUndoMode.Default

    def solver_literal(self, literal: int) -> int:
        atom, truth = self._table.pair(expect(literal, int, "a program literal"))
        return self._view.literal(atom) * (1 if truth else -1)

    def add_literal(self, freeze: bool = True) -> int:
        return self._view.add_literal()

    def freeze_literal(self, literal: int) -> None:
        """No variable is ever eliminated."""

    def add_watch(self, literal: int, thread_id: int | None = None) -> None:
        self._view.set_watch(expect(literal, int, "a solver literal"), True)

    def remove_watch(self, literal: int, thread_id: int | None = None) -> None:
        self._view.set_watch(expect(literal, int, "a solver literal"), False)

    def add_clause(self, clause: Sequence[int]) -> bool:
        return self._view.add_clause(expect_all(clause, int, "a solver literal"), True)

    def add_weight_constraint(self, literal: int, literals: Sequence[tuple[int, int]], bound: int,
                              type_: int = 0, compare_equal: bool = False) -> bool:
        """A `type_` above 0 says that the literal implies the constraint, one below the reverse, 0 both.

        As in clingo, `compare_equal` says the same of the literal's negation and the next higher bound.
        """
        terms = [(each, weight) for each, weight in literals]
        if compare_equal and not self.add_weight_constraint(-literal, terms, bound + 1, type_):
            return False
        negated = [(each, -weight) for each, weight in terms]
        return ((type_ < 0 or self._view.add_at_least(literal, terms, bound))
                and (type_ > 0 or self._view.add_at_least(-literal, negated, 1 - bound)))

    def add_minimize(self, literal: int, weight: int, priority: int = 0) -> NoReturn:
        raise Error("add_minimize is not supported in a propagator; use the backend before the solve")

    def propagate(self) -> bool:
        return self._view.propagate()


class Propagator:
    """A propagator needs only the methods that it cares for."""

    def init(self, init: PropagateInit) -> None: ...
    def propagate(self, control: PropagateControl, changes: Sequence[int]) -> None: ...
    def undo(self, thread_id: int, assignment: Assignment, changes: Sequence[int]) -> None: ...
    def check(self, control: PropagateControl) -> None: ...

    def decide(self, thread_id: int, assignment: Assignment, fallback: int) -> int:
        return 0


class Adapter:
    """What the native bridge calls."""

    def __init__(self, propagator: Any, table: AtomTable) -> None:
        self.view = _native.Propagation()
        self._propagator = propagator
        self._init = PropagateInit(self.view, table)
        self._control = PropagateControl(self.view)
        self._has_checked_total = False

    def has(self, name: str) -> bool:
        method = getattr(self._propagator, name, None)
        return method is not None and getattr(method, "__func__", None) is not getattr(Propagator, name)

    def init(self) -> None:
        if self.has("init"):
            self._propagator.init(self._init)
        if self.has("check") and self._init.check_mode.value & PropagatorCheckMode.Fixpoint.value:
            self.view.want_fixpoints()
        if self.has("decide"):
            self.view.want_decisions()

    def propagate(self, changes: list[int]) -> None:
        if self.has("propagate"):
            self._propagator.propagate(self._control, changes)

    def undo(self, changes: list[int]) -> None:
        if changes or self._init.undo_mode == PropagatorUndoMode.Always:
            self._propagator.undo(0, self._control.assignment, changes)

    def on_fixpoint(self) -> None:
        self._has_checked_total = self.view.is_total()
        self._propagator.check(self._control)

    def check(self) -> None:
        """Lazy search may end with variables that do not matter, so its last fixpoint need not look total."""
        mode = self._init.check_mode
        is_done = mode == PropagatorCheckMode.Fixpoint and self._has_checked_total
        if self.has("check") and mode != PropagatorCheckMode.Off and not is_done:
            self._propagator.check(self._control)

    def decide(self, fallback: int) -> int:
        return int(expect(self._propagator.decide(0, self._control.assignment, fallback), int, "a decision"))
