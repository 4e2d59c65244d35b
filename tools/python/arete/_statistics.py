"""The statistics of a solve, and those that the user adds."""

from collections.abc import Iterable, Iterator, Mapping, MutableMapping, Sequence
from typing import Any

Counts = dict[str, Any]


def shape_statistics(result: Counts, counts: Counts, totals: Counts) -> Counts:
    """Uses clingo's keys where it has the same figure."""
    def search(of: Counts) -> Counts:
        return {"solvers": {key: of[key] for key in ("choices", "conflicts", "restarts")}}

    def times(of: Counts) -> Counts:
        total = of["grounding_seconds"] + of["search_seconds"]
        return {"total": total, "cpu": total, "ground": of["grounding_seconds"],
                "solve": of["search_seconds"]}

    program = {"atoms": counts["atoms"], "rules": counts["instances"]}
    return {
        "summary": {
            "models": {"enumerated": result["models"], "optimal": result["optimal_models"]},
            "costs": result["costs"],
            "exhausted": result["exhausted"],
            "result": 1 if result["models"] else 2 if result["exhausted"] else 0,
            "lower": result["lower_bounds"],
            "times": times(counts),
        },
        "solving": search(counts),
        "accu": {"times": times(totals), "solving": search(totals)},
        "problem": {
            "lp": program, "lpStep": dict(program),
            "generator": {"vars": counts["variables"], "constraints": counts["nogoods"]},
        },
        "grounding": {key: counts[key] for key in ("fixed", "closed", "open", "lazy_constraints", "passes",
                                                   "reused", "updated")},
        "directives": counts["directives"],
        "methods": counts["methods"],
    }


def merged(old: Any, value: Any) -> Any:
    """A mapping or a sequence is merged into what is there; a function gets the old number, or None."""
    if value is old:
        return old
    if isinstance(value, Mapping):
        mapping = old if isinstance(old, StatisticsMap) else StatisticsMap()
        mapping.update(value)
        return mapping
    if isinstance(value, Sequence) and not isinstance(value, str):
        array = old if isinstance(old, StatisticsArray) else StatisticsArray()
        array.update(value)
        return array
    return float(value(old) if callable(value) else value)


def plain(value: Any) -> Any:
    if isinstance(value, StatisticsMap):
        return {key: plain(entry) for key, entry in value.items()}
    return [plain(entry) for entry in value] if isinstance(value, StatisticsArray) else value


class StatisticsMap(MutableMapping[str, Any]):
    def __init__(self) -> None:
        self._entries: dict[str, Any] = {}

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __setitem__(self, key: str, value: Any) -> None:
        self._entries[key] = merged(self._entries.get(key), value)

    def __delitem__(self, key: str) -> None:
        del self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


class StatisticsArray(Sequence[Any]):
    def __init__(self) -> None:
        self._entries: list[Any] = []

    def __getitem__(self, index: Any) -> Any:
        return self._entries[index]

    def __setitem__(self, index: int, value: Any) -> None:
        self._entries[index] = merged(self._entries[index], value)

    def __len__(self) -> int:
        return len(self._entries)

    def __iadd__(self, values: Iterable[Any]) -> "StatisticsArray":
        self.extend(values)
        return self

    def append(self, value: Any) -> None:
        self._entries.append(merged(None, value))

    def extend(self, values: Iterable[Any]) -> None:
        for value in list(values):
            self.append(value)

    def update(self, values: Sequence[Any]) -> None:
        known = len(self)
        for index, value in enumerate(list(values)[:known]):
            self[index] = value
        self.extend(list(values)[known:])
