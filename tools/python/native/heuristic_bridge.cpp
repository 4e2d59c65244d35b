#include "tools/python/native/heuristic_bridge.h"

#include "tools/python/native/gil.h"

namespace arete::python {

Search& SearchView::get() const {
  if (search == nullptr) throw Error("a Search can be used only during the callbacks of its heuristic");
  return *search;
}

void HeuristicBridge::attach(py::handle view, const py::dict& methods) {
  view_ = view;
  target_ = &view.cast<SearchView&>();
  const auto method = [&](const char* name) { return PyDict_GetItemString(methods.ptr(), name); };
  start_ = method("on_start");
  choice_required_ = method("on_choice_required");
  atom_ = method("on_atom");
  true_ = method("on_true");
  unrolled_ = method("on_unrolled");
  inconsistent_choice_ = method("on_inconsistent_choice");
  conflict_ = method("on_conflict");
  nogood_learned_ = method("on_nogood_learned");
  restart_ = method("on_restart");
}

template <class... Arguments>
void HeuristicBridge::call(py::handle method, Search& search, const Arguments&... arguments) {
  if (!method) return;
  with_gil([&] {
    target_->search = &search;
    try {
      method(view_, arguments...);
    } catch (const std::exception&) {
      target_->search = nullptr;
      throw;
    }
    target_->search = nullptr;
  });
}

void HeuristicBridge::on_start(Search& search) {
  call(start_, search);
}

void HeuristicBridge::on_choice_required(Search& search) {
  call(choice_required_, search);
}

void HeuristicBridge::on_atom(Search& search, AtomId atom) {
  call(atom_, search, atom);
}

void HeuristicBridge::on_true(Search& search, AtomLiteral literal) {
  call(true_, search, literal);
}

void HeuristicBridge::on_unrolled(Search& search, AtomLiteral literal) {
  call(unrolled_, search, literal);
}

void HeuristicBridge::on_inconsistent_choice(Search& search, AtomLiteral choice) {
  call(inconsistent_choice_, search, choice);
}

void HeuristicBridge::on_conflict(Search& search, std::optional<AtomLiteral> last_valid_choice) {
  call(conflict_, search, last_valid_choice);
}

void HeuristicBridge::on_nogood_learned(Search& search, std::span<const AtomLiteral> nogood) {
  if (nogood_learned_) call(nogood_learned_, search, std::vector(nogood.begin(), nogood.end()));
}

void HeuristicBridge::on_restart(Search& search) {
  call(restart_, search);
}

}  // namespace arete::python
