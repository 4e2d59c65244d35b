#include "parse/program/calls.h"

#include <utility>

namespace arete::parse {

void Calls::set_default(Functions functions) {
  scopes_[0] = std::move(functions);
  outcomes_.clear();
}

Calls::Scope Calls::add_scope(Functions functions) {
  scopes_.push_back(std::move(functions));
  return static_cast<Scope>(scopes_.size() - 1);
}

std::span<const Value> Calls::results(Scope scope, Value call, Location location, bool is_hypothetical) {
  auto known = outcomes_.find({scope, call.bits()});
  if (known == outcomes_.end())
    known = outcomes_.emplace(std::pair(scope, call.bits()), evaluate(scope, call)).first;
  const Outcome& outcome = known->second;
  if (outcome.is_defined || is_hypothetical) return outcome.results;
  if (outcome.failure) {
    std::string text = "@";
    terms_.print(call, text);
    diagnostics_.fail(location, text + " has failed: " + *outcome.failure);
  }
  diagnostics_.warn(location,
                    "there is no function '" + std::string(terms_.identifier(terms_.name_of(call))) +
                        "', so instances that call it are dropped",
                    "operation-undefined");
  return {};
}

// Earlier scopes come last: base is solved whole, also what was grounded with their functions.
Calls::Outcome Calls::evaluate(Scope scope, Value call) {
  const Symbol term = terms_.to_symbol(call);
  std::optional<std::vector<Symbol>> results;
  const auto ask = [&](Scope asked) {
    if (!results && scopes_[asked]) results = scopes_[asked](term.name(), term.arguments());
  };
  try {
    ask(scope);
    for (Scope other = 0; other < scope; ++other) ask(other == 0 ? 0 : scope - other);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return {.call = call, .failure = error.what()};
  }
  Outcome outcome{.call = call, .is_defined = results.has_value()};
  if (!results) return outcome;
  for (const Symbol& result : *results) outcome.results.push_back(terms_.from_symbol(result));
  return outcome;
}

void Calls::forget_failures() {
  std::erase_if(outcomes_, [](const auto& entry) { return entry.second.failure.has_value(); });
}

void Calls::for_each_value(const Terms::Renumber& visit) {
  for (auto& [key, outcome] : std::exchange(outcomes_, {})) {
    visit(outcome.call);
    for (Value& result : outcome.results) visit(result);
    const uint64_t bits = outcome.call.bits();
    outcomes_.emplace(std::pair(key.first, bits), std::move(outcome));
  }
}

}  // namespace arete::parse
