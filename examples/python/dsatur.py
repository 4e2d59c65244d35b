"""Colours a graph with the DSATUR heuristic: dsatur.py INSTANCE, with facts as ../colouring.lp reads them.

The next vertex is the one whose neighbours have the most different colours; ties go to the one with the most
neighbours. It gets the first colour that is still possible. The solver learns from conflicts and backjumps.
"""

import argparse
import heapq
from collections import Counter
from pathlib import Path

from arete import Control, Function, Heuristic, Search

ENCODING = Path(__file__).resolve().parent.parent / "colouring.lp"


class Dsatur(Heuristic):
    """Numbers the vertices and colours by their order as terms."""

    def on_start(self, search: Search) -> None:
        search.subscribe("paint", 2)
        vertices = sorted(fact.arguments[0] for fact in search.facts("vertex", 1))
        colours = sorted(fact.arguments[0] for fact in search.facts("colour", 1))
        self.paints = [[search.atom(Function("paint", [vertex, colour])) for colour in colours]
                       for vertex in vertices]
        self.meaning = {atom: (vertex, colour)
                        for vertex, atoms in enumerate(self.paints) for colour, atom in enumerate(atoms)}

        numbers = {vertex: number for number, vertex in enumerate(vertices)}
        self.neighbours: list[set[int]] = [set() for _ in vertices]
        for edge in search.facts("edge", 2):
            first, second = (numbers.get(end) for end in edge.arguments)
            if first is not None and second is not None:
                self.neighbours[first].add(second)
                self.neighbours[second].add(first)

        self.colours_around: list[Counter[int]] = [Counter() for _ in vertices]
        self.painted: set[int] = set()
        self.rebuild_queue()

    def rank(self, vertex: int) -> tuple[int, int, int]:
        return -len(self.colours_around[vertex]), -len(self.neighbours[vertex]), vertex

    def rebuild_queue(self) -> None:
        # A vertex is pushed again whenever its rank changes; its older entries are skipped later.
        self.queue = sorted(map(self.rank, range(len(self.paints))))

    def on_true(self, search: Search, literal: tuple[int, bool]) -> None:
        atom, truth = literal
        if truth:
            vertex, colour = self.meaning[atom]
            self.painted.add(vertex)
            self.tell_neighbours(vertex, colour, 1)

    def on_unrolled(self, search: Search, literal: tuple[int, bool]) -> None:
        atom, truth = literal
        if truth:
            vertex, colour = self.meaning[atom]
            self.painted.discard(vertex)
            heapq.heappush(self.queue, self.rank(vertex))
            self.tell_neighbours(vertex, colour, -1)

    def tell_neighbours(self, vertex: int, colour: int, change: int) -> None:
        for neighbour in self.neighbours[vertex]:
            around = self.colours_around[neighbour]
            saturation = len(around)
            around[colour] += change
            if not around[colour]:
                del around[colour]
            if len(around) != saturation and neighbour not in self.painted:
                heapq.heappush(self.queue, self.rank(neighbour))

    def on_choice_required(self, search: Search) -> None:
        if len(self.queue) > 8 * len(self.paints):
            self.rebuild_queue()
        while self.queue:
            vertex = self.queue[0][2]
            if vertex not in self.painted and self.queue[0] == self.rank(vertex):
                break
            heapq.heappop(self.queue)
        else:
            return search.fall_back(1)
        possible = [(colour in self.colours_around[vertex], colour, atom)
                    for colour, atom in enumerate(self.paints[vertex]) if search.value(atom) is None]
        if possible:
            search.choose(min(possible)[2])
        else:
            search.fall_back(1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance")
    control = Control()
    control.load(parser.parse_args().instance)
    control.load(ENCODING)
    control.set_heuristic(Dsatur())
    print(control.solve(on_model=lambda model: print(*sorted(model.symbols(shown=True)))))


if __name__ == "__main__":
    main()
