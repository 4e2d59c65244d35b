// A directive for a choice on demand has too many matches to store. At each decision its slices are joined,
// best first, until none can beat the best match so far. Only the atom that wins is created.
#include <algorithm>

#include "heuristics/directives/directives.h"

namespace arete::heuristics {
namespace {

// The truths whose arrival, without backtracking, can make a test pass that had failed.
Truths reviving(Truths accepted) {
  if ((accepted & search::kUnassigned) == 0) return accepted;
  return (accepted & parse::kMustBeTrue) == 0 ? accepted & parse::kFounded : 0;
}

}  // namespace

void Directives::add_scan(uint32_t directive, Slices slices, const parse::Body& body, rete::Query query) {
  std::vector<LiveAtoms::Test> tests = live_.add_tests(body, query);
  const search::FixedPart& fixed = engine_.fixed();
  for (const parse::RuleId id : fixed.strata().rules_of[directives_[directive].source->head.predicate]) {
    const parse::Rule& rule = fixed.program().rules[id];
    for (const parse::Literal& literal : rule.body.literals) {
      if (rule.kind != parse::RuleKind::Choice || fixed.is_fixed(literal.atom.predicate)) continue;
      engine_.watch(literal.atom.predicate);
      tests.push_back({literal.atom.predicate, parse::kFounded});
    }
  }
  for (LiveAtoms::Test& test : tests) test.accepted = reviving(test.accepted);
  query.inputs = slices.variables();
  scans_.push_back(
      {directive, std::move(slices), rete::Join(fixed.runtime(), std::move(query)), std::move(tests)});
}

void Directives::revive_scans(search::AtomId atom) {
  for (Scan& scan : scans_) {
    for (const auto [predicate, truths] : scan.revivals) {
      if (predicate == engine_.atoms().predicate(atom) && (engine_.truth(atom) & truths) != 0)
        scan.slices.revive();
    }
  }
}

std::optional<Advice> Directives::best_with_scans(const std::optional<Advice>& stored) {
  const uint32_t level = engine_.solver().level();
  std::optional<Proposal> best;
  if (stored) {
    const std::span<const Value> arguments = engine_.atoms().arguments(stored->head);
    best = {*stored, {arguments.begin(), arguments.end()}};
  }
  for (Scan& scan : scans_) scan.next = scan.slices.first(level);
  for (;;) {
    Scan* chosen = nullptr;
    for (Scan& scan : scans_) {
      if (scan.next == scan.slices.size() || (best && !may_beat(scan, *best))) continue;
      if (chosen == nullptr || scan.slices.priority(scan.next) > chosen->slices.priority(chosen->next))
        chosen = &scan;
    }
    if (chosen == nullptr) break;
    if (!scan_slice(*chosen, best)) chosen->slices.note_empty(chosen->next, level);
    ++chosen->next;
  }
  if (!best) return std::nullopt;
  best->advice.head = engine_.atoms().intern(head_of(best->advice.directive), best->arguments.data());
  return best->advice;
}

bool Directives::may_beat(const Scan& scan, const Proposal& best) const {
  const auto order = scan.slices.priority(scan.next) <=> std::pair(best.advice.level, best.advice.weight);
  const std::optional<Value> first = scan.slices.first_argument(scan.next);
  if (std::is_neq(order) || !first || head_of(scan.directive) != head_of(best.advice.directive))
    return std::is_gteq(order);
  return engine_.fixed().runtime().terms.compare(*first, best.arguments[0]) >= 0;
}

bool Directives::beats(const Advice& advice, std::span<const Value> arguments, const Proposal& best) const {
  const auto order =
      std::pair(advice.level, advice.weight) <=> std::pair(best.advice.level, best.advice.weight);
  if (std::is_neq(order)) return std::is_gt(order);
  const std::vector<parse::Predicate>& predicates = engine_.fixed().program().predicates;
  const int heads = engine_.fixed().runtime().terms.compare(
      predicates[head_of(advice.directive)].name, arguments, predicates[head_of(best.advice.directive)].name,
      best.arguments);
  if (heads != 0) return heads > 0;
  return !best.advice.truth || advice.directive < best.advice.directive;
}

// False when no change of an aggregate can give the slice a candidate. Heads are tested last, as that costs
// a join.
bool Directives::scan_slice(Scan& scan, std::optional<Proposal>& best) {
  const Directive& directive = directives_[scan.directive];
  const size_t first_argument = kKeyOffset + directive.buckets.arity();
  const size_t width = first_argument + directive.source->head.arguments.size();
  scanned_.clear();
  scan.matches.run(
      [&](const rete::Matches& matches) {
        scanned_.insert(scanned_.end(), matches[0], matches[matches.count]);
        return true;
      },
      scan.slices.values(scan.next));
  if (scanned_.empty()) return false;
  for (size_t at = 0; at < scanned_.size() && !directive.nodes.empty(); at += width)
    bucket_of(scan.directive, &scanned_[at + kKeyOffset]);
  catch_up();

  const Terms& terms = engine_.fixed().runtime().terms;
  std::vector<std::pair<Advice, std::span<const Value>>> matches;
  bool has_guarded = false;
  for (size_t at = 0; at < scanned_.size(); at += width) {
    const std::span<const Value> match(&scanned_[at], width);
    if (!match[0].is_number() || !match[1].is_number()) continue;
    const std::optional<Advice> advice = advice_of(bucket_of(scan.directive, &match[kKeyOffset]),
                                                   terms.number_of(match[0]), terms.number_of(match[1]));
    has_guarded = has_guarded || !advice;
    if (advice) matches.emplace_back(*advice, match.subspan(first_argument));
  }
  const auto is_worse = [&](const auto& left, const auto& right) {
    const auto order =
        std::pair(left.first.level, left.first.weight) <=> std::pair(right.first.level, right.first.weight);
    return std::is_neq(order) ? std::is_lt(order)
                              : terms.compare(kTupleName, left.second, kTupleName, right.second) < 0;
  };
  for (std::ranges::make_heap(matches, is_worse); !matches.empty(); matches.pop_back()) {
    std::ranges::pop_heap(matches, is_worse);
    const auto& [advice, arguments] = matches.back();
    if (best && !beats(advice, arguments, *best)) return true;
    const PredicateId head = head_of(scan.directive);
    const search::AtomId atom = engine_.atoms().find(head, arguments.data());
    if ((atom != search::kNoAtom && engine_.truth(atom) != search::kUnassigned) ||
        !engine_.on_demand().allows(head, arguments))
      continue;
    best = {advice, {arguments.begin(), arguments.end()}};
    return true;
  }
  return has_guarded;
}

}  // namespace arete::heuristics
