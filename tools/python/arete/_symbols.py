"""Makes symbols, under the names that clingo uses."""

from collections.abc import Iterable

from . import _native
from ._native import Symbol

Infimum = _native.parse("#inf")
Supremum = _native.parse("#sup")


def Number(number: int) -> Symbol:
    """An integer of 64 bits."""
    if isinstance(number, int) and not -2**63 <= number < 2**63:
        raise OverflowError(f"{number} does not fit in 64 bits")
    return _native.number(number)


def String(string: str) -> Symbol:
    return _native.string(string)


def Function(name: str, arguments: Iterable[Symbol] = (), positive: bool = True) -> Symbol:
    """A constant, a compound term or an atom; classically negated unless `positive`."""
    return _native.function(name, list(arguments), positive)


def Tuple_(arguments: Iterable[Symbol]) -> Symbol:
    return Function("", arguments)


def parse_term(string: str) -> Symbol:
    """Reads and evaluates a ground term, such as "p(1+2,a)". Raises InputError."""
    return _native.parse(string)
