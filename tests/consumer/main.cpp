// Uses the library as another project would.
#include <arete/solver.h>

#include <iostream>

#if __has_include("base/terms.h")
#error "private headers are on the include path"
#endif

int main() {
  arete::Solver solver;
  solver.add("{ pick(X) : item(X) } = 1. #maximize { X : pick(X) }. #show pick/1.");
  for (const int item : {3, 7, 5})
    solver.add_fact(arete::Symbol::function("item", {arete::Symbol::number(item)}));
  arete::Symbol best;
  solver.solve({}, [&](const arete::Model& model) {
    best = model.symbols().at(0);
    return true;
  });
  std::cout << best << '\n';
  try {
    solver.add("a :- b c.");
  } catch (const arete::InputError& error) {
    std::cout << "column " << error.messages().at(0).position.column << '\n';
  }
}
