"""Reads the text that Arete and clingo print. Clingo's JSON would not do: it escapes strings wrongly."""
import re

from .syntax import STRING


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
