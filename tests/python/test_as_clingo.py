"""Programs written for clingo, each in an interpreter of its own, since the import changes the process."""

import os
import subprocess
import sys
import textwrap

PRELUDE = """
import arete.as_clingo
import clingo
from clingo import Function, Number

def control(program, *flags, context=None):
    made = clingo.Control(["0", *flags])
    made.add("base", [], program)
    made.ground([("base", [])], context)
    return made

def models(made, **named):
    found = []
    made.solve(on_model=lambda m: found.append(" ".join(sorted(map(str, m.symbols(shown=True))))), **named)
    return sorted(found)
"""
SCRIPT = """#script (python)
from clingo import Number
def twice(x):
    return Number(2 * x.number)
%s
#end.
p(@twice(21)).
"""


def output_of(code):
    run = subprocess.run([sys.executable, "-c", PRELUDE + textwrap.dedent(code)], capture_output=True,
                         text=True, timeout=60)
    assert run.returncode == 0, run.stderr
    return run.stdout.splitlines()


def command(program, *flags, python=sys.executable):
    return subprocess.run([os.environ["ARETE_COMMAND"], "-V0", *flags], input=program, capture_output=True,
                          text=True, timeout=60, env=os.environ | {"ARETE_PYTHON": python})


def test_submodules_import_and_syntax_trees_say_that_they_are_missing():
    assert output_of("""
        from clingo.symbol import Tuple_
        from clingo.ast import parse_string
        print(clingo.__version__, repr(Tuple_([Number(1)])))
        try:
            parse_string("a.", print)
        except RuntimeError as error:
            print("not supported" in str(error))
    """) == ["5.8.0 Function('', [Number(1)], True)", "True"]


def test_a_context_gives_several_results():
    assert output_of("""
        class Context:
            def divisors(self, n):
                return [Number(d) for d in range(1, n.number + 1) if n.number % d == 0]
        print(models(control("p(@divisors(4)).", context=Context())))
    """) == ["['p(1) p(2) p(4)']"]


def test_symbolic_atoms_give_literals_for_assumptions_and_cores():
    assert output_of("""
        made = control("f. { a; b }. :- a, b.")
        a, b = (made.symbolic_atoms[Function(name)].literal for name in "ab")
        print(sorted((str(atom.symbol), atom.is_fact) for atom in made.symbolic_atoms))
        print(models(made, assumptions=[a]))
        made.solve(assumptions=[a, b], on_core=lambda core: print(sorted(core) == sorted([a, b])))
    """) == ["[('a', False), ('b', False), ('f', True)]", "['a f']", "True"]


def test_the_backend_adds_rules_over_grounded_atoms():
    assert output_of("""
        made = control("{ a; b }.")
        with made.backend() as backend:
            a, b, c = (backend.add_atom(Function(name)) for name in "abc")
            backend.add_weight_rule([c], 3, [(a, 2), (b, 1)])
            backend.add_rule([], [-a])
        print(models(made))
    """) == ["['a', 'a b c']"]


def test_an_observer_sees_the_ground_rules():
    assert output_of("""
        class Choices:
            def rule(self, choice, head, body):
                if choice:
                    heads.extend(head)
        heads = []
        made = clingo.Control()
        made.register_observer(Choices())
        made.add("base", [], "{ p(1..3) }.")
        made.ground([("base", [])])
        print(sorted(heads) == sorted(atom.literal for atom in made.symbolic_atoms), len(heads))
    """) == ["True 3"]


def test_a_propagator_allows_one_atom():
    assert output_of("""
        class AtMostOne:
            def init(self, init):
                self.true = []
                for atom in init.symbolic_atoms.by_signature("p", 1):
                    init.add_watch(init.solver_literal(atom.literal))
            def propagate(self, search, changes):
                self.true += changes
                if len(self.true) > 1:
                    search.add_nogood(self.true[:2])
            def undo(self, thread, assignment, changes):
                self.true = [literal for literal in self.true if literal not in changes]
        made = control("{ p(1..3) }.")
        made.register_propagator(AtMostOne())
        print(models(made))
    """) == ["['', 'p(1)', 'p(2)', 'p(3)']"]


def test_models_can_be_extended_and_can_rule_out_later_ones():
    assert output_of("""
        def on_model(model):
            model.extend([Function("more")])
            print(*model.symbols(theory=True), model.type.name)
            model.context.add_clause([])
        print(control("{ a; b }.").solve(on_model=on_model).exhausted)
    """) == ["more StableModel", "True"]


def test_a_second_loop_over_a_handle_goes_on():
    assert output_of("""
        with control("{ a; b }.").solve(yield_=True) as handle:
            for model in handle:
                break
            print([model.number for model in handle], handle.wait(-1))
    """) == ["[2, 3, 4] True"]


def test_an_application_has_options_and_a_main_function():
    assert output_of("""
        class App(clingo.Application):
            def register_options(self, options):
                options.add("App", "size", "How many", lambda text: setattr(self, "size", text) is None)
            def main(self, made, files):
                made.add("base", [], f"p({self.size}).")
                made.ground([("base", [])])
                made.solve()
        print(clingo.clingo_main(App(), ["--size=7", "-V0"]))
    """) == ["p(7)", "SATISFIABLE", "30"]


def test_the_command_runs_a_script_from_standard_input():
    run = command(SCRIPT % "")
    assert (run.stdout, run.returncode) == ("p(42)\nSATISFIABLE\n", 30)


def test_the_main_function_of_a_script_drives_the_command():
    main = "def main(made):\n    made.ground([('base', [])])\n    made.solve()\n    made.solve()"
    assert command(SCRIPT % main).stdout == "p(42)\np(42)\nSATISFIABLE\n"


def test_an_exception_in_a_function_is_an_error_at_the_rule():
    run = command(SCRIPT % "" + "q(@twice(a)).")
    assert run.returncode == 65
    assert ":8:3: error" in run.stderr


def test_without_python_the_command_says_what_to_install():
    run = command(SCRIPT % "", python="/bin/false")
    assert run.returncode == 65
    assert "install python3" in run.stderr
    assert command("a.", python="/bin/false").returncode == 30
