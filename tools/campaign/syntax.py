"""Tells code from comments and strings. Bytes are read as Latin-1, which passes any encoding through."""
import re
from collections.abc import Callable

ENCODING = "latin-1"
STRING = r'"(?:\\.|[^"\\\n])*+"'
SCRIPT = r"#script\s*\(\s*\w+\s*\)(?s:.*?)#end\s*\."


def block_end(text: str, start: int) -> int:
    """Blocks nest, and a line comment inside a block hides the rest of its line."""
    depth = 0
    for mark in re.compile(r"%\*|\*%|%.*").finditer(text, start):
        depth += {"%*": 1, "*%": -1}.get(mark[0], 0)
        if depth == 0:
            return mark.end()
    return len(text)


def code_of(text: str) -> str:
    """The text with blanks for its comments and scripts, so that all else keeps its place."""
    pattern = re.compile(rf"{STRING}|(?P<block>%\*)|%.*|#!.*|{SCRIPT}")
    pieces, at = [], 0
    while found := pattern.search(text, at):
        end = block_end(text, found.start()) if found["block"] else found.end()
        pieces += [text[at:found.start()], found[0] if found[0][0] == '"' else " " * (end - found.start())]
        at = end
    return "".join(pieces) + text[at:]


def mentions(text: str, pattern: str) -> bool:
    return any(found[0][0] != '"' for found in re.finditer(f"{STRING}|{pattern}", code_of(text)))


def rewrite(text: str, pattern: str, change: Callable[[re.Match[str]], str | None]) -> str:
    """Replaces the matches in code, save those for which `change` gives None."""
    pieces, at = [], 0
    for found in re.finditer(f"{STRING}|{pattern}", code_of(text)):
        if found[0][0] != '"' and (changed := change(found)) is not None:
            pieces += [text[at:found.start()], changed]
            at = found.end()
    return "".join(pieces) + text[at:]
