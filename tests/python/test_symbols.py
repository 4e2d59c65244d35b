"""Symbols: making, reading, comparing and copying them."""

import copy
import pickle

import pytest

from arete import (Error, Function, Infimum, InputError, Number, String, Supremum, SymbolType, Tuple_,
                   parse_term)


def test_parts() -> None:
    symbol = Function("f", [Number(-3), String('é"'), Tuple_([Infimum]), Supremum], positive=False)
    assert str(symbol) == '-f(-3,"é\\"",(#inf,),#sup)'
    assert (symbol.name, symbol.positive, symbol.negative) == ("f", False, True)
    number, string, pair, top = symbol.arguments
    assert (number.number, string.string, pair.name, pair.arguments) == (-3, 'é"', "", [Infimum])
    assert [part.type for part in (number, string, pair, top, Infimum)] == [
        SymbolType.Number, SymbolType.String, SymbolType.Function, SymbolType.Supremum, SymbolType.Infimum]
    assert symbol.match("f", 4, False) and not symbol.match("f", 4) and not number.match("f", 4)
    assert pickle.loads(pickle.dumps(symbol)) == copy.deepcopy(symbol) == symbol


def test_order_and_hash() -> None:
    ordered = [Infimum, Number(1), Number(2), Function("a"), String("a"), parse_term("f(1)"), Supremum]
    assert sorted(reversed(ordered)) == ordered
    assert Number(2) > Number(1) >= Number(1) != Number(2)
    assert len({parse_term("p(1+2)"), Function("p", [Number(3)])}) == 1
    assert Number(1) not in (1, None, "1")


def test_misuse() -> None:
    with pytest.raises(Error, match="not a number"):
        Function("a").number
    with pytest.raises(InputError):
        parse_term("p(X)")
    with pytest.raises(OverflowError):
        Number(2**63)
    for wrong in (lambda: Number(1.5), lambda: String(None), lambda: Function("f", [1]),
                  lambda: Function("f", [None]), lambda: Number(1) < 2):
        with pytest.raises(TypeError):
            wrong()
