"""Arete, an answer set solver with lazy grounding, with an interface shaped like clingo's module."""

from ._application import Application, ApplicationOptions, Flag, clingo_main
from ._atoms import SymbolicAtom, SymbolicAtoms
from ._backend import Backend
from ._configuration import Configuration
from ._control import Control
from ._heuristic import Heuristic, Preference
from ._models import Model, ModelType, SolveControl
from ._native import Search, Symbol, SymbolType
from ._native import version as __version__
from ._observing import HeuristicType, Observer, TruthValue
from ._propagating import (Assignment, PropagateControl, PropagateInit, Propagator, PropagatorCheckMode,
                           PropagatorUndoMode, Trail)
from ._scripts import enable_python
from ._solving import SolveHandle, SolveResult
from ._statistics import StatisticsArray, StatisticsMap
from ._symbols import Function, Infimum, Number, String, Supremum, Tuple_, parse_term
from .errors import Error, InputError, Message, MessageCode, Position, Statement

__all__ = [
    "Application", "ApplicationOptions", "Assignment", "Backend", "Configuration", "Control", "Error", "Flag",
    "Function", "Heuristic", "HeuristicType", "Infimum", "InputError", "Message", "MessageCode", "Model",
    "ModelType", "Number", "Observer", "Position", "Preference", "PropagateControl", "PropagateInit",
    "Propagator", "PropagatorCheckMode", "PropagatorUndoMode", "Search", "SolveControl", "SolveHandle",
    "SolveResult", "Statement", "StatisticsArray", "StatisticsMap", "String", "Supremum", "Symbol",
    "SymbolType", "SymbolicAtom", "SymbolicAtoms", "Trail", "TruthValue", "Tuple_", "__version__",
    "clingo_main", "enable_python", "parse_term",
]
