"""An answer set, and what may be said to the search at one."""

import enum
from collections.abc import Iterable, Sequence
from typing import Any

from ._atoms import AtomTable, Literal, SymbolicAtoms
from ._checks import expect, expect_all
from ._native import Symbol
from .errors import Error


class ModelType(enum.Enum):
    StableModel = 0
    BraveConsequences = 1
    CautiousConsequences = 2


class SolveControl:
    """Its clauses hold for the rest of the solve."""

    def __init__(self, table: AtomTable, ticket: int) -> None:
        self._table = table
        self._ticket = ticket
        self.symbolic_atoms = SymbolicAtoms(table)

    def add_nogood(self, literals: Iterable[Literal]) -> None:
        self._table.session.solver.add_nogood(self._ticket, self._table.pairs(literals))

    def add_clause(self, literals: Iterable[Literal]) -> None:
        self.add_nogood([(atom, not truth) for atom, truth in self._table.pairs(literals)])


class Model:
    """One answer set, or the consequences so far. Once the search moves on, every use raises Error."""

    thread_id = 0

    def __init__(self, table: AtomTable, ticket: int, kind: ModelType) -> None:
        self._kind = kind
        self._table = table
        self._ticket = ticket
        self._further: list[Symbol] = []
        self._kept: dict[str, Any] = {}
        self._is_copy = False

    def symbols(self, atoms: bool = False, terms: bool = False, shown: bool = False, theory: bool = False,
                complement: bool = False) -> list[Symbol]:
        """All true atoms, the terms of #show, all that is shown, or what extend() has added.

        With no flag, what is shown. With `complement`, those of the kinds that are possible and false.
        """
        shown = shown or not (atoms or terms or theory or self._table.session.is_clingo)
        parts = [self._read(key) for key, wanted in (("atoms", atoms), ("shown", shown), ("terms", terms))
                 if wanted]
        if complement:
            true = {symbol for part in parts for symbol in part}
            parts = [[each for each in self._table.possible_symbols(atoms, terms, shown) if each not in true]]
        if theory:
            parts.append(self._further)
        return list(parts[0]) if len(parts) == 1 else list(dict.fromkeys(s for part in parts for s in part))

    def contains(self, atom: Symbol) -> bool:
        """Whether the atom is true, shown or not."""
        expect(atom, Symbol, "an atom")
        if self._is_copy:
            return atom in self._read("atoms")
        return self._table.session.solver.contains(self._ticket, atom)

    def is_true(self, literal: int) -> bool:
        atom, truth = self._table.pair(literal)
        return self.contains(atom) == truth

    def is_consequence(self, literal: int) -> bool | None:
        """None while a later model may change it."""
        if self.type == ModelType.StableModel:
            return self.is_true(literal)
        holds = literal > 0 and self.is_true(literal)
        atom = self.context.symbolic_atoms[self._table.pair(literal)[0]]
        is_settled = holds == (self.type == ModelType.BraveConsequences) or atom is None or atom.is_fact
        return holds if is_settled or literal < 0 or self._is_copy else None

    def extend(self, symbols: Sequence[Symbol]) -> None:
        """The command prints these with the answer."""
        self._further += expect_all(symbols, Symbol, "a symbol")

    @property
    def type(self) -> ModelType:
        return self._kind

    @property
    def context(self) -> SolveControl:
        return SolveControl(self._table, self._ticket)

    @property
    def cost(self) -> list[int]:
        """Highest level first; empty without optimisation."""
        return list(self._read("costs"))

    @property
    def priority(self) -> list[int]:
        return list(self._read("levels"))

    @property
    def number(self) -> int:
        """Counts from 1."""
        return int(self._read("number"))

    @property
    def optimality_proven(self) -> bool:
        return bool(self._read("is_optimal"))

    def __str__(self) -> str:
        return " ".join(map(str, self.symbols(shown=True)))

    def __repr__(self) -> str:
        return f"Model({self._ticket})"

    def _read(self, key: str) -> Any:
        solver = self._table.session.solver
        if not self._is_copy:
            solver.number(self._ticket)
        if key not in self._kept and self._is_copy:
            raise Error("the hidden atoms of the last model are kept only for on_last")
        if key not in self._kept:
            self._kept[key] = getattr(solver, key)(self._ticket)
        return self._kept[key]

    def _copy(self, with_atoms: bool) -> "Model":
        """One that outlives the search."""
        copy = Model(self._table, self._ticket, self.type)
        keys = ["shown", "terms", "costs", "levels", "number", "is_optimal"] + ["atoms"] * with_atoms
        copy._kept, copy._further, copy._is_copy = {key: self._read(key) for key in keys}, self._further, True
        return copy
