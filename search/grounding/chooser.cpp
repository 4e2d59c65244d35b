#include "search/grounding/chooser.h"

#include <algorithm>

#include "parse/program/shape.h"
#include "search/grounding/pairings.h"

namespace arete::search {

Chooser::Chooser(FixedPart& fixed, const Strategy& strategy, uint64_t budget, IntegerPlan& plan,
                 const Samples* samples)
    : fixed_(fixed),
      mode_(strategy.mode),
      changing_(strategy.changing),
      plan_(plan),
      flow_(plan.flow()),
      samples_(samples),
      left_(budget),
      cap_(budget),
      least_cap_(budget / 16) {
  closure_.program.add_atom();  // kUnderivableAtom
  const std::vector<parse::Predicate>& predicates = fixed.program().predicates;
  closure_.atoms.reserve(predicates.size());
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    closure_.kinds.push_back(fixed.is_fixed(id) ? Kind::Fixed : Kind::Open);
    closure_.atoms.emplace_back(predicates[id].arity, id);
  }
}

void Chooser::inherit(EarlierAtoms earlier) {
  closure_.program.skip_atoms(earlier.count);
  for (auto& [predicate, atoms] : earlier.atoms) closure_.atoms[predicate] = std::move(atoms);
}

Closure Chooser::close(const std::vector<bool>& forced) {
  const std::vector<bool>& constraining = plan_.constraining();
  for (ComponentId number = 0; number < forced.size(); ++number) {
    if (!forced[number] || component(number).fixed) continue;
    Grounder::attempt(job(number, false), &Grounder::ground_component);
    mark_closed(number);
  }
  for (ComponentId number = 0; number < forced.size(); ++number) {
    if (constraining[number] && !component(number).fixed) offer(number);
  }
  for (const RuleId id : plan_.constraints()) {
    if (!offer_constraint(id)) closure_.lazy_constraints.push_back(id);
  }
  closure_.is_self_contained = closure_.lazy_constraints.empty();
  for (ComponentId number = 0; number < forced.size(); ++number) {
    const PredicateId first = component(number).predicates[0];
    if (!constraining[number]) {
      offer_leaf(number);
    } else if (is_open(first) && (!has_rows(first) || flow_->needs_exact(number))) {
      closure_.is_self_contained = false;
    }
  }
  if (flow_ != nullptr) closure_.inexact_uses = flow_->inexact_uses();
  return std::move(closure_);
}

std::vector<PredicateId> Chooser::inputs_of(ComponentId number) const {
  std::vector<PredicateId> inputs;
  for (const ComponentId dependency : component(number).dependencies)
    inputs.push_back(component(dependency).predicates[0]);
  return inputs;
}

bool Chooser::are_closed(std::span<const PredicateId> predicates) const {
  return std::ranges::none_of(predicates, [&](PredicateId id) { return is_open(id); });
}

bool Chooser::can_use_integers(std::span<const PredicateId> predicates) const {
  return std::ranges::none_of(predicates, [&](PredicateId id) { return is_open(id) && !has_rows(id); });
}

void Chooser::offer(ComponentId number) {
  if (flow_ == nullptr || !flow_->uses_integers(number)) return offer_exact(number);
  if (const NumberDomains* numbers = plan_.numbers_of(number)) {
    if (flow_->needs_exact(number)) offer_exact(number);
    Grounder::attempt(job(number, true), [&](Grounder& grounder) { ground_numbers(grounder, *numbers); });
    return;
  }
  if (!can_use_integers(inputs_of(number))) return;
  const bool has_integers = flow_->has_integers(number);
  const Attempt result = attempt(job(number, true), &Grounder::ground_component);
  if (result == Attempt::Done && !has_integers) return mark_closed(number);
  // Rows with integers may also fail because they multiply, where values would repeat.
  if (result == Attempt::Unsuited ||
      (result == Attempt::TooLarge && (has_integers || mode_ == Strategy::Mode::Eager)))
    plan_.exclude_component(number);
  if (result == Attempt::Done && flow_->needs_exact(number)) offer_exact(number);
}

void Chooser::offer_exact(ComponentId number, uint64_t most) {
  if (!is_open(component(number).predicates[0]) || !are_closed(inputs_of(number))) return;
  if (attempt(job(number, false, most), &Grounder::ground_component) == Attempt::Done) mark_closed(number);
}

// A leaf is closed only to spare search the network, which is worth less than the search's own size.
void Chooser::offer_leaf(ComponentId number) {
  const bool was_over_budget = closure_.over_budget;
  offer_exact(number, mode_ == Strategy::Mode::Auto
                          ? fixed_.runtime().tuning.leaf_budget + closure_.instances / 2
                          : kNoBudget);
  closure_.over_budget = was_over_budget;
}

bool Chooser::offer_constraint(RuleId id) {
  const parse::Rule& constraint = fixed_.program().rules[id];
  std::vector<PredicateId> inputs;
  for (const parse::Literal& literal : constraint.body.literals) inputs.push_back(literal.atom.predicate);
  const auto ground_as_written = [&](Grounder& grounder) { grounder.ground_constraint(id); };
  const bool is_exact = are_closed(inputs);
  const bool is_paired = is_exact && constraint.shape && !constraint.shape->pairings.empty();
  if (std::ranges::any_of(inputs, [&](PredicateId input) { return has_rows(input); }) &&
      can_use_integers(inputs)) {
    const std::optional<IntegerRule> parts = flow_->take_apart(constraint);
    if (parts && (parts->orders || !is_paired)) {
      const Attempt result = attempt(job(std::nullopt, true), ground_as_written);
      if (result == Attempt::Done) return true;
      if (!is_exact && (result == Attempt::Unsuited || mode_ == Strategy::Mode::Eager))
        plan_.exclude_constraint(id);
    }
  }
  if (is_paired) {
    const Attempt result =
        attempt(job(std::nullopt, false), [&](Grounder& grounder) { ground_pairings(grounder, constraint); });
    if (result == Attempt::Done) return true;
  }
  if (is_exact && std::ranges::find_first_of(inputs, changing_) != inputs.end()) return keep_constraint(id);
  return is_exact && attempt(job(std::nullopt, false), ground_as_written) == Attempt::Done;
}

// The instances are only counted here.
bool Chooser::keep_constraint(RuleId id) {
  const Attempt result = attempt(job(std::nullopt, false), [&](Grounder& grounder) {
    grounder.match(fixed_.program().rules[id],
                   [&](const Value*, std::vector<GroundLiteral>&) { grounder.spend(1); });
    grounder.run();
  });
  if (result == Attempt::Done) closure_.kept_constraints.push_back(id);
  return result == Attempt::Done;
}

void Chooser::mark_closed(ComponentId number) {
  for (const PredicateId predicate : component(number).predicates) closure_.kinds[predicate] = Kind::Closed;
}

Grounder::Job Chooser::job(std::optional<ComponentId> number, bool with_integers, uint64_t most) {
  return {fixed_, closure_, most, with_integers ? flow_ : nullptr, samples_, number};
}

Attempt Chooser::attempt(Grounder::Job job, const Work& work) {
  if (mode_ == Strategy::Mode::Lazy) return Attempt::TooLarge;
  if (mode_ == Strategy::Mode::Eager) {
    // Rows with integers need not end where values do.
    if (job.flow != nullptr) job.budget = fixed_.runtime().tuning.second_budget;
    return Grounder::attempt(job, work);
  }
  const uint64_t before = closure_.instances;
  job.budget = std::min({left_, cap_, job.budget});
  const Attempt result = Grounder::attempt(job, work);
  left_ -= closure_.instances - before;
  if (result == Attempt::TooLarge) {
    // Halving keeps the sum of many failures near the cost of one.
    cap_ = std::max(cap_ / 2, least_cap_);
    closure_.over_budget = true;
  }
  return result;
}

}  // namespace arete::search
