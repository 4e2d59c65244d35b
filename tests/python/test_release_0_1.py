"""A program written for version 0.1.0. It must pass as it is: add to it, but change nothing."""

import pytest
from arete import Control, Function, InputError, MessageCode, Number, SymbolType, parse_term


def test_a_python_program_still_runs():
    codes = []
    control = Control(["0", "-c", "n=2"], lambda code, text: codes.append(code), 20)
    control.add("base", [], "#external off. { pick(X) : item(X) } = n :- not off, not typo. #show pick/1.")
    control.ground([("base", [])])
    for item in (1, 2, 3):
        control.add_fact(Function("item", [Number(item)]))

    with control.solve(assumptions=[(parse_term("pick(1)"), True)], yield_=True) as handle:
        picks = sorted(sorted(map(str, model.symbols())) for model in handle)
        assert handle.get().exhausted
    assert picks == [["pick(1)", "pick(2)"], ["pick(1)", "pick(3)"]]
    assert codes == [MessageCode.Other]

    control.assign_external(Function("off"), True)
    with control.solve(async_=True) as handle:
        assert handle.wait(30)
        assert str(handle.get()) == "SAT"
    assert control.statistics["summary"]["models"]["enumerated"] == 1
    assert parse_term("f(1)").arguments[0].type == SymbolType.Number
    with pytest.raises(InputError) as raised:
        control.add("a :- b c.")
    assert raised.value.messages[0].position.column == 8
