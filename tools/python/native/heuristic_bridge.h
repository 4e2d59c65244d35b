// Hands the events of a search to a Python heuristic.
#pragma once

#include "tools/python/native/conversion.h"

namespace arete::python {

// What Python holds in place of a Search: it is empty outside the callbacks.
struct SearchView {
  Search& get() const;  // throws Error when empty

  Search* search = nullptr;
};

class HeuristicBridge final : public Heuristic {
 public:
  // Borrows a SearchView and the heuristic's methods by name. Events without a method never take the GIL.
  void attach(py::handle view, const py::dict& methods);

  void on_start(Search& search) override;
  void on_choice_required(Search& search) override;
  void on_atom(Search& search, AtomId atom) override;
  void on_true(Search& search, AtomLiteral literal) override;
  void on_unrolled(Search& search, AtomLiteral literal) override;
  void on_inconsistent_choice(Search& search, AtomLiteral choice) override;
  void on_conflict(Search& search, std::optional<AtomLiteral> last_valid_choice) override;
  void on_nogood_learned(Search& search, std::span<const AtomLiteral> nogood) override;
  void on_restart(Search& search) override;

 private:
  template <class... Arguments>
  void call(py::handle method, Search& search, const Arguments&... arguments);

  py::handle view_;
  SearchView* target_ = nullptr;
  py::handle start_, choice_required_, atom_, true_, unrolled_, inconsistent_choice_, conflict_,
      nogood_learned_, restart_;
};

}  // namespace arete::python

// In Python, a literal is the pair (atom, truth).
template <>
struct pybind11::detail::type_caster<arete::AtomLiteral> {
  PYBIND11_TYPE_CASTER(arete::AtomLiteral, const_name("tuple[int, bool]"));

  bool load(handle source, bool convert) {
    make_caster<std::pair<arete::AtomId, bool>> parts;
    if (!parts.load(source, convert)) return false;
    const auto [atom, truth] = static_cast<std::pair<arete::AtomId, bool>>(parts);
    value = {atom, truth};
    return true;
  }

  static handle cast(arete::AtomLiteral literal, return_value_policy /*policy*/, handle /*parent*/) {
    return pybind11::make_tuple(literal.atom, literal.truth).release();
  }
};
