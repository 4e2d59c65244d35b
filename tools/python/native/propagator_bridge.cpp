#include "tools/python/native/propagator_bridge.h"

namespace arete::python {

const Propagation& PropagationView::read() const {
  if (readable == nullptr) throw Error("the search can be used only during a callback of its propagator");
  return *readable;
}

Propagation& PropagationView::write() const {
  read();
  if (writable == nullptr) throw Error("undo() and decide() cannot change the search");
  return *writable;
}

void PropagatorBridge::propagate(Propagation& search, std::span<const SolverLiteral> changes) {
  tell("propagate", search, &search, std::vector(changes.begin(), changes.end()));
}

void PropagatorBridge::undo(const Propagation& search, std::span<const SolverLiteral> changes) {
  if (undoes_) tell("undo", search, nullptr, std::vector(changes.begin(), changes.end()));
}

void bind_propagation(py::module_& module) {
  using View = const PropagationView&;
  const auto add_at_least = [](View view, SolverLiteral condition,
                               const std::vector<std::pair<SolverLiteral, int64_t>>& pairs, int64_t bound) {
    std::vector<WeightedSolverLiteral> terms;
    terms.reserve(pairs.size());
    for (const auto& [literal, weight] : pairs) terms.push_back({literal, weight});
    return view.write().add_at_least(condition, terms, bound);
  };
  py::class_<PropagationView>(module, "Propagation")
      .def(py::init())
      .def("literal", [](View view, const Symbol& atom) { return view.write().literal(atom); })
      .def("add_at_least", add_at_least)
      .def("add_literal", [](View view) { return view.write().add_literal(); })
      .def("set_watch",
           [](View view, SolverLiteral literal, bool watches) { view.write().set_watch(literal, watches); })
      .def("has_watch", [](View view, SolverLiteral literal) { return view.read().has_watch(literal); })
      .def("want_fixpoints", [](View view) { view.write().want_fixpoints(); })
      .def("want_decisions", [](View view) { view.write().want_decisions(); })
      .def("add_clause", [](View view, const std::vector<SolverLiteral>& clause,
                            bool is_locked) { return view.write().add_clause(clause, is_locked); })
      .def("propagate", [](View view) { return view.write().propagate_clauses(); })
      .def("has_literal", [](View view, SolverLiteral literal) { return view.read().has_literal(literal); })
      .def("value", [](View view, SolverLiteral literal) { return view.read().value(literal); })
      .def("level_of", [](View view, SolverLiteral literal) { return view.read().level_of(literal); })
      .def("level", [](View view) { return view.read().level(); })
      .def("root_level", [](View view) { return view.read().root_level(); })
      .def("decision", [](View view, uint32_t level) { return view.read().decision(level); })
      .def("variables", [](View view) { return view.read().variables(); })
      .def("trail", [](View view) { return view.read().trail(); })
      .def("has_conflict", [](View view) { return view.read().has_conflict(); })
      .def("is_total", [](View view) { return view.read().is_total(); });
}

}  // namespace arete::python
