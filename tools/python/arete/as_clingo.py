"""From this import on, `import clingo` and its submodules give Arete, in the manner of clingo 5.8."""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, NoReturn

import arete

from ._clingo_control import Control
from ._session import Logger

VERSION = (5, 8, 0)
MEMBERS = {
    "application": "Application ApplicationOptions Flag clingo_main",
    "backend": "Backend HeuristicType Observer TheorySequenceType TruthValue",
    "configuration": "Configuration",
    "control": "Control",
    "core": "Logger MessageCode TruthValue version",
    "propagator": "Assignment PropagateControl PropagateInit Propagator PropagatorCheckMode "
                  "PropagatorUndoMode Trail",
    "script": "Script enable_python register_script",
    "solving": "Model ModelType SolveControl SolveHandle SolveResult",
    "statistics": "StatisticsArray StatisticsMap StatisticsValue",
    "symbol": "Function Infimum Number String Supremum Symbol SymbolType Tuple_ parse_term",
    "symbolic_atoms": "SymbolicAtom SymbolicAtoms",
    "theory": "Theory",
    "theory_atoms": "TheoryAtom TheoryElement TheoryTerm TheoryTermType",
}


class Missing(type):
    """A class that can be imported, named with its members, and derived from, but not called."""

    def __call__(cls, *arguments: object, **named: object) -> NoReturn:
        raise arete.Error(f"{cls.__name__} is not supported: Arete has no syntax trees, no theory atoms and "
                          "no other script languages")

    def __getattr__(cls, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return Missing(f"{cls.__name__}.{name}", (), {})


def missing(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return Missing(name, (), {})


def symbol_as_code(symbol: arete.Symbol) -> str:
    if symbol.type == arete.SymbolType.Function:
        return f"Function({symbol.name!r}, {symbol.arguments!r}, {symbol.positive})"
    if symbol.type == arete.SymbolType.Number:
        return f"Number({symbol.number})"
    return f"String({symbol.string!r})" if symbol.type == arete.SymbolType.String else symbol.type.name


def add_module(name: str, members: dict[str, Any]) -> ModuleType:
    module = sys.modules[name] = ModuleType(name, "Arete, in the place of clingo")
    vars(module).update(members, __spec__=ModuleSpec(name, None), __file__=__file__,
                        __all__=[member for member in members if not member.startswith("_")])
    return module


def install() -> None:
    own = vars(arete) | {"Control": Control, "Logger": Logger, "version": lambda: VERSION,
                         "StatisticsValue": Any}
    modules = {name: {member: own[member] if member in own else missing(member) for member in members.split()}
               for name, members in MEMBERS.items()}
    package = add_module("clingo", {name: member for module in modules.values()
                                    for name, member in module.items()})
    vars(package).update(__path__=[], __version__=".".join(map(str, VERSION)))
    for name, members in (modules | {"ast": {"__getattr__": missing}}).items():
        setattr(package, name, add_module(f"clingo.{name}", members))
    setattr(arete.Symbol, "__repr__", symbol_as_code)


install()
