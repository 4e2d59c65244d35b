#!/usr/bin/env python3
"""Print a solvable instance of any size for one of the examples. The same seed gives the same instance."""
import argparse
import math
import signal
from collections.abc import Callable, Iterator
from itertools import permutations, product
from random import Random

Facts = Iterator[str]


def balanced_sum(size: int, rng: Random) -> Facts:
    """the weights 1..SIZE"""
    yield f"heaviest({size})."


def racks(size: int, rng: Random) -> Facts:
    """SIZE boards, and racks with a little power to spare"""
    watts = [rng.randint(10, 90) for _ in range(size)]
    count = math.ceil(size / 6)
    # Dealing the boards out in falling order stays within one board of the mean.
    supply = sum(watts) // count + max(watts)
    yield from (f"board({board},{power})." for board, power in enumerate(watts, 1))
    yield f"rack(1..{count},8,{supply})."


def house(size: int, rng: Random) -> Facts:
    """SIZE people, each with a full room, new things, and old ones that have turned out long"""
    for person in range(size):
        things = range(14 * person + 1, 14 * person + 15)
        yield f"owns({person + 1},{things[0]}..{things[-1]})."
        yield from (f"long({thing})." for thing in sorted(rng.sample(things, 3)))
        for index, thing in enumerate(things[:12]):
            yield f"was_in({thing},{4 * person + index // 3 + 1})."
        yield f"stood_in({4 * person + 1}..{4 * person + 4},{person + 1})."
    yield f"cabinet(1..{5 * size}). room(1..{2 * size})."


def partner_units(size: int, rng: Random) -> Facts:
    """two rows of SIZE rooms, with a sensor in every door"""
    doors = [(room, room + 1) for room in range(1, 2 * size, 2)]
    doors += [(room, room + 2) for room in range(1, 2 * size - 1)]
    for sensor, (first, second) in enumerate(sorted(doors), 1):
        yield f"watches({sensor},({first};{second}))."
    yield f"unit(1..{math.ceil(len(doors) / 2)})."


def grid(size: int, rng: Random) -> Facts:
    """a grid of SIZE by SIZE, crossed by walls that have one gap each"""
    yield f"side({size}). start((1,1)). target(({size},{size}))."
    for x in range(3, size, max(3, size // 5)):
        gap = rng.randint(1, size)
        yield f"wall({x},(1..{gap - 1};{gap + 1}..{size}))."


def streets(size: int, rng: Random) -> Facts:
    """a crooked town of SIZE by SIZE junctions"""
    places = [(100 * x + rng.randint(0, 60), 100 * y + rng.randint(0, 60))
              for y, x in product(range(size), repeat=2)]
    yield from (f"junction({junction},{x},{y})." for junction, (x, y) in enumerate(places))
    for junction in range(size * size):
        row, column = divmod(junction, size)
        ends = [junction + 1] if column + 1 < size else []
        # Every row runs through, and one street down the middle joins them all.
        if row + 1 < size and (column == size // 2 or rng.random() < 0.5):
            ends.append(junction + size)
        for end in ends:
            metres = math.ceil(math.dist(places[junction], places[end]) * rng.uniform(1, 1.3))
            yield f"street({junction},{end},{metres})."
    yield f"start(0). target({size * size - 1})."


def puzzle(size: int, rng: Random) -> Facts:
    """a puzzle shuffled by SIZE moves"""
    tiles, gap, before = list("123456780"), 8, 8
    for _ in range(size):
        near = [cell for cell in range(9) if abs(cell // 3 - gap // 3) + abs(cell % 3 - gap % 3) == 1]
        before, gap = gap, rng.choice([cell for cell in near if cell != before])
        tiles[before], tiles[gap] = tiles[gap], "0"
    yield f"start({int(''.join(tiles))})."


def planning(size: int, rng: Random) -> Facts:
    """a tower of SIZE blocks to rebuild in another order"""
    blocks = [str(block) for block in range(1, size + 1)]
    for block, source, target in permutations([*blocks, "table"], 3):
        if block == "table":
            continue
        action = f"move({block},{source},{target})"
        taken = f"on({block},{source})" + ("" if target == "table" else f";clear({target})")
        given = f"on({block},{target})" + ("" if source == "table" else f";clear({source})")
        yield f"needs({action},(clear({block});{taken})). adds({action},({given}))."
        yield f"deletes({action},({taken}))."
    tower = rng.sample(blocks, size)
    yield f"initially(clear({tower[0]}))."
    for name, order in (("initially", tower), ("goal", blocks)):
        yield from (f"{name}(on({upper},{lower}))." for upper, lower in zip(order, [*order[1:], "table"]))
    yield f"horizon({2 * size - 2})."


def diagnosis(size: int, rng: Random) -> Facts:
    """an adder of SIZE bits whose sum is wrong in one bit of every four"""
    first, second = rng.getrandbits(size), rng.getrandbits(size)
    seen = first + second
    for bit in rng.sample(range(size), math.ceil(size / 4)):
        seen ^= 1 << bit
    yield "applied(carry(0),0)."
    for i in range(size):
        yield f"gate(half({i}),xor,a({i}),b({i})). gate(sum({i}),xor,half({i}),carry({i}))."
        yield f"gate(both({i}),and,a({i}),b({i})). gate(pass({i}),and,half({i}),carry({i}))."
        yield f"gate(carry({i + 1}),or,both({i}),pass({i}))."
        yield f"applied(a({i}),{first >> i & 1}). applied(b({i}),{second >> i & 1})."
        yield f"measured(sum({i}),{seen >> i & 1})."
    yield f"measured(carry({size}),{seen >> size})."


def random_pairs(size: int, count: int, rng: Random) -> list[tuple[int, int]]:
    """Up to `count` different pairs of different numbers from 1 to `size`."""
    pairs = {(rng.randint(1, size), rng.randint(1, size)) for _ in range(count)}
    return sorted((first, second) for first, second in pairs if first != second)


def colouring(size: int, rng: Random) -> Facts:
    """a graph of SIZE vertices with a hidden colouring in five colours"""
    hidden = [rng.randrange(5) for _ in range(size + 1)]
    yield f"vertex(1..{size}). colour(red;green;blue;cyan;plum)."
    yield from (f"edge({v},{w})." for v, w in random_pairs(size, 5 * size, rng) if hidden[v] != hidden[w])


def closure(size: int, rng: Random) -> Facts:
    """a directed graph of SIZE vertices and about twice as many arcs"""
    yield from (f"arc({v},{w})." for v, w in random_pairs(size, 2 * size, rng))


def round_trip(size: int, rng: Random) -> Facts:
    """SIZE towns on a ring road, with short cuts"""
    ring = rng.sample(range(1, size + 1), size)
    pairs = [*zip(ring, ring[1:] + ring[:1]), *random_pairs(size, 2 * size, rng)]
    yield "home(1)."
    for first, second in sorted({(min(pair), max(pair)) for pair in pairs}):
        yield f"road({first},{second},{rng.randint(1, 30)})."


def vans(size: int, rng: Random) -> Facts:
    """SIZE parcels, and vans whose allowances are not quite enough"""
    kilos = [rng.randint(5, 60) for _ in range(size)]
    count = max(2, size // 8)
    allowance = sum(kilos) // count - 4
    yield from (f"parcel({parcel},{weight})." for parcel, weight in enumerate(kilos, 1))
    yield f"van(1..{count},{allowance},{allowance + 70})."


def workshop(size: int, rng: Random) -> Facts:
    """SIZE jobs that each need SIZE machines"""
    job_free, machine_free = [0] * size, [0] * size
    routes = [rng.sample(range(size), size) for _ in range(size)]
    for number, job in product(range(size), repeat=2):
        machine, minutes = routes[job][number], rng.randint(1, 5 * size)
        job_free[job] = machine_free[machine] = max(job_free[job], machine_free[machine]) + minutes
        yield f"step({job + 1},{number + 1},{machine + 1},{minutes})."
    # Starting the steps in this order, each as early as it can, meets the closing time.
    yield f"closing({max(job_free)})."


def exams(size: int, rng: Random) -> Facts:
    """SIZE exams, and halls for a quarter more"""
    slots = min(30, math.ceil(size / 2))
    halls = math.ceil(1.25 * size / slots)
    # No two exams of a slot share a class or an examiner in this hidden plan.
    people = range(1, 2 * halls + 1)
    for first in range(0, size, halls):
        sitting = zip(range(first, min(size, first + halls)), rng.sample(people, halls),
                      rng.sample(people, halls))
        yield from (f"exam({exam + 1},{group},{examiner})." for exam, group, examiner in sitting)
    yield f"slot(1..{slots}). hall(1..{halls})."


GENERATORS: dict[str, Callable[[int, Random], Facts]] = {
    generator.__name__: generator
    for generator in (balanced_sum, racks, house, partner_units, grid, streets, puzzle, planning, diagnosis,
                      colouring, closure, round_trip, vans, workshop, exams)
}


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    listing = "\n".join(f"  {name:15}{generator.__doc__}" for name, generator in GENERATORS.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog=f"examples:\n{listing}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("example", choices=GENERATORS, metavar="EXAMPLE")
    parser.add_argument("size", type=int, metavar="SIZE")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.size < 2:
        parser.error("SIZE must be at least 2")
    generator = GENERATORS[options.example]
    print(f"% generate.py {options.example} {options.size} --seed={options.seed}")
    print(f"% For {options.example}.lp: {str(generator.__doc__).replace('SIZE', str(options.size))}.")
    for line in generator(options.size, Random(options.seed)):
        print(line)


if __name__ == "__main__":
    main()
