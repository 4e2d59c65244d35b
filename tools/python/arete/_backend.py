"""Adds ground statements over program literals. They become the text of a part, which is grounded at once."""

from collections.abc import Iterable, Sequence

from ._atoms import AtomTable
from ._checks import expect, expect_all
from ._native import Symbol
from ._observing import HeuristicType, Observers, TruthValue
from .errors import Error

VALUES = {TruthValue.Free: None, TruthValue.True_: True, TruthValue.False_: False}


class Backend:
    """Use it in a `with` block. The statements count from its end."""

    def __init__(self, table: AtomTable, observers: Observers, assumptions: list[int]) -> None:
        self._table = table
        self._observers = observers
        self._assumptions = assumptions
        self._statements: list[str] | None = None
        self._named: dict[Symbol, None] = {}
        self._heads: set[Symbol] = set()
        self._externals: dict[Symbol, TruthValue] = {}

    def __enter__(self) -> "Backend":
        self._statements = []
        self._observers.begin_step()
        return self

    def __exit__(self, *exception: object) -> None:
        statements, self._statements = self._statements or [], None
        # An atom that was only named is known to later parts, which may define it.
        bare = [atom for atom in self._named if atom not in self._heads and atom not in self._externals]
        self._table.only_declared.update(bare)
        self._table.only_declared.difference_update(self._externals)
        statements += [f"#external {atom}." for atom in (*bare, *self._externals)]
        session = self._table.session
        with session.use(changes_atoms=True) as solver:
            part = f"__arete_backend{session.revision}"
            if statements:
                solver.add(part, [], "\n".join(statements), session)
                solver.ground([(part, [])], None)
            for atom, value in self._externals.items():
                if value == TruthValue.Release:
                    solver.release_external(atom)
                else:
                    solver.set_external(atom, VALUES[value])
        for atom in self._named:
            self._observers.tell("output_atom", atom, self._table.number(atom))
        self._named, self._heads, self._externals = {}, set(), {}

    def add_atom(self, symbol: Symbol | None = None) -> int:
        if symbol is None:
            return self._table.add_unnamed()
        if not self._table.has_number(expect(symbol, Symbol, "an atom")):
            self._named[symbol] = None
        return self._table.number(symbol)

    def add_rule(self, head: Sequence[int], body: Sequence[int] = (), choice: bool = False) -> None:
        self._add(self._head(head, choice) + (f" :- {self._body(body)}." if body or not head else "."))
        self._observers.tell("rule", choice, tuple(head), tuple(body))

    def add_weight_rule(self, head: Sequence[int], lower: int, body: Sequence[tuple[int, int]],
                        choice: bool = False) -> None:
        elements = "; ".join(f"{weight:d},{number}: {self._literal(literal)}"
                             for number, (literal, weight) in enumerate(body))
        self._add(f"{self._head(head, choice)} :- {lower:d} <= #sum {{ {elements} }}.")
        self._observers.tell("weight_rule", choice, tuple(head), lower, tuple(map(tuple, body)))

    def add_minimize(self, priority: int, literals: Sequence[tuple[int, int]]) -> None:
        own = f"__arete_cost({self._table.session.revision},{len(self._statements or ())})"
        self._add(f":~ #true. [0@{priority:d},{own}]" if not literals else "\n".join(
            f":~ {self._literal(literal)}. [{weight:d}@{priority:d},{own},{number}]"
            for number, (literal, weight) in enumerate(literals)))
        self._observers.tell("minimize", priority, tuple(map(tuple, literals)))

    def add_project(self, atoms: Sequence[int]) -> None:
        self._add(" ".join(f"#project {self._atom(atom)}." for atom in atoms))
        self._observers.tell("project", tuple(atoms))

    def add_external(self, atom: int, value: TruthValue = TruthValue.False_) -> None:
        self._add("")
        self._externals[self._atom(atom)] = expect(value, TruthValue, "the value of an external")
        self._observers.tell("external", atom, value)

    def add_assume(self, literals: Sequence[int]) -> None:
        """For the next solve."""
        self._assumptions += expect_all(literals, int, "a program literal")
        self._observers.tell("assume", tuple(literals))

    def add_heuristic(self, atom: int, type_: HeuristicType, bias: int, priority: int,
                      condition: Sequence[int]) -> None:
        kind = expect(type_, HeuristicType, "the type of a heuristic").name.lower().rstrip("_")
        self._add(f"#heuristic {self._atom(atom)} : {self._body(condition)}. [{bias:d}@{priority:d},{kind}]")
        self._observers.tell("heuristic", atom, type_, bias, priority, tuple(condition))

    def add_acyc_edge(self, node_u: int, node_v: int, condition: Sequence[int]) -> None:
        self._add(f"#edge ({node_u:d},{node_v:d}) : {self._body(condition)}.")
        self._observers.tell("acyc_edge", node_u, node_v, tuple(condition))

    def _add(self, statement: str) -> None:
        if self._statements is None:
            raise Error("a Backend is used in a `with` block")
        if statement:
            self._statements.append(statement)

    def _atom(self, number: int) -> Symbol:
        atom = self._table.symbol(number)
        self._table.number(atom)
        return atom

    def _literal(self, literal: int) -> str:
        return f"{'not ' if expect(literal, int, 'a program literal') < 0 else ''}{self._atom(abs(literal))}"

    def _body(self, literals: Iterable[int]) -> str:
        return ", ".join(map(self._literal, literals)) or "#true"

    def _head(self, numbers: Sequence[int], choice: bool) -> str:
        atoms = [self._atom(number) for number in numbers]
        self._heads.update(atoms)
        text = "; ".join(map(str, atoms))
        return f"{{ {text} }}" if choice else text
