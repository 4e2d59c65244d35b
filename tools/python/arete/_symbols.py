"""Makes symbols, under the names that clingo uses."""

from collections.abc import Iterable

from . import _native
from ._checks import expect, expect_all
from ._native import Symbol

Infimum = _native.parse("#inf")
Supremum = _native.parse("#sup")


def Number(number: int) -> Symbol:
    """An integer of 64 bits."""
    if isinstance(number, int) and not -2**63 <= number < 2**63:
        raise OverflowError(f"{number} does not fit in 64 bits")
    if not hasattr(number, "__index__"):
        expect(number, int, "a Number")
    return _native.number(number)


def String(string: str) -> Symbol:
    return _native.string(expect(string, (str, bytes), "a String"))


def Function(name: str, arguments: Iterable[Symbol] = (), positive: bool = True) -> Symbol:
    """A constant, a compound term or an atom; classically negated unless `positive`."""
    listed = list(arguments)
    try:
        return _native.function(name, listed, positive)
    except TypeError:
        expect(name, str, "the name of a Function")
        expect_all(listed, Symbol, "an argument of a Function")
        raise


def Tuple_(arguments: Iterable[Symbol]) -> Symbol:
    return Function("", arguments)


def parse_term(string: str, logger: object = None, message_limit: int = 20) -> Symbol:
    """Reads and evaluates a ground term, such as "p(1+2,a)". Raises InputError, and never warns."""
    return _native.parse(expect(string, (str, bytes), "the text of a term"))
