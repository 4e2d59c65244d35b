// The Python object that hears what the solver has to say: a Session. It is borrowed for one call at a time,
// because the garbage collector could not see a cycle through native code.
#pragma once

#include <thread>

#include "tools/python/native/conversion.h"
#include "tools/python/native/gil.h"

namespace arete::python {

struct Hooks {
  // Runs `action` with the GIL, unless nobody listens. Meanwhile that thread may ask the solver about its
  // program.
  template <class Action>
  void call(const Action& action) {
    if (!session) return;
    with_gil([&] {
      struct Calling {
        ~Calling() { hooks.calling = before; }
        Hooks& hooks;
        std::thread::id before;
      } const calling_now{*this, std::exchange(calling, std::this_thread::get_id())};
      action(session);
    });
  }

  // The functions that the session keeps under this number.
  Functions functions(int number) {
    return [this, number](const std::string& name, const std::vector<Symbol>& arguments) {
      std::optional<std::vector<Symbol>> results;
      call([&](py::handle to) {
        const py::object answer = to.attr("call")(number, name, arguments);
        if (py::isinstance<py::str>(answer)) throw Error(answer.cast<std::string>());
        results = answer.cast<decltype(results)>();
      });
      return results;
    };
  }

  py::handle session;
  std::thread::id calling;
};

}  // namespace arete::python
