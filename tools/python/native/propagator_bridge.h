// Hands the events of a user propagator to the session.
#pragma once

#include "tools/python/native/hooks.h"

namespace arete::python {

// What Python holds in place of a Propagation: it is empty outside the callbacks.
struct PropagationView {
  const Propagation& read() const;  // these two throw Error
  Propagation& write() const;

  const Propagation* readable = nullptr;
  Propagation* writable = nullptr;
};

void bind_propagation(py::module_& module);

class PropagatorBridge final : public Propagator {
 public:
  // Without `undoes`, that event never takes the GIL.
  PropagatorBridge(Hooks& hooks, size_t number, bool undoes)
      : hooks_(hooks), number_(number), undoes_(undoes) {}

  void init(Propagation& search) override { tell("init", search, &search); }
  void propagate(Propagation& search, std::span<const SolverLiteral> changes) override;
  void undo(const Propagation& search, std::span<const SolverLiteral> changes) override;
  void on_fixpoint(Propagation& search) override { tell("on_fixpoint", search, &search); }
  void check(Propagation& search) override { tell("check", search, &search); }
  SolverLiteral decide(const Propagation& search, SolverLiteral fallback) override {
    return tell("decide", search, nullptr, fallback);
  }

 private:
  template <class... Arguments>
  SolverLiteral tell(const char* event, const Propagation& search, Propagation* writable,
                     const Arguments&... arguments) {
    SolverLiteral answer = 0;
    hooks_.call([&](py::handle session) {
      const py::object adapter = session.attr("propagators")[py::int_(number_)];
      struct Lent {
        ~Lent() { view = {}; }
        PropagationView& view;
      } const lent{adapter.attr("view").cast<PropagationView&>()};
      lent.view = {&search, writable};
      const py::object result = adapter.attr(event)(arguments...);
      if (!result.is_none()) answer = result.cast<SolverLiteral>();
    });
    return answer;
  }

  Hooks& hooks_;
  size_t number_;
  bool undoes_;
};

}  // namespace arete::python
