"""Reads what Arete and clingo print, as text or as JSON."""
import json
import re
from dataclasses import dataclass, replace
from typing import Any

from .syntax import ENCODING, STRING


@dataclass(frozen=True)
class Report:
    verdict: str
    costs: list[int]
    lower_bounds: list[int]
    choices: int | None
    conflicts: int | None
    answer: list[str] | None


def verdict(out: str) -> str:
    found = re.findall(r"^(SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)$", out, re.MULTILINE)
    return str(found[-1]) if found else "UNKNOWN"


def numbers(out: str, label: str) -> list[int]:
    """The figures of the last line with that label."""
    found = re.findall(rf"^{label} *:((?: +-?\d+)+)", out, re.MULTILINE)
    return [int(number) for number in found[-1].split()] if found else []


def last_answer(out: str) -> list[str] | None:
    found = re.findall(r"^Answer: .*\n(.*)\n", out, re.MULTILINE)
    return re.findall(rf'(?:{STRING}|[^ "])+', found[-1]) if found else None


def from_text(out: str) -> Report:
    bounds = ["", *re.findall(r"^ *Bounds *:(.*)", out, re.MULTILINE)][-1]
    lower = [int(number) for number in re.findall(r"\[(-?\d+);", bounds)]
    return Report(verdict(out), numbers(out, "Optimization"), lower,
                  next(iter(numbers(out, "Choices")), None), next(iter(numbers(out, "Conflicts")), None),
                  last_answer(out))


def from_json(document: Any) -> Report:
    witnesses = [it for call in document.get("Call", []) for it in call.get("Witnesses", [])]
    last = witnesses[-1] if witnesses else {}
    bounds, core = document.get("Bounds", {}), document.get("Stats", {}).get("Core", {})
    costs = document.get("Models", {}).get("Costs") or last.get("Costs") or bounds.get("Upper", [])
    answer = None
    if "Value" in last:
        answer = [symbol.encode(errors="surrogateescape").decode(ENCODING) for symbol in last["Value"]]
        # Clingo's JSON escapes strings wrongly, so a right answer could be refuted.
        if document.get("Solver", "").startswith("clingo") and any('"' in symbol for symbol in answer):
            answer = None
    return Report(verdict(document["Result"]), list(map(int, costs)), list(map(int, bounds.get("Lower", []))),
                  core.get("Choices"), core.get("Conflicts"), answer)


def read(out: str, with_answer: bool) -> Report:
    try:
        report = from_json(json.loads(out.encode(ENCODING).decode(errors="surrogateescape")))
    except (AttributeError, KeyError, TypeError, ValueError):  # text, or JSON that a kill cut short
        report = from_text(out)
    return report if with_answer else replace(report, answer=None)
