"""Programs and shorthands that the tests share."""

from pathlib import Path
from typing import Any

from arete import Control, Model

ROOT = Path(__file__).resolve().parents[2]
ENDLESS_GROUNDING = "n(0). n(X+1) :- n(X)."


def pigeons(count: int, holes: int) -> str:
    """No pass sees through the last comparison, so too few holes make a very long search."""
    return f"{{ in(P,1..{holes}) }} = 1 :- P = 1..{count}. :- in(P,H), in(Q,H), P < Q, (P-Q)**2 > 0."


ENDLESS_SEARCH = pigeons(30, 29)


def control_for(program: str, *arguments: str) -> Control:
    control = Control(arguments)
    control.add("base", [], program)
    control.ground([("base", [])])
    return control


def describe(model: Model) -> str:
    return " ".join(sorted(map(str, model.symbols(shown=True))))


def models_of(control: Control, **arguments: Any) -> list[str]:
    models: list[str] = []
    control.solve(on_model=lambda model: models.append(describe(model)), **arguments)
    return sorted(models)
