"""Makes programs fit for clingo."""
import re

from .syntax import STRING, rewrite

UP_TO_PERIOD = rf'(?:{STRING}|\.\.|[^."])*+'


def without_directives(text: str, keep_modifiers: bool) -> str:
    """Drops #heuristic directives. Those with a modifier, as in [1,true], are clingo's own."""
    def choose(found: re.Match[str]) -> str | None:
        return None if keep_modifiers and re.search(r",\s*\w+\s*\]$", found[0]) else ""

    return rewrite(text, rf"#heuristic\b{UP_TO_PERIOD}\.(?:\s*\[[^\]]*\])?", choose)


def requiring(text: str, symbols: list[str]) -> str:
    """The program, restricted to the answer sets that show at least these symbols."""
    def derive(found: re.Match[str]) -> str | None:
        shown = found["shown"]
        if re.fullmatch(r"\s*(-?\s*[\w']+\s*/\s*\d+\s*)?", shown):
            return None
        parts = re.fullmatch(rf'((?:{STRING}|[^:"])*+):?((?s:.*))', shown)
        assert parts
        return f"{found[0]} _shown({parts[1]}) :- {parts[2].strip() or '#true'}."

    lines = [rewrite(text, rf"#show\b(?P<shown>{UP_TO_PERIOD})\.", derive), "#program base."]
    for symbol in symbols:
        as_atom = f", not {symbol}" if re.match("-?_*[a-z]", symbol) else ""
        lines.append(f":- not _shown({symbol}){as_atom}.")
    return "\n".join(lines) + "\n"
