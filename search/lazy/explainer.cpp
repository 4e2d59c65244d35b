#include "search/lazy/explainer.h"

#include <algorithm>
#include <stdexcept>

namespace arete::search {
namespace {

using Mode = rete::Pattern::Mode;

constexpr size_t kMaskBits = 64;

bool is_ground(std::span<const Value> goal) {
  return std::none_of(goal.begin(), goal.end(), [](Value value) { return value.is_undefined(); });
}

}  // namespace

void Explainer::add_goal(PredicateId predicate) {
  add_goal(predicate, std::vector<Value>(state_.atoms.known(predicate).arity(), Value::undefined()));
}

void Explainer::add_goal(PredicateId predicate, std::span<const Value> arguments) {
  if (state_.atoms.kind(predicate) == Kind::Fixed) return;
  const bool is_recursive = state_.fixed.strata().component(predicate).recursive;
  if (is_recursive && state_.atoms.is_open(predicate) && !ranges_.may_hold(predicate, arguments)) return;
  rete::Memory& goals = goals_.try_emplace(predicate, arguments.size()).first->second;
  // Arithmetic in a cycle can lead to goals without end, so at some point one stands for the whole predicate.
  std::vector<Value> whole;
  if (is_recursive && goals.size() > state_.fixed.runtime().tuning.spare_goals +
                                         2 * size_t{state_.atoms.known(predicate).size()}) {
    whole.assign(arguments.size(), Value::undefined());
    arguments = whole;
  }
  const auto [row, is_new] = goals.insert(arguments.data());
  if (is_new) open_goals_.emplace_back(predicate, row);
}

void Explainer::add_group(const parse::Aggregate& aggregate, std::span<const Value> context,
                          bool may_lose_elements) {
  for (const PredicateId element : aggregate.elements) {
    std::vector<Value> goal(context.begin(), context.begin() + aggregate.group_size);
    if (may_lose_elements && state_.atoms.kind(element) != Kind::Fixed) {
      rete::Memory& founded = state_.foundation.founded_atoms(element);
      founded.for_each_with_prefix(goal, state_.fixed.runtime().terms,
                                   [&](rete::Row row) { collect(state_.atoms.literal(founded.tag(row))); });
    }
    goal.resize(state_.atoms.known(element).arity(), Value::undefined());
    add_goal(element, goal);
  }
}

void Explainer::finish(std::vector<Lit>& clause) {
  std::vector<Value> goal;
  while (!open_goals_.empty()) {
    const auto [predicate, row] = open_goals_.back();
    open_goals_.pop_back();
    const std::span<const Value> stored = goals_.at(predicate).values(row);
    goal.assign(stored.begin(), stored.end());
    state_.fixed.runtime().add_work(1);
    pursue(predicate, goal);
  }
  std::sort(blocking_.begin(), blocking_.end());
  blocking_.erase(std::unique(blocking_.begin(), blocking_.end()), blocking_.end());
  for (const Lit lit : blocking_) clause.push_back(~lit);
  blocking_.clear();
  goals_.clear();
  withdrawn_.clear();
}

template <class Visit>
void Explainer::for_each_fitting(rete::Memory& memory, std::span<const Value> goal, const Visit& visit) {
  const auto first_open = std::find(goal.begin(), goal.end(), Value::undefined());
  memory.for_each_with_prefix({goal.begin(), first_open}, state_.fixed.runtime().terms, [&](rete::Row row) {
    const auto fits = [](Value wanted, Value value) { return wanted.is_undefined() || wanted == value; };
    if (std::equal(goal.begin(), goal.end(), memory.row(row), fits)) visit(row);
  });
}

void Explainer::pursue(PredicateId predicate, const std::vector<Value>& goal) {
  if (!state_.atoms.is_open(predicate)) {
    rete::Memory& known = state_.atoms.known(predicate);
    for_each_fitting(known, goal, [&](rete::Row row) {
      answer({Role::Positive, predicate}, known.row(row));
    });
    return;
  }
  if (state_.numbers.has(predicate)) return state_.numbers.explain(predicate, goal, blocking_);
  if (const auto id = state_.fixed.strata().aggregate_of[predicate])
    return pursue_aggregate(*id, predicate, goal);

  Mask mask = 0;
  std::vector<Value> inputs;
  for (size_t column = 0; column < std::min(goal.size(), kMaskBits); ++column) {
    if (goal[column].is_undefined()) continue;
    mask |= Mask{1} << column;
    inputs.push_back(goal[column]);
  }
  for (const RuleId id : state_.fixed.strata().rules_of[predicate]) {
    const std::vector<parse::Atom>& heads = state_.fixed.program().rules[id].heads;
    for (size_t head = 0; head < heads.size(); ++head) {
      if (heads[head].predicate != predicate) continue;
      if (state_.on_demand.covers(state_.fixed.program().rules[id])) {
        join_for(id, head, mask)
            .run([&](const rete::Matches& matches) { return create(predicate, matches); }, inputs);
      } else if (!join_for(id, head, mask).run([](const rete::Matches&) { return false; }, inputs)) {
        throw std::logic_error("an instance is neither blocked nor applied");
      }
    }
  }
}

// These atoms are false only because nothing has named them. The clause has them unassigned.
bool Explainer::create(PredicateId predicate, const rete::Matches& heads) {
  for (size_t i = 0; i < heads.count; ++i)
    collect(~state_.atoms.literal(state_.atoms.intern(predicate, heads[i])));
  return true;
}

void Explainer::pursue_aggregate(uint32_t id, PredicateId predicate, const std::vector<Value>& goal) {
  const parse::Aggregate& aggregate = state_.fixed.program().aggregates[id];
  const AtomTable& atoms = state_.atoms;
  const std::span<const Value> context_goal(goal.data(), atoms.known(aggregate.context).arity());
  add_goal(aggregate.context, context_goal);
  if (aggregate.fixed) return;
  rete::Memory& contexts = state_.holding(aggregate.context);
  for_each_fitting(contexts, context_goal, [&](rete::Row row) {
    if (!aggregate.value && is_founded(atoms.find(predicate, contexts.row(row)))) return;
    add_group(aggregate, contexts.values(row), !monotone_[id]);
  });
}

rete::Join& Explainer::join_for(RuleId id, size_t head, Mask mask) {
  const auto known = joins_.find({id, head, mask});
  if (known != joins_.end()) return known->second;

  const parse::Rule& rule = state_.fixed.program().rules[id];
  rete::Query query = state_.fixed.query(rule);
  query.hypothetical = true;
  if (state_.on_demand.covers(rule)) query.output(rule.heads[head].arguments);
  std::vector<Question> questions(query.patterns.size());
  const auto add = [&](const parse::Atom& atom, Role role, Mode mode, rete::Memory* memory = nullptr) {
    query.patterns.push_back({.memory = memory, .arguments = atom.arguments, .mode = mode});
    questions.push_back({role, atom.predicate});
  };
  for (size_t column = 0; column < std::min(rule.heads[head].arguments.size(), kMaskBits); ++column) {
    if ((mask >> column & 1) != 0) query.equate_input(rule.heads[head].arguments[column]);
  }
  add(rule.heads[head], rule.kind == parse::RuleKind::Normal ? Role::Head : Role::ChosenHead, Mode::Ask);
  for (size_t other = 0; other < rule.heads.size(); ++other) {
    if (other != head) add(rule.heads[other], Role::OtherHead, Mode::Ask);
  }
  // A false atom, or else one of a lower component, is the shortest way to account for an instance.
  std::vector<parse::Literal> literals = rule.body.literals;
  const std::vector<ComponentId>& component_of = state_.fixed.strata().component_of;
  std::stable_sort(literals.begin(), literals.end(),
                   [&](const parse::Literal& left, const parse::Literal& right) {
                     return component_of[left.atom.predicate] < component_of[right.atom.predicate];
                   });
  for (const auto& [atom, sign, truths] : literals) {
    if (state_.fixed.is_fixed(atom.predicate)) continue;
    if (sign != parse::Sign::Positive) {
      add(atom, sign == parse::Sign::Not ? Role::Not : Role::NotNot, Mode::Ask);
    } else if (!state_.atoms.is_open(atom.predicate)) {
      add(atom, Role::Unasked, Mode::Match, &state_.atoms.known(atom.predicate));
      add(atom, Role::Positive, Mode::Ask);
    } else {
      add(atom, Role::Positive, Mode::Announced, &state_.foundation.founded_atoms(atom.predicate));
      const bool may_be_withdrawn = state_.fixed.strata().component(atom.predicate).disjunctive;
      add(atom, may_be_withdrawn ? Role::Positive : Role::NotNot, Mode::Ask);
    }
  }
  query.ask = [this, questions](size_t pattern, const Value* arguments) {
    return answer(questions[pattern], arguments);
  };
  return joins_.try_emplace({id, head, mask}, state_.fixed.runtime(), std::move(query)).first->second;
}

// False when the partial instance is accounted for.
bool Explainer::answer(Question question, const Value* arguments) {
  const AtomTable& atoms = state_.atoms;
  const std::span<const Value> goal(arguments, atoms.known(question.predicate).arity());
  if (!is_ground(goal)) {
    add_goal(question.predicate, goal);
    return true;
  }
  const AtomId atom = atoms.find(question.predicate, arguments);
  const auto blocks = [&](bool truth) {
    if (!(truth ? atoms.is_true(atom) : atoms.is_false(atom))) return false;
    collect(truth ? atoms.literal(atom) : ~atoms.literal(atom));
    return true;
  };
  switch (question.role) {
    case Role::Head:
      return !is_founded(atom);
    case Role::ChosenHead:
      return !is_founded(atom) && !blocks(false);
    case Role::OtherHead:
      return !(is_founded(atom) && blocks(true));
    case Role::Not:
      return !blocks(true);
    case Role::NotNot:
      return !blocks(false);
    default:
      if (blocks(false)) return false;
      if (!atoms.is_open(question.predicate) || is_founded(atom)) return true;
      add_goal(question.predicate, goal);
      return false;
  }
}

}  // namespace arete::search
