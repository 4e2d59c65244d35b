#include "search/lazy/early_instances.h"

#include <algorithm>
#include <utility>

namespace arete::search {
namespace {

bool binds_all(FixedPart& fixed, const parse::Rule& rule, const std::vector<bool>& left_out) {
  rete::Memory any(0);
  return RuleQuery(fixed, rule,
                   [&](size_t literal, PredicateId) {
                     return RuleQuery::Source{left_out[literal] ? nullptr : &any};
                   })
      .query.is_safe();
}

}  // namespace

struct EarlyInstances::LeftOut {
  std::vector<size_t> candidates;
  std::vector<bool> literals;
  uint32_t spare = 0;
  size_t tried = 0;
};

void EarlyInstances::add(const parse::Rule& rule, uint32_t k) {
  LeftOut search{.literals = std::vector<bool>(rule.body.literals.size()), .spare = k};
  for (size_t i = 0; i < rule.body.literals.size(); ++i) {
    const parse::Literal& literal = rule.body.literals[i];
    if (literal.sign == parse::Sign::Positive && !state_.fixed.is_fixed(literal.atom.predicate))
      search.candidates.push_back(i);
  }
  find_left_out_sets(rule, search, 0);
}

// A long body has too many subsets to try. The strict network still finds every instance in time.
void EarlyInstances::find_left_out_sets(const parse::Rule& rule, LeftOut& search, size_t next) {
  bool is_largest = true;
  for (size_t i = 0; i < search.candidates.size() && search.spare > 0 &&
                     search.tried < state_.fixed.runtime().tuning.early_sets;
       ++i) {
    const size_t literal = search.candidates[i];
    if (search.literals[literal]) continue;
    ++search.tried;
    search.literals[literal] = true;
    if (binds_all(state_.fixed, rule, search.literals)) {
      is_largest = false;
      --search.spare;
      if (i >= next) find_left_out_sets(rule, search, i + 1);
      ++search.spare;
    }
    search.literals[literal] = false;
  }
  if (is_largest) add_plan(rule, search.literals);
}

void EarlyInstances::add_plan(const parse::Rule& rule, const std::vector<bool>& left_out) {
  RuleQuery instances(state_.fixed, rule, [&](size_t literal, PredicateId predicate) {
    return left_out[literal] ? RuleQuery::Source{} : RuleQuery::Source{&source(predicate), true};
  });
  instances.query.all_tags = true;
  instances.query.hypothetical = true;
  (accumulate_ ? network_ : state_.network)
      .add(std::move(instances.query),
           [this, layout = std::move(instances.layout)](const rete::Matches& matches) {
             for (size_t i = 0; i < matches.count; ++i) instantiate(layout, matches[i], matches.width);
             return accumulate_ || !state_.solver.in_conflict();
           });
}

rete::Memory& EarlyInstances::source(PredicateId predicate) {
  rete::Memory& founded = state_.foundation.founded_atoms(predicate);
  if (!accumulate_) return founded;
  const auto [entry, is_new] = accumulated_.try_emplace(predicate, founded.arity(), predicate);
  rete::Memory& accumulated = entry->second;
  if (!is_new) return accumulated;

  rete::Query rows{.variable_count = founded.arity(), .outputs = parse::first_variables(founded.arity())};
  rows.patterns.push_back({.memory = &founded, .arguments = rows.outputs, .tagged = true, .changes = true});
  state_.network.add(std::move(rows), [this, &accumulated](const rete::Matches& matches) {
    for (size_t i = 0; i < matches.count; ++i) {
      accumulated.set_tag(accumulated.insert(matches[i]).row, rete::tag_of(matches[i][matches.width - 1]));
    }
    network_.grew(network_.feed(accumulated));
    return true;
  });
  return accumulated;
}

bool EarlyInstances::propagate() {
  if (std::exchange(retry_, false) &&
      std::erase_if(postponed_, [&](const Instance& instance) { return store(instance); }) > 0) {
    return true;
  }
  return network_.step() != rete::Network::Progress::Quiet;
}

void EarlyInstances::instantiate(const InstanceLayout& layout, const Value* match, size_t width) {
  AtomTable& atoms = state_.atoms;
  std::vector<Lit>& body = instance_.body;
  body.clear();
  for (size_t i = layout.first_tag; i < width; ++i) body.push_back(atoms.literal(rete::tag_of(match[i])));
  instance_.positive = body.size();
  for (const InstanceLayout::Part& part : layout.looked_up) {
    body.push_back(with_sign(atoms.literal(atoms.intern(part.predicate, match + part.offset)), part.sign));
    if (body.back() == kFalse) return;
    if (part.sign == parse::Sign::Positive) std::swap(body.back(), body[instance_.positive++]);
  }
  instance_.is_choice = layout.kind == parse::RuleKind::Choice;
  instance_.heads.clear();
  for (const InstanceLayout::Part& head : layout.heads)
    instance_.heads.push_back(atoms.intern(head.predicate, match + head.offset));
  if (!store(instance_) && accumulate_) postponed_.push_back(instance_);
}

// False when a positive atom is false.
bool EarlyInstances::store(const Instance& instance) {
  Solver& solver = state_.solver;
  const std::span<const Lit> positive(instance.body.data(), instance.positive);
  if (std::any_of(positive.begin(), positive.end(), [&](Lit lit) { return solver.is_false(lit); }))
    return false;
  if (observer_) observer_(instance.heads.empty() ? kUnderivableAtom : instance.heads[0], instance.body);
  if (instance.is_choice) return true;  // it forbids nothing

  clause_.clear();
  for (const Lit lit : instance.body) clause_.push_back(~lit);
  for (const AtomId head : instance.heads) clause_.push_back(state_.atoms.literal(head));
  std::sort(clause_.begin(), clause_.end());
  uint64_t hash = 0;
  for (const Lit lit : clause_) hash = hash_step(hash, lit.index());
  // The solver drops nogoods that go unused. Forgetting them here too lets them be stored again.
  if (stored_.size() > state_.fixed.runtime().tuning.early_memory) stored_.clear();
  if (stored_.insert(hash).second) {
    state_.fixed.runtime().count_instances(1);
    state_.fixed.runtime().count(&rete::Meter::nogoods, 1);
    solver.add_clause(clause_, Retention::Removable);
  }
  return true;
}

}  // namespace arete::search
