#include "tools/command/increments.h"

namespace arete::command {
namespace {

int64_t step_limit(Solver& solver, const std::string& name, int64_t otherwise) {
  const std::optional<Symbol> value = solver.constant(name);
  if (!value) return otherwise;
  if (value->type() != SymbolType::Number) throw Error("the constant " + name + " must be a number");
  return value->number();
}

std::string stopping_verdict(Solver& solver) {
  const Symbol value = solver.constant("istop").value_or(Symbol::string("SAT"));
  std::string verdict = value.type() == SymbolType::String ? value.string() : "";
  if (verdict != "SAT" && verdict != "UNSAT" && verdict != "UNKNOWN")
    throw Error(R"(the constant istop must be "SAT", "UNSAT" or "UNKNOWN", with the quotes)");
  return verdict;
}

}  // namespace

bool solve_in_steps(Solver& solver, const std::function<bool()>& solve) {
  const int64_t fewest = step_limit(solver, "imin", 0);
  const int64_t most = step_limit(solver, "imax", INT64_MAX);
  const std::string stop = stopping_verdict(solver);
  const auto query = [](int64_t step) { return Symbol::function("query", {Symbol::number(step)}); };
  if (!solver.add_part("check", {"t"}, "#external query(t).", "<incmode>")) return false;
  for (int64_t step = 0; step < most; ++step) {
    const std::vector<Symbol> now{Symbol::number(step)};
    if (step > 0) solver.release_external(query(step - 1));
    solver.ground({step == 0 ? Part{"base"} : Part{"step", now}, {"check", now}});
    solver.set_external(query(step), true);
    if (!solve()) return false;
    if (step + 1 >= fewest && stop == (solver.result().satisfiable() ? "SAT" : "UNSAT")) break;
  }
  return true;
}

}  // namespace arete::command
