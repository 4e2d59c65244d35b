"""Compares the costs and bounds that configurations reach on one instance."""
from collections.abc import Callable

from .results import Result


def is_sound(result: Result) -> bool:
    return result.status != "error" and result.confirmation != "refuted"


def costs(result: Result) -> list[int]:
    return result.costs if is_sound(result) else []


def lower_bounds(result: Result) -> list[int]:
    """A proven optimum is its own bound."""
    if not is_sound(result):
        return []
    return result.costs if result.verdict == "OPTIMUM FOUND" else result.lower_bounds


def comparable(row: dict[str, Result], measure: Callable[[Result], list[int]]) -> dict[str, list[int]]:
    """Nothing when the numbers of levels differ, since it is not known which level a solver has dropped."""
    values = {name: measure(result) for name, result in row.items() if measure(result)}
    return values if len(set(map(len, values.values()))) == 1 else {}


def leaders(values: dict[str, list[int]], highest: bool) -> set[str]:
    best = (max if highest else min)(values.values(), default=None)
    return {name for name, value in values.items() if value == best}
