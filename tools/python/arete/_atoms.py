"""The atoms that grounding finds possible, and the numbers that stand for them in program literals."""

from collections.abc import Collection, Iterable, Iterator

from ._checks import expect
from ._native import Symbol, SymbolType
from ._session import Session
from ._symbols import Function, Number, parse_term
from .errors import Error, InputError

Signature = tuple[str, int, bool]
Literal = tuple[Symbol, bool] | int

UNNAMED = "__arete_atom"


class AtomTable:
    """An atom gets its number when it is first asked for."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.only_declared: set[Symbol] = set()  # by the backend, with an #external that is not the user's
        self._numbers: dict[Symbol, int] = {}
        self._symbols: dict[int, Symbol] = {}
        self._highest = 0
        self._revision = -1
        self._possible: dict[Signature, dict[Symbol, SymbolicAtom]] = {}
        self._signatures: list[Signature] | None = None

    def add_unnamed(self) -> int:
        return self.number(self.symbol(self._highest + 1))

    def number(self, symbol: Symbol) -> int:
        if symbol not in self._numbers:
            number = symbol.arguments[0].number if symbol.match(UNNAMED, 1) else self._highest + 1
            self._numbers[symbol], self._symbols[number] = number, symbol
            self._highest = max(self._highest, number)
        return self._numbers[symbol]

    def has_number(self, symbol: Symbol) -> bool:
        return symbol in self._numbers

    def is_known(self, number: int) -> bool:
        return number in self._symbols

    def symbol(self, number: int) -> Symbol:
        if expect(number, int, "a program atom") <= 0:
            raise Error(f"{number} is no program atom")
        return self._symbols[number] if number in self._symbols else Function(UNNAMED, [Number(number)])

    def pair(self, literal: Literal) -> tuple[Symbol, bool]:
        if isinstance(literal, int):
            return self.symbol(abs(literal)), literal > 0
        atom, truth = expect(literal, (tuple, list), "a literal that is no int")
        return expect(atom, Symbol, "the atom of a literal"), bool(truth)

    def pairs(self, literals: Iterable[Literal]) -> list[tuple[Symbol, bool]]:
        return [self.pair(literal) for literal in literals]

    def signatures(self) -> list[Signature]:
        self._refresh()
        try:
            if self._signatures is None:
                self._signatures = self.session.solver.signatures(self.session)
        except InputError as error:
            self.session.fail(error)
        return self._signatures

    def possible(self, signature: Signature) -> dict[Symbol, "SymbolicAtom"]:
        self._refresh()
        try:
            if signature not in self._possible:
                found = self.session.solver.possible_atoms(*signature, self.session)
                self._possible[signature] = {entry[0]: SymbolicAtom(self, *entry) for entry in found}
        except InputError as error:
            self.session.fail(error)
        return self._possible[signature]

    def possible_symbols(self, atoms: bool, terms: bool, shown: bool) -> list[Symbol]:
        """Grounds the whole program."""
        named: dict[str, None] = {}
        printed: dict[str, None] = {}
        for line in self.session.solver.annotated_aspif(self.session).decode(errors="replace").split("\n"):
            if line.startswith("10 ") and UNNAMED not in line:
                named[line.split(" ", 2)[2]] = None
            elif line.startswith("4 "):
                printed[line.split(" ", 2)[2].rsplit(" ", 2)[0]] = None
        texts = [text for text in printed if shown or (terms and text not in named)] + list(named) * atoms
        return [parse_term(text) for text in dict.fromkeys(texts)]

    def _refresh(self) -> None:
        if self._revision != self.session.revision:
            self._revision, self._possible, self._signatures = self.session.revision, {}, None


class SymbolicAtom:
    __slots__ = ("_table", "symbol", "is_fact", "is_external")

    def __init__(self, table: AtomTable, symbol: Symbol, is_fact: bool, is_external: bool) -> None:
        self._table = table
        self.symbol = symbol
        self.is_fact = is_fact
        self.is_external = is_external and symbol not in table.only_declared

    @property
    def literal(self) -> int:
        return self._table.number(self.symbol)

    def match(self, name: str, arity: int, positive: bool = True) -> bool:
        return self.symbol.match(name, arity, positive)


class SymbolicAtoms(Collection[SymbolicAtom]):
    """Asking about a predicate grounds it in full, with all that it depends on."""

    def __init__(self, table: AtomTable) -> None:
        self._table = table

    @property
    def signatures(self) -> list[Signature]:
        return list(self._table.signatures())

    def by_signature(self, name: str, arity: int, positive: bool = True) -> Iterator[SymbolicAtom]:
        signature = (expect(name, str, "a name"), expect(arity, int, "an arity"), bool(positive))
        return iter(self._table.possible(signature).values())

    def __getitem__(self, symbol: Symbol) -> SymbolicAtom | None:
        if expect(symbol, Symbol, "an atom").type != SymbolType.Function:
            return None
        return self._table.possible((symbol.name, len(symbol.arguments), symbol.positive)).get(symbol)

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, Symbol) and self[symbol] is not None

    def __iter__(self) -> Iterator[SymbolicAtom]:
        return (atom for signature in self.signatures for atom in self.by_signature(*signature))

    def __len__(self) -> int:
        return sum(len(self._table.possible(signature)) for signature in self.signatures)
