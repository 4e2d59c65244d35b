#!/usr/bin/env python3
"""Open a profile's page in headless Chromium and its graph in Graphviz. Not among the default tests.

Usage: tests/tools/check_drawings.py [ARETE]    Needs the packages chromium and graphviz.
"""
import html
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

MARKUP = 'note(X,"</script><img src=x> <!-- &lt; \\" é") :- n(X).'
PROGRAM = f"""n(1..700).
pair(X,Y) :- n(X), n(Y).
{MARKUP}
{{ p(X) }} :- n(X).
:- #count {{ X : p(X) }} > 3.
#heuristic p(X) : n(X). [X]
"""
# Appended to the page: uses it as a reader would, and leaves what it saw in the title.
VISITOR = """<script>
const texts = (selector, root = document) => [...root.querySelectorAll(selector)].map(it => it.textContent);
const rules = document.querySelector("table");
const first = texts("td.code", rules)[0];
[...rules.querySelectorAll("button")].find(button => button.textContent === "place").click();
document.title = JSON.stringify({
  first, places: texts("a", rules), headings: texts("h2"), source: texts(".source td.code"),
  memories: texts(".network .memory text"), curves: texts(".curve").length, images: document.images.length,
  dead_links: [...document.querySelectorAll("a")].filter(
    link => !document.getElementById(link.getAttribute("href").slice(1))).length,
});
</script>"""


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def check_page(page: Path) -> None:
    page.write_text(page.read_text().replace("</body>", VISITOR + "</body>"))
    document = output_of(
        "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
        "--disable-background-networking", "--disable-component-update",
        *(["--no-sandbox"] if os.geteuid() == 0 else []),
        f"--user-data-dir={page.parent / 'browser'}", "--dump-dom", page.as_uri())
    seen = json.loads(html.unescape(re.findall("<title>(.*?)</title>", document)[0]))
    assert seen["first"] == "pair(X,Y) :- n(X), n(Y).", seen
    assert seen["places"] == [f"-:{line}" for line in range(1, 6)], seen
    headings = ["Rules", "Conflicts by predicate", "Aggregates", "Directives", "-", "Network"]
    assert seen["headings"] == headings, seen
    assert seen["source"] == PROGRAM.splitlines(), seen
    assert seen["memories"][seen["memories"].index("pair/2") + 1].startswith("490.0k rows"), seen
    assert (seen["curves"], seen["images"], seen["dead_links"]) == (3, 0, 0), seen


def check_graph(graph: Path) -> None:
    drawing = ElementTree.fromstring(output_of("dot", "-Tsvg", str(graph)))
    lines = [" ".join(text.split()) for text in drawing.itertext()]
    assert f"-:3 {MARKUP}" in lines and "pair/2" in lines, lines


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        page, graph = Path(folder, "profile.html"), Path(folder, "profile.dot")
        arete = sys.argv[1] if len(sys.argv) > 1 else "build/arete"
        subprocess.run([arete, "--outf=3", "--grounding=lazy", f"--profile={page}", f"--profile={graph}"],
                       input=PROGRAM, text=True)
        check_page(page)
        check_graph(graph)
    print("The page and the graph are right.")


if __name__ == "__main__":
    main()
