#!/usr/bin/env python3
"""The pigeonhole heuristic over a pipe: arete pigeonhole.lp --heuristic-program=./pigeonhole_pipe.py"""
import sys


def ask(question: str) -> str:
    print(question, flush=True)
    return input()


def members(predicate: str) -> list[str]:
    """The arguments of the predicate's facts, in term order."""
    count = int(ask(f"facts {predicate} 1"))
    return [input()[len(predicate) + 1:-1] for _ in range(count)]


def plan() -> list[str]:
    """The commands that answer a request for a choice."""
    pigeons, holes = members("pigeon"), members("hole")
    if len(pigeons) > len(holes):
        return ["constraint"]
    diagonal = [ask(f"atom in({pigeon},{hole})") for pigeon, hole in zip(pigeons, holes)]
    return [f"choose {atom}" for atom in diagonal] + ["fallback 0"]


def main() -> None:
    if input() != "arete 1":
        sys.exit("this heuristic speaks version 1 of the protocol")
    print("arete 1", flush=True)
    commands: list[str] = []
    for line in sys.stdin:
        if line == "start\n":
            commands = plan()
            print("done", flush=True)
        elif line == "choice\n":
            print(*commands, "done", sep="\n", flush=True)


if __name__ == "__main__":
    main()
