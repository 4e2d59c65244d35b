"""Names and titles stay text in every output."""
import csv

import pytest
from conftest import Folder

from campaign import escaping, plots
from campaign.summary import Group


@pytest.mark.parametrize("text, markdown, field", [
    ("round_trip 12", "round_trip 12", "round_trip 12"),
    ("@a|b", r"@a\|b", "'@a|b"),
    (" -<b>*_x_`", r" -\<b\>\*\_x\_\`", "' -<b>*_x_`"),
    ("[a](b)&lt;", r"[a\](b)\&lt;", "[a](b)&lt;"),
    ("'a\r\nb", r"'a\\r\\nb", r"''a\r\nb"),
])
def test_escapes(text: str, markdown: str, field: str) -> None:
    assert (escaping.for_markdown(text), escaping.for_csv(text)) == (markdown, field)


def test_plots_show_names_as_they_are() -> None:
    texts = plots.cactus(Group("t", ["_first", "$x$"])).axes[0].get_legend().get_texts()
    assert [(it.get_text(), it.get_parse_math()) for it in texts] == [("_first", False), ("$x$", False)]
    assert plots.file_name("cactus A|b", {"cactus-a-b"}) == "cactus-a-b.2"


def test_odd_names_from_start_to_plot(folder: Folder) -> None:
    for name in ("=1+1", "x|y", r"$\foo$", "z\udcff"):
        folder.write(f"{name}.lp", "a. :~ a. [-3]")
    folder.define(r"""
        scatter = [["clingo", "clingo"]]
        [solvers.clingo]
        command = "./solver"
        [problems.p]
        group = '$\foo$'
        instances = ["*.lp"]""")
    folder.script("solver", "echo OPTIMUM FOUND; echo Optimization : -3; exit 30")
    run = folder.run()
    assert run.returncode == 0, run.stderr
    table = (folder.out / "table.md").read_text()
    assert table.startswith(r"### \$\\foo\$") and r"| p x\|y | " in table
    rows = list(csv.DictReader((folder.out / "results.csv").read_text().splitlines()))
    assert [row["instance"] for row in rows] == [r"$\foo$", "'=1+1", "x|y", r"z\udcff"]
    assert {row["costs"] for row in rows} == {"-3"}
    assert (folder.out / "cactus-foo-.png").exists()
