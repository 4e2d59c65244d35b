"""Puts pigeons into holes, or sees at once that they do not fit: pigeonhole.py PIGEONS HOLES

Clause learning needs exponential time to refute this problem. A heuristic can simply count.
"""

import argparse

from arete import Control, Function, Heuristic, Search

ENCODING = """
pigeon(1..pigeons). hole(1..holes).
{ in(P,H) : hole(H) } = 1 :- pigeon(P).
:- in(P,H), in(Q,H), P < Q.
#show in/2.
"""


class Pigeonhole(Heuristic):
    def on_start(self, search: Search) -> None:
        pigeons = sorted(fact.arguments[0] for fact in search.facts("pigeon", 1))
        holes = sorted(fact.arguments[0] for fact in search.facts("hole", 1))
        self.fits = len(pigeons) <= len(holes)
        self.diagonal = [search.atom(Function("in", pair)) for pair in zip(pigeons, holes)]

    def on_choice_required(self, search: Search) -> None:
        if not self.fits:
            search.add_constraint([])
        elif undecided := [(atom, True) for atom in self.diagonal if search.value(atom) is None]:
            search.choose_all(undecided)
        else:
            search.fall_back(1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pigeons", type=int)
    parser.add_argument("holes", type=int)
    sizes = parser.parse_args()
    control = Control(["-c", f"pigeons={sizes.pigeons}", "-c", f"holes={sizes.holes}"])
    control.add(ENCODING)
    control.set_heuristic(Pigeonhole())
    print(control.solve(on_model=lambda model: print(*sorted(model.symbols(shown=True)))))


if __name__ == "__main__":
    main()
