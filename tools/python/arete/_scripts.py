"""Runs the code of #script (python) in the main module, and calls the functions behind @f(...)."""

import linecache
import sys
import traceback
from collections.abc import Callable, Iterable
from typing import Any

from ._checks import expect, expect_all
from ._native import Symbol

# As in clingo, this holds for the whole process.
_is_enabled = False


def enable_python() -> None:
    """From now on, scripts run when they are read, and @f(...) also finds the main module's functions."""
    global _is_enabled
    _is_enabled = True


def is_enabled() -> bool:
    return _is_enabled


def main_function(name: str) -> Callable[..., Any] | None:
    found = getattr(sys.modules["__main__"], name, None) if _is_enabled else None
    return found if callable(found) else None


def run_script(code: str, file: str, line: int) -> None:
    from . import as_clingo  # noqa: F401 (the script imports clingo)
    source = "\n" * (line - 1) + code.lstrip(" \t").rstrip(" \t")
    linecache.cache[file] = (len(source), None, source.splitlines(True), file)
    exec(compile(source, file, "exec"), vars(sys.modules["__main__"]))


def results_of(function: Callable[..., Any], arguments: list[Symbol]) -> list[Symbol]:
    answer = function(*arguments)
    if isinstance(answer, Iterable) and not isinstance(answer, str):
        return expect_all(answer, Symbol, "a result")
    result: Any = answer
    return [expect(result, Symbol, "the result")]


def describe(error: BaseException) -> str:
    """The exception, and below it the user's frames that led to it."""
    package = __file__.rpartition("/")[0]
    frames = [frame for frame in traceback.extract_tb(error.__traceback__)
              if not frame.filename.startswith(package)]
    *place, cause = traceback.format_exception_only(type(error), error)
    return "".join([cause, *place, *traceback.format_list(frames)]).rstrip()
