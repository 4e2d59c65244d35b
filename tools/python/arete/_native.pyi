"""The types of the compiled module. Symbol, SymbolType and Search are public, through the package."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, final

from ._heuristic import Preference

version: str


@final
class SymbolType:
    Infimum: ClassVar[SymbolType]
    Number: ClassVar[SymbolType]
    String: ClassVar[SymbolType]
    Function: ClassVar[SymbolType]
    Supremum: ClassVar[SymbolType]

    @property
    def name(self) -> str:
        ...

    @property
    def value(self) -> int:
        ...


@final
class Symbol:
    """A ground term or atom. A property that its type lacks raises Error."""

    @property
    def type(self) -> SymbolType:
        ...

    @property
    def number(self) -> int:
        ...

    @property
    def string(self) -> str:
        ...

    @property
    def name(self) -> str:
        ...

    @property
    def arguments(self) -> list[Symbol]:
        ...

    @property
    def positive(self) -> bool:
        ...

    @property
    def negative(self) -> bool:
        ...

    def match(self, name: str, arity: int, positive: bool = True) -> bool:
        """Whether this is a function with the given signature."""

    def __lt__(self, other: Symbol) -> bool:
        ...

    def __le__(self, other: Symbol) -> bool:
        ...

    def __gt__(self, other: Symbol) -> bool:
        ...

    def __ge__(self, other: Symbol) -> bool:
        ...


@final
class Search:
    """The search as a heuristic sees it, during its callbacks only. Misuse raises Error."""

    def has_predicate(self, name: str, arity: int) -> bool:
        """Whether the program mentions the predicate. A name may begin with '-'."""

    def facts(self, name: str, arity: int) -> list[Symbol]:
        """The predicate's atoms that hold before any decision."""

    def subscribe(self, name: str, arity: int) -> None:
        """Asks for on_atom, on_true and on_unrolled about this predicate. Only in on_start."""

    def atom(self, symbol: Symbol) -> int:
        """The atom's number. It need not have been instantiated."""

    def symbol(self, atom: int) -> Symbol:
        ...

    def value(self, atom: int) -> bool | None:
        ...

    @property
    def conflicts(self) -> int:
        ...

    @property
    def cancelled(self) -> bool:
        """Whether the solve was cancelled. A long callback should ask, and then return."""

    def choose(self, atom: int, truth: bool = True) -> None:
        """Queues a decision. An inconsistent choice, a conflict and a restart each empty the queue."""

    def choose_all(self, literals: Sequence[tuple[int, bool]]) -> None:
        """Queues several decisions."""

    def unroll(self, atom: int | None = None) -> None:
        """Undoes decisions until the atom is unassigned; without an atom, undoes them all."""

    def fall_back(self, choices: int = 0, preferences: Iterable[Preference] = ()) -> None:
        """Leaves the next `choices` decisions to the default heuristic; all, when it is not positive."""

    def add_constraint(self, literals: Sequence[tuple[int, bool]]) -> None:
        """Forbids that all the literals hold together. No literals: there is no answer set."""


@final
class Solver:
    def add(self, part: str, parameters: list[str], text: str, warn: Callable[[str], None], /) -> None: ...
    def ground(self, parts: list[tuple[str, list[Symbol]]], /) -> None: ...
    def remove_fact(self, atom: Symbol, warn: Callable[[str], None], /) -> None: ...
    def release_external(self, atom: Symbol, /) -> None: ...
    def constant(self, name: str, /) -> Symbol | None: ...
    def load(self, path: bytes, warn: Callable[[str], None], /) -> None: ...
    def ground_program(self, options: dict[str, Any], warn: Callable[[str], None], /) -> str: ...
    def add_fact(self, atom: Symbol, /) -> None: ...
    def set_constant(self, name: str, value: Symbol, /) -> None: ...
    def set_external(self, atom: Symbol, truth: bool | None, /) -> None: ...
    def finish(self) -> tuple[dict[str, Any], dict[str, Any]]: ...
    def interrupt(self) -> None: ...
    def shown(self, ticket: int, /) -> list[Symbol]: ...
    def atoms(self, ticket: int, /) -> list[Symbol]: ...
    def contains(self, ticket: int, atom: Symbol, /) -> bool: ...
    def costs(self, ticket: int, /) -> list[int]: ...
    def number(self, ticket: int, /) -> int: ...
    def is_optimal(self, ticket: int, /) -> bool: ...

    def start(self, options: dict[str, Any], assumptions: list[tuple[Symbol, bool]],
              has_heuristic: bool, /) -> None: ...

    def next(self, skip_models: bool, warn: Callable[[str], None], search: Search,
             methods: dict[str, Callable[..., None]], /) -> int: ...


def number(number: int, /) -> Symbol: ...
def string(text: str, /) -> Symbol: ...
def function(name: str, arguments: list[Symbol], positive: bool, /) -> Symbol: ...
def parse(text: str, /) -> Symbol: ...
