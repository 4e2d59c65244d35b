"""Tells observers the ground program: after each step, the statements that they have not had."""

import enum
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from ._atoms import UNNAMED, AtomTable
from ._native import Symbol
from ._symbols import parse_term

TRUE = 1  # the atom of aspif that stands for all facts
Event = tuple[Any, ...]  # the name of a method, and its arguments


class TruthValue(enum.Enum):
    Free = 0
    True_ = 1
    False_ = 2
    Release = 3


class HeuristicType(enum.Enum):
    Level = 0
    Sign = 1
    Factor = 2
    Init = 3
    True_ = 4
    False_ = 5


class Observer:
    """An observer needs only the methods that it cares for."""

    def init_program(self, incremental: bool) -> None: ...
    def begin_step(self) -> None: ...
    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None: ...
    def minimize(self, priority: int, literals: Sequence[tuple[int, int]]) -> None: ...
    def project(self, atoms: Sequence[int]) -> None: ...
    def output_atom(self, symbol: Symbol, atom: int) -> None: ...
    def output_term(self, symbol: Symbol, condition: Sequence[int]) -> None: ...
    def external(self, atom: int, value: TruthValue) -> None: ...
    def assume(self, literals: Sequence[int]) -> None: ...
    def acyc_edge(self, node_u: int, node_v: int, condition: Sequence[int]) -> None: ...
    def end_step(self) -> None: ...

    def weight_rule(self, choice: bool, head: Sequence[int], lower_bound: int,
                    body: Sequence[tuple[int, int]]) -> None: ...

    def heuristic(self, atom: int, type_: HeuristicType, bias: int, priority: int,
                  condition: Sequence[int]) -> None: ...


class GroundProgram:
    """Annotated aspif, in the numbers of the table. An unnamed atom is known again by its rules."""

    def __init__(self, text: str, table: AtomTable, unnamed: dict[Hashable, int]) -> None:
        self._table, self._unnamed = table, unnamed
        self._lines = text.split("\n")[1:-2]
        self._literals: dict[int, int] = {}
        self._names: set[tuple[int, str]] = set()
        self._rules: dict[int, list[list[int]]] = defaultdict(list)
        self._facts: list[int] = []
        for line in self._lines:
            if line.startswith("10 "):
                _, atom, name = line.split(" ", 2)
                self._names.add((int(atom), name))
                number = table.number(parse_term(name))
                if int(atom) == TRUE:
                    self._facts.append(number)
                else:
                    self._literals[int(atom)] = number
            elif line.startswith("1 "):
                words = [int(word) for word in line.split()[1:]]
                for head in words[2:2 + words[1]]:
                    self._rules[head].append(words)

    def events(self) -> Iterator[Event]:
        yield from (("rule", False, (fact,), ()) for fact in self._facts)
        for line in self._lines[1:]:
            kind, _, rest = line.partition(" ")
            if kind == "4":
                yield self._output(rest)
            elif kind != "10":
                yield from self._statement(kind, [int(word) for word in rest.split()])
        if TRUE in self._literals:
            yield "rule", False, (self._literals[TRUE],), ()

    def _statement(self, kind: str, words: list[int]) -> Iterator[Event]:
        if kind == "1":
            heads, body = self._all(words[2:2 + words[1]]), words[2 + words[1]:]
            if body[0] == 1:
                yield "weight_rule", bool(words[0]), heads, body[1], self._weighted(body[3:])
            elif words[0] or heads != self._all(body[2:]) or not heads:
                yield "rule", bool(words[0]), heads, self._all(body[2:])
        elif kind == "2":
            yield "minimize", words[0], self._weighted(words[2:])
        elif kind == "3":
            yield "project", self._all(words[1:])
        elif self._table.symbol(self._literal(words[0])) not in self._table.only_declared:
            yield "external", self._literal(words[0]), TruthValue(words[1])

    def _output(self, rest: str) -> Event:
        text, _, atom = rest.partition(" ")[2].rsplit(" ", 2)
        literal = 0 if int(atom) == TRUE else self._literal(int(atom))
        if (int(atom), text) in self._names:
            return "output_atom", parse_term(text), literal
        return "output_term", parse_term(text), (literal,) if literal else ()

    def _all(self, literals: list[int]) -> tuple[int, ...]:
        return tuple(map(self._literal, literals))

    def _weighted(self, words: list[int]) -> tuple[tuple[int, int], ...]:
        return tuple(zip(self._all(words[::2]), words[1::2]))

    def _literal(self, literal: int, depth: int = 0) -> int:
        atom = abs(literal)
        if atom not in self._literals:
            self._literals[atom] = self._number(atom, depth)
        return self._literals[atom] if literal > 0 else -self._literals[atom]

    def _number(self, atom: int, depth: int) -> int:
        """One that only copies an atom is that atom. One that is chosen, or lies on a cycle, is new."""
        rules = self._rules[atom]
        if depth > 20 or any(words[:2] != [0, 1] for words in rules):
            return self._table.add_unnamed()
        bodies = []
        for words in rules:
            literals, weights = (words[6::2], words[4:5] + words[7::2]) if words[3] else (words[5:], [])
            bodies.append((tuple(self._literal(each, depth + 1) for each in literals), tuple(weights)))
        if atom in self._literals:
            return self._literals[atom]
        if len(bodies) == 1 and len(bodies[0][0]) == 1 and not bodies[0][1] and bodies[0][0][0] > 0:
            return bodies[0][0][0]
        if frozenset(bodies) not in self._unnamed:
            self._unnamed[frozenset(bodies)] = self._table.add_unnamed()
        return self._unnamed[frozenset(bodies)]


class Observers:
    def __init__(self, table: AtomTable) -> None:
        self.replace = False  # they get the program in place of the solver
        self._table = table
        self._observers: list[object] = []
        self._told: Counter[Event] = Counter()
        self._unnamed: dict[Hashable, int] = {}
        self._has_begun = self._is_in_step = False

    def add(self, observer: object, replace: bool) -> None:
        self._observers.append(observer)
        self.replace = self.replace or replace

    def begin_step(self) -> None:
        if self._observers and not self._has_begun:
            self._call("init_program", True)
        if self._observers and not self._is_in_step:
            self._call("begin_step")
        self._has_begun = self._is_in_step = bool(self._observers)

    def end_step(self) -> None:
        self.begin_step()
        self._call("end_step")
        self._is_in_step = False

    def tell(self, *event: Any) -> None:
        if not self._observers or (event[0] == "output_atom" and event[1].match(UNNAMED, 1)):
            return
        self.begin_step()
        self._told.update(self._units(event))
        self._call(event[0], *(list(part) if isinstance(part, tuple) else part for part in event[1:]))

    def tell_ground_program(self) -> None:
        if not self._observers:
            return
        self.begin_step()
        session = self._table.session
        text = session.solver.annotated_aspif(session).decode(errors="replace")
        costs: Counter[Event] = Counter()
        for event in GroundProgram(text, self._table, self._unnamed).events():
            unit = self._units(event)[0]
            costs[unit] = costs[unit] + 1 if event[0] == "minimize" else 1
            if costs[unit] > self._told[unit]:
                self.tell(*event)

    @staticmethod
    def _units(event: Event) -> list[Event]:
        """The same for statements that say the same."""
        if event[0] == "minimize":
            return [(*event[:2], pair) for pair in event[2]]
        if event[0] == "external":
            return [event[:2]]
        return [tuple(tuple(sorted(part)) if isinstance(part, tuple) else part for part in event)]

    def _call(self, name: str, *arguments: Any) -> None:
        for observer in self._observers:
            if hasattr(observer, name):
                getattr(observer, name)(*arguments)
