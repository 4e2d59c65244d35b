#include "search/grounding/grounder.h"

#include "search/grounding/closed_aggregate.h"

namespace arete::search {

bool Grounder::close(FixedPart& fixed, Closure& closure, ComponentId number, uint64_t budget) {
  const Component& component = fixed.strata().components[number];
  const bool closed = Grounder(fixed, closure, number, budget).attempt(component);
  for (const PredicateId predicate : component.predicates) {
    closure.kinds[predicate] = closed ? Kind::Closed : Kind::Open;
    if (!closed) closure.atoms[predicate] = rete::Memory(closure.atoms[predicate].arity(), predicate);
  }
  return closed;
}

bool Grounder::ground_constraint(FixedPart& fixed, Closure& closure, RuleId constraint, uint64_t budget) {
  return Grounder(fixed, closure, std::nullopt, budget).attempt({.rules = {constraint}});
}

Grounder::Grounder(FixedPart& fixed, Closure& closure, std::optional<ComponentId> component, uint64_t budget)
    : fixed_(fixed), closure_(closure), component_(component), budget_(budget), network_(fixed.runtime()) {}

bool Grounder::attempt(const Component& component) {
  ARETE_CHECK(runtime().work_limit == UINT64_MAX, "attempts to ground do not nest");
  const GroundProgram::Mark mark = program().mark();
  try {
    const rete::WorkLimit limit(
        runtime(), budget_ == kNoBudget ? kNoBudget : budget_ * runtime().tuning.work_per_instance);
    ground(component);
    closure_.instances += spent_;
    for (const auto& [meter, count] : stored_) meter->nogoods += count;
    return true;
  } catch (const rete::WorkLimitReached&) {
  } catch (const InputError&) {
    // Search may never reach the instance that overflows.
    if (budget_ == kNoBudget) throw;
  }
  program().truncate(mark);
  return false;
}

void Grounder::ground(const Component& component) {
  const parse::Program& source = fixed_.program();
  for (const PredicateId predicate : component.predicates)
    insert_facts(source.predicates[predicate], memory(predicate));
  for (const RuleId id : component.rules) add_rule(source.rules[id]);
  std::vector<ClosedAggregate> aggregates;
  aggregates.reserve(component.aggregates.size());
  for (const uint32_t id : component.aggregates) aggregates.emplace_back(source.aggregates[id], id, *this);

  // An aggregate looks at a group only when the rules are quiet, and so have listed its elements.
  for (bool changed = true; changed;) {
    network_.run();
    changed = false;
    for (ClosedAggregate& aggregate : aggregates) changed |= aggregate.derive_possible();
  }
  for (ClosedAggregate& aggregate : aggregates) aggregate.add_rules();
}

rete::Memory& Grounder::memory(PredicateId predicate) {
  return fixed_.is_fixed(predicate) ? fixed_.memory(predicate) : closure_.atoms[predicate];
}

void Grounder::spend(uint64_t instances) {
  spent_ += instances;
  if (spent_ > budget_) throw rete::WorkLimitReached();
  runtime().interrupt.check();
}

void Grounder::count_stored() {
  rete::Meter* meter = runtime().profiler != nullptr ? runtime().profiler->current() : nullptr;
  if (meter == nullptr) return;
  if (stored_.empty() || stored_.back().first != meter) stored_.emplace_back(meter, 0);
  ++stored_.back().second;
}

void Grounder::add_rule(const parse::Rule& rule) {
  RuleQuery instances(fixed_, rule, [&](size_t, PredicateId predicate) {
    return RuleQuery::Source{&memory(predicate), is_own(predicate)};
  });
  const bool is_context = !rule.heads.empty() && fixed_.program().predicates[rule.heads[0].predicate].context;
  instances.query.all_tags = !is_context;
  auto sink = [this, is_context, layout = std::move(instances.layout)](const rete::Matches& matches) {
    runtime().count_instances(matches.count);
    spend(matches.count);
    const auto prefetch = [&](const Value* match) {
      if (!layout.heads.empty()) closure_.atoms[layout.heads[0].predicate].prefetch(match);
    };
    return matches.each(prefetch, [&](const Value* match) {
      if (is_context) {
        derive(layout.heads[0].predicate, match, true);
      } else {
        add_instance(layout, match, matches.width);
      }
      return true;
    });
  };
  network_.add(std::move(instances.query), fixed_.with_values(rule, std::move(sink)));
}

void Grounder::add_instance(const InstanceLayout& layout, const Value* match, size_t width) {
  body_.clear();
  for (const InstanceLayout::Part& part : layout.looked_up) {
    if (!add_looked_up(part, match + part.offset)) return;
  }
  for (size_t i = layout.first_tag; i < width; ++i) {
    if (rete::tag_of(match[i]) != kFactAtom) body_.emplace_back(rete::tag_of(match[i]));
  }
  heads_.clear();
  for (const InstanceLayout::Part& head : layout.heads) {
    heads_.push_back(
        derive(head.predicate, match + head.offset, layout.kind == parse::RuleKind::Normal && body_.empty()));
    if (heads_.back() == kFactAtom) return;
  }
  program().add_rule(layout.kind, heads_, body_);
  count_stored();
}

// False when the literal is known to be false.
bool Grounder::add_looked_up(const InstanceLayout::Part& part, const Value* arguments) {
  rete::Memory& possible = closure_.atoms[part.predicate];
  const rete::Row row = possible.find(arguments);
  GroundAtom atom = kUnderivableAtom;
  if (row != rete::kNoRow) {
    atom = possible.tag(row);
  } else if (is_own(part.predicate)) {
    rete::Memory& mentioned = mentioned_.try_emplace(part.predicate, possible.arity()).first->second;
    const auto [own_row, is_new] = mentioned.insert(arguments);
    if (is_new) mentioned.set_tag(own_row, program().add_atom());
    atom = mentioned.tag(own_row);
  }
  if (atom == kFactAtom || atom == kUnderivableAtom)
    return (atom == kFactAtom) != (part.sign == parse::Sign::Not);
  body_.emplace_back(atom, part.sign);
  return true;
}

GroundAtom Grounder::derive(PredicateId predicate, const Value* arguments, bool is_fact) {
  rete::Memory& possible = closure_.atoms[predicate];
  const auto [row, is_new] = possible.insert(arguments);
  GroundAtom atom = possible.tag(row);
  if (is_new) {
    network_.grew(network_.feed(possible));
    const auto mentioned = mentioned_.find(predicate);
    const rete::Row earlier =
        mentioned == mentioned_.end() ? rete::kNoRow : mentioned->second.find(arguments);
    if (earlier != rete::kNoRow) {
      atom = mentioned->second.tag(earlier);
    } else if (!is_fact) {
      atom = program().add_atom();
    }
  }
  if (is_fact && atom != kFactAtom) {
    program().add_rule(parse::RuleKind::Normal, {&atom, 1}, {});  // for the instances that already name it
    atom = kFactAtom;
  }
  possible.set_tag(row, atom);
  return atom;
}

}  // namespace arete::search
