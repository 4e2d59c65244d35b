#include "api/rewrites.h"

#include <algorithm>
#include <set>

namespace arete::api {
namespace {

constexpr uint64_t kCostlyMatches = 100'000;

bool reads_one_predicate_twice(const search::FixedPart& fixed, const parse::Rule& rule) {
  std::set<parse::PredicateId> read;
  return std::ranges::any_of(rule.body.literals, [&](const parse::Literal& literal) {
    const parse::PredicateId id = literal.atom.predicate;
    return literal.sign == parse::Sign::Positive && !fixed.is_fixed(id) && !read.insert(id).second;
  });
}

}  // namespace

std::vector<parse::Rewrite> rewrites_of(const search::FixedPart& fixed, const search::Engine* engine) {
  std::vector<parse::Rewrite> all = fixed.program().rewrites;
  if (engine != nullptr)
    all.insert(all.end(), engine->closure().rewrites.begin(), engine->closure().rewrites.end());
  const auto key = [](const parse::Rewrite& rewrite) {
    return std::pair(rewrite.location.start(), rewrite.pass);
  };
  std::ranges::sort(all, {}, key);
  const auto is_same = [&](const auto& left, const auto& right) { return key(left) == key(right); };
  all.erase(std::unique(all.begin(), all.end(), is_same), all.end());
  return all;
}

std::string advice_for(const search::FixedPart& fixed, const search::Closure& closure,
                       const parse::Rule& rule, const Profile::Rule& measured) {
  const bool needs_values = std::ranges::count(closure.inexact_uses, rule.location) > 0;
  if (needs_values && (measured.kind == Profile::Kind::Open || measured.matches >= kCostlyMatches))
    return "it needs exact values; only comparing, adding or minimising them would keep them integers";
  if (measured.matches < kCostlyMatches || !measured.passes.empty()) return "";
  if (rule.heads.empty() && reads_one_predicate_twice(fixed, rule) && !rule.body.comparisons.empty())
    return "it lists pairs; a bound such as `:- key(K), 2 { ... }` lists each atom once";
  if (rule.heads.empty()) return "";
  const parse::PredicateId head = rule.heads[0].predicate;
  const auto recurs = [&](const parse::Literal& literal) {
    return literal.atom.predicate == head && literal.sign == parse::Sign::Positive;
  };
  if (rule.heads[0].arguments.size() < 2 || std::ranges::none_of(rule.body.literals, recurs)) return "";
  if (!fixed.is_fixed(head))
    return "if it is a transitive closure, reachability from one start is far smaller";
  return fixed.program().predicates[head].shown ? "it is shown, and so computed in full; #show can hide it"
                                                : "";
}

}  // namespace arete::api
