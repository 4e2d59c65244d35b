// The pigeonhole heuristic as a C++ class. Usage: pigeonhole pigeonhole.lp PIGEONS HOLES
#include <algorithm>
#include <iostream>
#include <memory>
#include <vector>

#include "arete/solver.h"

namespace {

std::vector<arete::Symbol> members(const arete::Search& search, const std::string& predicate) {
  std::vector<arete::Symbol> terms;
  for (const arete::Symbol& fact : search.facts(predicate, 1)) terms.push_back(fact.arguments()[0]);
  std::sort(terms.begin(), terms.end());
  return terms;
}

class Pigeonhole final : public arete::Heuristic {
 public:
  void on_start(arete::Search& search) override {
    const std::vector<arete::Symbol> pigeons = members(search, "pigeon");
    const std::vector<arete::Symbol> holes = members(search, "hole");
    is_hopeless_ = pigeons.size() > holes.size();
    diagonal_.clear();
    for (size_t i = 0; i < pigeons.size() && !is_hopeless_; ++i)
      diagonal_.push_back({search.atom(arete::Symbol::function("in", {pigeons[i], holes[i]})), true});
  }

  void on_choice_required(arete::Search& search) override {
    if (is_hopeless_) return search.add_constraint({});
    search.choose(diagonal_);
    search.fall_back(0);
  }

 private:
  bool is_hopeless_ = false;
  std::vector<arete::AtomLiteral> diagonal_;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: pigeonhole pigeonhole.lp PIGEONS HOLES\n";
    return 2;
  }
  try {
    arete::Solver solver;
    solver.set_constant("pigeons", arete::Symbol::parse(argv[2]));
    solver.set_constant("holes", arete::Symbol::parse(argv[3]));
    solver.load(argv[1]);
    solver.set_heuristic(std::make_shared<Pigeonhole>());
    const arete::Result result = solver.solve({}, [](const arete::Model& model) {
      std::vector<arete::Symbol> symbols = model.symbols();
      std::sort(symbols.begin(), symbols.end());
      for (const arete::Symbol& symbol : symbols) std::cout << symbol << '\n';
      return true;
    });
    std::cout << (result.satisfiable() ? "SATISFIABLE\n" : "UNSATISFIABLE\n");
  } catch (const arete::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
