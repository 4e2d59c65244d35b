// The module arete._native. Its types are in _native.pyi; the package around it gives it clingo's shape.
#include <pybind11/operators.h>

#include "tools/python/native/guarded_solver.h"

#include "tools/command/profile_formats.h"
#include "tools/python/native/propagator_bridge.h"

namespace arete::python {
namespace {

using namespace py::literals;

bool has_signature(const Symbol& symbol, const std::string& name, size_t arity, bool positive) {
  return symbol.type() == SymbolType::Function && symbol.name() == name &&
         symbol.arguments().size() == arity && symbol.positive() == positive;
}

void bind_symbols(py::module_& module) {
  py::enum_<SymbolType>(module, "SymbolType")
      .value("Infimum", SymbolType::Infimum)
      .value("Number", SymbolType::Number)
      .value("String", SymbolType::String)
      .value("Function", SymbolType::Function)
      .value("Supremum", SymbolType::Supremum);

  const auto text = [](const Symbol& self) { return to_python(self.to_string()); };
  py::class_<Symbol>(module, "Symbol", "A ground term or atom. Immutable, and ordered as in programs.")
      .def_property_readonly("type", [](const Symbol& self) { return self.type(); })
      .def_property_readonly("number", [](const Symbol& self) { return self.number(); })
      .def_property_readonly("string", [](const Symbol& self) { return to_python(self.string()); })
      .def_property_readonly("name", [](const Symbol& self) { return self.name(); })
      .def_property_readonly("arguments", [](const Symbol& self) { return self.arguments(); })
      .def_property_readonly("positive", [](const Symbol& self) { return self.positive(); })
      .def_property_readonly("negative", [](const Symbol& self) { return !self.positive(); })
      .def("match", has_signature, "name"_a, "arity"_a, "positive"_a = true)
      .def("__str__", text)
      .def("__repr__", text)
      .def("__hash__", [](const Symbol& self) { return self.hash(); })
      .def(py::self == py::self)
      .def(py::self < py::self)
      .def(py::self <= py::self)
      .def(py::pickle([](const Symbol& self) { return py::bytes(self.to_string()); },
                      [](const py::bytes& state) { return Symbol::parse(std::string(state)); }));

  module.def("number", [](int64_t number) { return Symbol::number(number); });
  module.def("string", [](std::string string) { return Symbol::string(std::move(string)); });
  module.def("function", Symbol::function);
  module.def("parse", Symbol::parse);
}

void fall_back(SearchView& view, int64_t choices, const py::iterable& given) {
  std::vector<Preference> preferences;
  for (const py::handle preference : given) {
    preferences.push_back({preference.attr("atom").cast<AtomId>(), preference.attr("activity").cast<double>(),
                           preference.attr("factor").cast<double>(), preference.attr("sign").cast<int>()});
  }
  view.get().fall_back(choices, preferences);
}

void bind_search(py::module_& module) {
  using View = SearchView&;
  using Name = const std::string&;
  using Choices = const std::vector<AtomLiteral>&;
  py::class_<SearchView>(module, "Search", "The search as a heuristic sees it, during its callbacks only.")
      .def(py::init())
      .def(
          "has_predicate", [](View view, Name name, uint32_t n) { return view.get().has_predicate(name, n); },
          "name"_a, "arity"_a)
      .def(
          "facts", [](View view, Name name, uint32_t n) { return view.get().facts(name, n); }, "name"_a,
          "arity"_a)
      .def(
          "subscribe", [](View view, Name name, uint32_t n) { view.get().subscribe(name, n); }, "name"_a,
          "arity"_a)
      .def(
          "atom", [](View view, const Symbol& symbol) { return view.get().atom(symbol); }, "symbol"_a)
      .def(
          "symbol", [](View view, AtomId atom) { return view.get().symbol(atom); }, "atom"_a)
      .def(
          "value", [](View view, AtomId atom) { return view.get().value(atom); }, "atom"_a)
      .def_property_readonly("conflicts", [](View view) { return view.get().conflicts(); })
      .def_property_readonly("cancelled", [](View view) { return view.get().cancelled(); })
      .def(
          "choose",
          [](View view, AtomId atom, bool truth) {
            view.get().choose(AtomLiteral{atom, truth});
          },
          "atom"_a, "truth"_a = true)
      .def(
          "choose_all", [](View view, Choices literals) { view.get().choose(literals); }, "literals"_a)
      .def(
          "unroll", [](View view, std::optional<AtomId> atom) { view.get().unroll(atom); },
          "atom"_a = py::none())
      .def("fall_back", fall_back, "choices"_a = 0, "preferences"_a = py::tuple())
      .def(
          "add_constraint", [](View view, Choices literals) { view.get().add_constraint(literals); },
          "literals"_a);
}

void bind_solver(py::module_& module) {
  using Self = GuardedSolver&;
  using Atom = const Symbol&;
  py::class_<GuardedSolver>(module, "Solver")
      .def(py::init())
      .def("add", &GuardedSolver::add)
      .def("load", &GuardedSolver::load)
      .def("ground_program", &GuardedSolver::ground_program)
      .def("add_fact", [](Self self, Atom atom) { self.idle().add_fact(atom); })
      .def("set_constant",
           [](Self self, const std::string& name, const Symbol& to) { self.idle().set_constant(name, to); })
      .def("set_external",
           [](Self self, Atom atom, std::optional<bool> truth) { self.idle().set_external(atom, truth); })
      .def("remove_fact", &GuardedSolver::remove_fact)
      .def("release_external", [](Self self, Atom atom) { self.idle().release_external(atom); })
      .def("constant", [](Self self, const std::string& name) { return self.idle().constant(name); })
      .def("set_flags", &GuardedSolver::set_flags)
      .def("override_flags", &GuardedSolver::override_flags)
      .def("ground", &GuardedSolver::ground)
      .def("check", &GuardedSolver::check)
      .def("add_propagator", &GuardedSolver::add_propagator)
      .def("explain", &GuardedSolver::explain)
      .def("profile",
           [](Self self) { return to_python(command::profile_as_json(self.idle().total_profile())); })
      .def("signatures", &GuardedSolver::signatures)
      .def("possible_atoms", &GuardedSolver::possible_atoms)
      .def("annotated_aspif", &GuardedSolver::annotated_aspif)
      .def("add_nogood", &GuardedSolver::add_nogood)
      .def("run_command", &GuardedSolver::run_command)
      .def("announce", &GuardedSolver::announce)
      .def("terms", [](Self self, uint64_t ticket) { return self.model(ticket).terms(); })
      .def("levels", [](Self self, uint64_t ticket) { return self.model(ticket).levels(); })
      .def("start", &GuardedSolver::start)
      .def("next", &GuardedSolver::next)
      .def("finish", &GuardedSolver::finish)
      .def("interrupt", &GuardedSolver::interrupt)
      .def("shown", [](Self self, uint64_t ticket) { return self.model(ticket).symbols(); })
      .def("atoms", [](Self self, uint64_t ticket) { return self.model(ticket).atoms(); })
      .def("contains",
           [](Self self, uint64_t ticket, Atom atom) { return self.model(ticket).contains(atom); })
      .def("costs", [](Self self, uint64_t ticket) { return self.model(ticket).costs(); })
      .def("number", [](Self self, uint64_t ticket) { return self.model(ticket).number(); })
      .def("is_optimal", [](Self self, uint64_t ticket) { return self.model(ticket).optimality_proven(); });
}

}  // namespace
}  // namespace arete::python

PYBIND11_MODULE(_native, module) {
  using namespace arete::python;
  module.attr("version") = ARETE_VERSION;
  py::register_local_exception_translator(translate_error);
  bind_symbols(module);
  bind_search(module);
  bind_propagation(module);
  bind_solver(module);
}
