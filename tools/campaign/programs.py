"""Makes programs fit for clingo. Bytes are read as Latin-1, which passes any encoding through unchanged."""
import os
import re
from pathlib import Path

ENCODING = "latin-1"
STRING = r'"(?:\\.|[^"\\])*+"'
COMMENT = r"%\*(?s:.*?)\*%|%.*"
UP_TO_PERIOD = rf'(?:{STRING}|{COMMENT}|\.\.|[^."%])*+'
SKIPPED = f"{STRING}|{COMMENT}"


def with_includes(files: list[Path], seen: set[Path] | None = None) -> str:
    """The text of the files, with each included file in place, once."""
    visited = set() if seen is None else seen
    texts = []
    for file in files:
        if file.resolve() in visited:
            continue
        visited.add(file.resolve())

        def expand(found: re.Match[str]) -> str:
            if not found["name"]:
                return found[0]
            return with_includes([file.parent / os.fsdecode(found["name"][1:-1].encode(ENCODING))], visited)

        text = file.read_text(ENCODING)
        texts.append(re.sub(rf"{SKIPPED}|#include\s*(?P<name>{STRING})\s*\.", expand, text) + "\n")
    return "".join(texts)


def without_directives(text: str, keep_modifiers: bool) -> str:
    """Drops #heuristic directives. Those with a modifier, as in [1,true], are clingo's own."""
    def choose(found: re.Match[str]) -> str:
        is_modifier = re.search(r",\s*\w+\s*\]$", found[0])
        return found[0] if not found["directive"] or (keep_modifiers and is_modifier) else ""

    return re.sub(rf"{SKIPPED}|(?P<directive>#heuristic\b{UP_TO_PERIOD}\.(?:\s*\[[^\]]*\])?)", choose, text)


def requiring(text: str, symbols: list[str]) -> str:
    """The program, restricted to the answer sets that show at least these symbols."""
    def derive(found: re.Match[str]) -> str:
        shown = found["shown"]
        if shown is None or re.fullmatch(r"\s*(-?\s*[\w']+\s*/\s*\d+\s*)?", shown):
            return found[0]
        parts = re.fullmatch(rf'((?:{SKIPPED}|[^:"%])*+):?((?s:.*))', shown)
        assert parts
        return f"{found[0]} _shown({parts[1]}) :- {parts[2] or '#true'}."

    lines = [re.sub(rf"{SKIPPED}|#show\b(?P<shown>{UP_TO_PERIOD})\.", derive, text), "#program base."]
    for symbol in symbols:
        as_atom = f", not {symbol}" if re.match("-?_*[a-z]", symbol) else ""
        lines.append(f":- not _shown({symbol}){as_atom}.")
    return "\n".join(lines) + "\n"
