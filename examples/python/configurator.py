#!/usr/bin/env python3
"""Configure a bicycle. Type an option to choose it, and again to take it back.

After each choice it shows what is still possible, and which choices rule out the rest. The program is
grounded once: every question is a solve under assumptions.
"""
import sys

from arete import Control, Function, Model, Symbol

OPTIONS = {"frame": ["city", "racing", "cargo"], "gears": ["hub", "chain"], "drive": ["belt", "links"],
           "motor": ["none", "mid"]}
RULES = """
{ has(O) : option(P,O) } = 1 :- option(P,_).
:- has(belt), has(chain).
:- has(racing), has(hub).
:- has(cargo), has(none).
:- has(racing), has(mid).
#show has/1.
"""


def wishes(options: list[str]) -> list[tuple[Symbol, bool]]:
    return [(Function("has", [Function(option)]), True) for option in options]


def still_possible(control: Control, chosen: list[str]) -> set[str]:
    possible: set[str] = set()

    def note(model: Model) -> None:
        possible.update(atom.arguments[0].name for atom in model.symbols(shown=True))

    control.solve(wishes(chosen), on_model=note)
    return possible


def why_not(control: Control, chosen: list[str], option: str) -> list[str]:
    core = control.solve(wishes([option, *chosen])).core
    return [atom.arguments[0].name for atom, _ in core if atom.arguments[0].name != option]


def show(control: Control, chosen: list[str]) -> set[str]:
    possible = still_possible(control, chosen)
    for part, options in OPTIONS.items():
        words = [f"[{option}]" if option in chosen else option if option in possible
                 else f"({option}: not with {' and '.join(why_not(control, chosen, option))})"
                 for option in options]
        print(f"{part:6}", *words)
    print(flush=True)
    return possible


def main() -> None:
    control = Control(["--enum-mode=brave"])
    control.add(RULES)
    for part, options in OPTIONS.items():
        for option in options:
            control.add_fact(Function("option", [Function(part), Function(option)]))
    chosen: list[str] = []
    possible = show(control, chosen)
    for word in map(str.strip, sys.stdin):
        if word in chosen:
            chosen.remove(word)
        elif word in possible:
            chosen.append(word)
        else:
            print(f"'{word}' is not possible")
        possible = show(control, chosen)


if __name__ == "__main__":
    main()
