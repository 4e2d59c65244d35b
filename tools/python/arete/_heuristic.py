"""Procedural heuristics: code that follows the search and tells it what to decide."""

import abc
from collections.abc import Callable
from typing import NamedTuple

from ._native import Search

# An atom's number within one search, and a truth value.
Literal = tuple[int, bool]


class Preference(NamedTuple):
    """A hint for the default heuristic, for Search.fall_back."""

    atom: int
    activity: float = 0  # added to the atom's activity
    factor: float = 1  # scales what conflicts add to it
    sign: int = 0  # positive: try true first; negative: try false first


class Heuristic(abc.ABC):
    """Override the events that matter; the others cost nothing. An exception reaches the caller of solve."""

    def on_start(self, search: Search) -> None:
        """Begins every search; atom numbers of an earlier one no longer count. The place to subscribe."""

    @abc.abstractmethod
    def on_choice_required(self, search: Search) -> None:
        """Must give at least one command: choose, choose_all, unroll, fall_back or add_constraint."""

    def on_atom(self, search: Search, atom: int) -> None:
        """An atom of a subscribed predicate has appeared."""

    def on_true(self, search: Search, literal: Literal) -> None:
        """An atom of a subscribed predicate has been assigned."""

    def on_unrolled(self, search: Search, literal: Literal) -> None:
        """A literal that on_true reported no longer holds."""

    def on_inconsistent_choice(self, search: Search, choice: Literal) -> None:
        """The heuristic's last choice was false already, or led to a conflict."""

    def on_conflict(self, search: Search, last_valid_choice: Literal | None) -> None:
        """After backjumping from a conflict, with the heuristic's latest choice that still stands."""

    def on_nogood_learned(self, search: Search, nogood: list[Literal]) -> None:
        """The literals of a learned nogood that are about atoms with a number."""

    def on_restart(self, search: Search) -> None:
        """The search has restarted."""

    def on_finish(self) -> None:
        """The solve has ended without an exception."""


def overridden_events(heuristic: Heuristic) -> dict[str, Callable[..., None]]:
    methods = {name: getattr(heuristic, name) for name in vars(Heuristic) if name.startswith("on_")}
    return {name: method for name, method in methods.items()
            if getattr(method, "__func__", None) is not getattr(Heuristic, name)}
