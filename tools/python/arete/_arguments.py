"""Reads a Control's settings: the flags of the command that are about solving, and `configuration`."""

import argparse
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NoReturn

from ._native import Symbol
from ._symbols import parse_term
from .errors import Error

UNLIMITED = 2**32 - 1


@dataclass(slots=True)
class SolveConfiguration:
    """The flags of the same names. Models of -1 is the default: one, but all when optimising."""

    models: int | str
    opt_mode: str
    enum_mode: str
    project: str
    opt_strategy: str = "auto"


@dataclass(frozen=True, slots=True)
class Configuration:
    """The settings that may change between solves."""

    solve: SolveConfiguration


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Error(message)


def integer(name: str, text: object, least: int, most: int) -> int:
    try:
        number = int(str(text))
        if least <= number <= most:
            return number
    except ValueError:
        pass
    raise Error(f"bad value '{text}' for {name}: expected a whole number from {least} to {most}")


def choice(name: str, text: str, *choices: str) -> str:
    if text.lower() not in choices:
        raise Error(f"bad value '{text}' for {name}: expected one of {', '.join(choices)}")
    return text.lower()


def degree(name: str) -> Callable[[str], int]:
    return lambda text: UNLIMITED if text.lower() == "inf" else integer(name, text, 0, UNLIMITED)


def constant(text: str) -> tuple[str, Symbol]:
    name, equals, term = text.partition("=")
    if not equals:
        raise Error(f"bad value '{text}' for --const: expected name=value")
    return name.strip(), parse_term(term)


def tuning_value(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    return name, integer(f"--tune={name}", value, 0, 2**64 - 1)


def make_parser() -> Parser:
    parser = Parser(prog="arete", add_help=False, allow_abbrev=False)
    flag = parser.add_argument
    flag("count", nargs="?")
    flag("-n", "--models", default="-1")
    flag("-c", "--const", type=constant, action="append", default=[])
    flag("--opt-mode", default="opt")
    flag("--opt-strategy", default="auto")
    flag("--best", type=lambda text: integer("--best", text, 0, 2**64 - 1))
    flag("-e", "--enum-mode", default="auto")
    flag("--project", default="no")
    flag("-f", "--filter", type=lambda text: text.split(","), action="extend", default=[])
    flag("--grounding", type=str.lower, choices=["auto", "lazy", "eager"], default="auto")
    flag("--k-constraints", type=degree("--k-constraints"))
    flag("--k-rules", type=degree("--k-rules"))
    flag("--accumulate", action="store_true")
    flag("--no-pass", type=lambda text: text.split(","), action="extend", default=[])
    flag("--tune", type=tuning_value, action="append", default=[])
    flag("--heuristic", type=lambda text: "vsids" if text.lower() == "domain" else text.lower(),
         default="vsids")
    flag("--heuristic-program", default="")
    flag("--heuristic-ties", type=str.lower, choices=["term", "activity"], default="term")
    flag("--ignore-heuristics", action="store_true")
    flag("--query-semantics", action="store_true")
    flag("--seed", type=lambda text: integer("--seed", text, 0, 2**64 - 1), default=0)
    flag("-t", "--threads", "--parallel-mode", default=0,
         type=lambda text: integer("--threads", text.split(",")[0], 1, 1024))
    flag("-W", "--warn", type=str.lower, choices=["all", "none"], default="all")
    flag("--stats")  # statistics are always kept
    return parser


class Settings:
    def __init__(self, arguments: Sequence[str]) -> None:
        if isinstance(arguments, str):
            raise TypeError("the arguments are a list of strings, not one string")
        # An optional value must be attached, so that a number after the flag counts the models.
        implied = {"--project": "--project=auto", "--stats": "--stats=1", "-s": "--stats=1"}
        flags = make_parser().parse_args([implied.get(argument, argument) for argument in arguments])
        self._flags = flags
        self.constants: list[tuple[str, Symbol]] = flags.const
        self.warns: bool = flags.warn == "all"
        self.configuration = Configuration(SolveConfiguration(
            flags.count or flags.models, flags.opt_mode, flags.enum_mode, flags.project, flags.opt_strategy))
        self.options()  # a bad value is reported now, not at the first solve

    def options(self) -> dict[str, Any]:
        """The checked values, under the names of the C++ options."""
        solve = self.configuration.solve
        models = integer("--models", solve.models, -1, 2**64 - 1)
        mode, *bounds = solve.opt_mode.split(",")
        return vars(self._flags) | {
            "models": None if models < 0 else models,
            "opt_mode": choice("--opt-mode", mode, "opt", "optn", "enum", "ignore"),
            "opt_bound": [integer("--opt-mode", bound, -2**63, 2**63 - 1) for bound in bounds],
            "opt_strategy": choice("--opt-strategy", solve.opt_strategy.split(",")[0],
                                   "auto", "bb", "usc", "lns"),
            "tuning": dict(self._flags.tune),
            "enum_mode": choice("--enum-mode", solve.enum_mode, "auto", "brave", "cautious", "domrec", "bt",
                                "record"),
            "project": choice("--project", solve.project, "auto", "no") == "auto",
        }
