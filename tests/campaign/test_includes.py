"""Clingo must get the program that Arete reads from the files."""
import subprocess
from pathlib import Path

import pytest
from conftest import ARETE, Folder

from campaign import programs
from campaign.includes import with_includes


@pytest.mark.parametrize("program, answer", [
    (b'#include "x.lp". #include "y.lp".', "working y"),
    (b'%* %* *% #include "none.lp". *% a.', "a"),
    (b'%* % *%\n #include "none.lp". *% a.', "a"),
    (b'#! #include "none.lp".\na.', "a"),
    (b'#include %* c *% "q\\"z.lp" % d\n.', "z"),
    (b'#include "parts.lp". a.', "a e"),
    (b'#program other. #include "x.lp". a.', "a"),
    (b'#include "sub/main.lp". a.', "a"),
    (b'a. %* %* *% #heuristic *% b.', "a b"),
    ('#include "y.lp".'.encode("utf-16"), "y"),
    ('#include "y.lp".'.encode("utf-8-sig"), "y"),
])
def test_both_solvers_get_one_program(tmp_path: Path, program: bytes, answer: str) -> None:
    (tmp_path / "sub").mkdir()
    for name, text in {"x.lp": "working.", "sub/x.lp": "beside.", "sub/y.lp": "y.", 'q"z.lp': "z.",
                       "parts.lp": "e. #program other. f."}.items():
        (tmp_path / name).write_text(text)
    main = tmp_path / "sub/main.lp"
    main.write_bytes(program)
    (tmp_path / "joined.lp").write_text(programs.without_directives(with_includes([main], tmp_path), True))
    for command in ([ARETE, str(main)], ["clingo", "joined.lp"]):
        out = subprocess.run([*command, "-V0"], cwd=tmp_path, capture_output=True, text=True).stdout
        assert sorted(out.splitlines()[0].split()) == answer.split()


def test_a_right_answer_is_confirmed(folder: Folder) -> None:
    (folder.path / "sub").mkdir()
    folder.write("x.lp", "working.")
    folder.write("sub/x.lp", "beside.")
    folder.write("sub/p.lp", '#include "x.lp". %* %* *% #show *% #show 1 %* : *% : working. #program other.')
    folder.write("i.lp", "instance.")
    folder.define('[solvers.arete]\ncommand = "$ARETE"\n'
                  '[problems.p]\nencoding = ["sub/p.lp"]\ninstances = ["i.lp"]\nconfirm = true')
    assert folder.run().returncode == 0
    assert folder.result("p/i/arete.1")["confirmation"] == "confirmed"
