"""Finds results that cannot all be right."""
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from .results import Result


def beats(costs: list[int], optimum: list[int]) -> bool:
    if len(costs) == len(optimum):
        return costs < optimum
    # One solver has dropped a level at which nothing can cost anything, and it is not known which.
    return False


def differ(first: list[int], second: list[int]) -> bool:
    return list(filter(None, first)) != list(filter(None, second))


def disagreements(results: list[Result]) -> Iterator[str]:
    """Among the results for one instance."""
    answered = [result for result in results if result.verdict in ("SATISFIABLE", "OPTIMUM FOUND")]
    for proof, other in product(results, answered):
        if beats(other.costs, proof.lower_bounds):
            yield (f"{proof.configuration} gives the lower bound {proof.lower_bounds}, "
                   f"but {other.configuration} reaches {other.costs}")
        if proof.verdict == "UNSATISFIABLE":
            yield f"{proof.configuration} finds no answer set, but {other.configuration} finds one"
        elif proof.verdict == "OPTIMUM FOUND" and other.costs:
            rival = other.verdict == "OPTIMUM FOUND" and len(other.costs) > len(proof.costs)
            if beats(other.costs, proof.costs) or (rival and differ(other.costs, proof.costs)):
                yield (f"{proof.configuration} calls {proof.costs} optimal, "
                       f"but {other.configuration} reaches {other.costs}")


def faults(results: list[Result]) -> list[str]:
    found = []
    by_instance = defaultdict(list)
    for result in results:
        name = f"{result.problem} {result.instance}"
        by_instance[name].append(result)
        if result.status == "error":
            cause = result.messages.strip().partition("\n")[0]
            found.append(f"{name}: {result.configuration} failed with status {result.exit_status}: {cause}")
        if result.confirmation == "refuted":
            found.append(f"{name}: clingo refutes the answer of {result.configuration}")
    for name, rivals in by_instance.items():
        found += [f"{name}: {text}" for text in disagreements(rivals)]
    return list(dict.fromkeys(found))
