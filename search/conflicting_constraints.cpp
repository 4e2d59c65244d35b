// Dropping a constraint only adds answer sets, so the shortest prefix that is still unsatisfiable ends in a
// constraint that is needed. Bisection finds it; it is kept, and the search goes on with what precedes it.
// That takes a logarithmic number of solves for each constraint in the result.
#include "search/conflicting_constraints.h"

#include <algorithm>
#include <map>

namespace arete::search {

std::optional<std::vector<parse::Location>> conflicting_constraints(FixedPart& fixed, Request request) {
  std::map<parse::Location::Start, std::vector<RuleId>> by_place;
  for (const RuleId id : fixed.strata().constraints)
    by_place[fixed.program().rules[id].location.start()].push_back(id);
  std::vector<std::vector<RuleId>> statements;
  statements.reserve(by_place.size());
  for (auto& [place, rules] : by_place) statements.push_back(std::move(rules));

  request.models = 1;
  request.optimise = Request::Optimise::No;
  request.report = Request::Report::Models;
  std::vector<RuleId> kept;
  const auto is_satisfiable = [&](size_t prefix) {
    std::vector<RuleId>& active = request.strategy.only_constraints.emplace(kept);
    for (size_t i = 0; i < prefix; ++i)
      active.insert(active.end(), statements[i].begin(), statements[i].end());
    return AnswerSets(fixed, request).next();
  };
  if (is_satisfiable(statements.size())) return std::nullopt;

  std::vector<parse::Location> needed;
  for (size_t failing = statements.size(); failing > 0 && is_satisfiable(0); --failing) {
    for (size_t passing = 0; passing + 1 < failing;) {
      const size_t middle = (passing + failing) / 2;
      (is_satisfiable(middle) ? passing : failing) = middle;
    }
    const std::vector<RuleId>& rules = statements[failing - 1];
    kept.insert(kept.end(), rules.begin(), rules.end());
    needed.push_back(fixed.program().rules[rules[0]].location);
  }
  std::reverse(needed.begin(), needed.end());
  return needed;
}

}  // namespace arete::search
