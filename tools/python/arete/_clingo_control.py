"""The Control that programs written for clingo get. It differs where Arete's own has promised otherwise."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NoReturn

from . import _control
from ._native import Symbol
from ._session import Logger, Session
from .errors import Error


class Control(_control.Control):
    """Holds a program and solves it, as clingo's class of this name does."""

    enable_cleanup = True
    enable_enumeration_assumption = True

    def _make_session(self, logger: Logger | None, message_limit: int) -> Session:
        return Session(logger, message_limit, is_clingo=True)

    def ground(self, parts: _control.Parts = (("base", ()),), context: object = None) -> None:
        """Reports the errors of the rules, and makes the calls that follow from the facts."""
        super().ground(parts, context)

    def load_aspif(self, paths: Sequence[str | os.PathLike[str]]) -> None:
        for path in paths:
            self.load(path)
        self.ground()

    def add_project(self, atoms: Iterable[Symbol | int]) -> None:
        with self.backend() as backend:
            backend.add_project([atom if isinstance(atom, int) else backend.add_atom(atom) for atom in atoms])

    def replace_project(self, atoms: Iterable[Symbol | int]) -> NoReturn:
        raise Error("replace_project is not supported")

    def remove_minimize(self) -> NoReturn:
        raise Error("remove_minimize is not supported; let an external switch the costs off")

    @property
    def is_conflicting(self) -> bool:
        """Whether it is known that no further step can have an answer set. It grounds the whole program."""
        with self._session.use() as solver:
            program = solver.annotated_aspif(self._session)
        return b"\n1 0 0 0 0\n" in program or (self._session.is_refuted and b"\n5 " not in program)

    @property
    def theory_atoms(self) -> Iterator[object]:
        """A program that has one is refused."""
        return iter(())
