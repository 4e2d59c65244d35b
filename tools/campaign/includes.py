"""Joins files into one program, reading them as the solvers do."""
import os
import re
from pathlib import Path

from .syntax import ENCODING, STRING, rewrite


def read_source(file: Path) -> str:
    """Arete also takes byte order marks, UTF-16, UTF-32 and any line end; clingo must get them plain."""
    content = file.read_bytes()
    wide = {rb"[^\0].\0\0": "utf-32-le", rb"\0\0.[^\0]": "utf-32-be",
            rb"\xff\xfe|[^\0]\0": "utf-16-le", rb"\xfe\xff|\0[^\0]": "utf-16-be"}
    if codec := next((name for start, name in wide.items() if re.match(start, content, re.DOTALL)), None):
        content = content.decode(codec, errors="replace").encode()
    content = content.removeprefix(b"\xef\xbb\xbf").removesuffix(b"\x1a")
    return re.sub(r"\r\n?", "\n", content.decode(ENCODING))


def find_included(string: str, including: Path, folder: Path) -> Path:
    unescaped = re.sub(r"\\(.)", lambda found: "\n" if found[1] == "n" else found[1], string[1:-1])
    name = os.fsdecode(unescaped.encode(ENCODING))
    libraries = [folder / entry for entry in os.environ.get("CLINGOPATH", "").split(":") if entry]
    paths = [place / name for place in (folder, including.parent, *libraries)]
    return next((path for path in paths if path.exists()), paths[0])


def with_includes(files: list[Path], folder: Path) -> str:
    """The text of the files, with each included file in place, once. The solvers run in `folder`."""
    seen: set[str] = set()
    in_parts = False

    def text_of(file: Path) -> str:
        def expand(found: re.Match[str]) -> str | None:
            nonlocal in_parts
            if found["name"]:
                return then_base(find_included(found["name"], file, folder))
            in_parts = True
            return None

        if (identity := os.path.realpath(file)) in seen:
            return ""
        seen.add(identity)
        return rewrite(read_source(file), rf"#program\b|#include\s*(?P<name>{STRING})\s*\.", expand) + "\n"

    def then_base(file: Path) -> str:
        # The end of a file ends its #program part.
        nonlocal in_parts
        text = text_of(file) + ("#program base.\n" if in_parts else "")
        in_parts = False
        return text

    return "".join(map(then_base, files))
