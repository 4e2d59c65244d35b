"""Arete, an answer set solver with lazy grounding, with an interface shaped like clingo's module."""

from ._arguments import Configuration
from ._control import Control
from ._heuristic import Heuristic, Preference
from ._native import Search, Symbol, SymbolType
from ._native import version as __version__
from ._solving import Model, SolveHandle, SolveResult
from ._symbols import Function, Infimum, Number, String, Supremum, Tuple_, parse_term
from .errors import Error, InputError, Message, MessageCode, Position

__all__ = [
    "Configuration", "Control", "Error", "Function", "Heuristic", "Infimum", "InputError", "Message",
    "MessageCode", "Model", "Number", "Position", "Preference", "Search", "SolveHandle", "SolveResult",
    "String", "Supremum", "Symbol", "SymbolType", "Tuple_", "__version__", "parse_term",
]
