#include "search/updating/kept_constraints.h"

namespace arete::search {

KeptConstraints::KeptConstraints(FixedPart& fixed, const Closure& closure, const AtomTable& atoms,
                                 Solver& solver)
    : fixed_(fixed), atoms_(atoms), solver_(solver) {
  if (closure.kept_constraints.empty()) return;
  occurrences_.resize(size_t{solver.variable_count()} * 2);
  for (const RuleId id : closure.kept_constraints) {
    const parse::Rule& rule = fixed.program().rules[id];
    Constraint& constraint = constraints_.emplace_back(Constraint{id, rete::Memory(rule.variable_count)});
    rete::Join(fixed.runtime(), with_closed_literals(rule, fixed.query(rule)))
        .run([&](const rete::Matches& matches) { return add(constraint, matches); });
  }
  guard_ = solver.open_scope();
  solver.add_propagator(*this);
}

// A match has the variables, then the arguments of each literal that is not fixed.
rete::Query KeptConstraints::with_closed_literals(const parse::Rule& rule, rete::Query query) const {
  query.outputs = parse::first_variables(rule.variable_count);
  for (const auto& [atom, sign, truths] : rule.body.literals) {
    if (fixed_.is_fixed(atom.predicate)) continue;
    if (sign == parse::Sign::Positive)
      query.patterns.push_back({&atoms_.known(atom.predicate), atom.arguments});
    query.output(atom.arguments);
  }
  return query;
}

bool KeptConstraints::can_follow(const Changes& changes) const {
  const parse::Program& program = fixed_.program();
  bool is_read = program.cost && changes.has_changed(*program.cost);
  const auto read = [&](const parse::Literal& literal) {
    is_read |= changes.has_changed(literal.atom.predicate);
  };
  for (RuleId id = 0; id < program.rules.size(); ++id) {
    const parse::Rule& rule = program.rules[id];
    if (rule.heads.empty() ? std::ranges::count(constraints_, id, &Constraint::rule) == 0
                           : !fixed_.is_fixed(rule.heads[0].predicate))
      std::ranges::for_each(rule.body.literals, read);
  }
  for (const parse::Aggregate& aggregate : program.aggregates) {
    if (aggregate.value && fixed_.is_fixed(*aggregate.value)) continue;
    is_read |= changes.has_changed(aggregate.context);
    for (const PredicateId element : aggregate.elements) is_read |= changes.has_changed(element);
    for (const parse::Rule& element : aggregate.fixed_elements)
      std::ranges::for_each(element.body.literals, read);
  }
  return !is_read;
}

void KeptConstraints::follow(Changes& changes) {
  using enum Changes::Direction;
  if (constraints_.empty()) return;
  solver_.backtrack(0);
  bool has_lost = false;
  for (Constraint& constraint : constraints_) {
    const parse::Rule& rule = fixed_.program().rules[constraint.rule];
    const auto remove_all = [&](const rete::Matches& matches) {
      for (size_t i = 0; i < matches.count; ++i) {
        const rete::Row row = constraint.instances.find(matches[i]);
        if (row == rete::kNoRow) continue;
        remove(constraint.instances.tag(row));
        constraint.instances.erase(row);
        has_lost = true;
      }
      return true;
    };
    changes.for_each_match(rule, with_closed_literals(rule, changes.query(rule, Lost)), Lost, std::nullopt,
                           remove_all);
    changes.for_each_match(rule, with_closed_literals(rule, changes.query(rule, Gained)), Gained,
                           std::nullopt,
                           [&](const rete::Matches& matches) { return add(constraint, matches); });
  }
  if (!has_lost) return;
  solver_.close_scope(guard_);
  guard_ = solver_.open_scope();
}

bool KeptConstraints::add(Constraint& constraint, const rete::Matches& matches) {
  const parse::Rule& rule = fixed_.program().rules[constraint.rule];
  fixed_.runtime().count_instances(matches.count);
  for (size_t i = 0; i < matches.count; ++i) {
    const auto [row, is_new] = constraint.instances.insert(matches[i]);
    if (!is_new) continue;
    if (free_.empty()) {
      free_.push_back(static_cast<uint32_t>(nogoods_.size()));
      nogoods_.emplace_back();
    }
    const uint32_t number = free_.back();
    free_.pop_back();
    constraint.instances.set_tag(row, number);
    Nogood& nogood = nogoods_[number];
    const Value* arguments = matches[i] + rule.variable_count;
    for (const auto& [atom, sign, truths] : rule.body.literals) {
      if (fixed_.is_fixed(atom.predicate)) continue;
      const Lit positive = atoms_.literal(atoms_.find(atom.predicate, arguments));
      const Lit lit = sign == parse::Sign::Not ? ~positive : positive;
      if (lit != kTrue && std::ranges::count(nogood, lit) == 0) nogood.push_back(lit);
      arguments += atom.arguments.size();
    }
    if (nogood.size() < 2) {
      short_.push_back(number);
      continue;
    }
    for (size_t at = 0; at < nogood.size(); ++at)
      occurrences_[nogood[at].index()].push_back(
          {nogood[(at + 1) % nogood.size()], number, nogood.size() == 2});
  }
  return true;
}

void KeptConstraints::remove(uint32_t nogood) {
  if (nogoods_[nogood].size() < 2) std::erase(short_, nogood);
  for (const Lit lit : nogoods_[nogood])
    std::erase_if(occurrences_[lit.index()],
                  [&](Occurrence occurrence) { return occurrence.nogood == nogood; });
  nogoods_[nogood].clear();
  free_.push_back(nogood);
}

void KeptConstraints::propagate() {
  if (!solver_.is_true(guard_)) return;
  if (!active_from_) {
    active_from_ = solver_.level();
    if (!std::ranges::all_of(short_, [&](uint32_t nogood) { return enforce(nogood); })) return;
  }
  while (cursor_ < solver_.trail().size()) {
    const uint32_t index = solver_.trail()[cursor_++].index();
    if (index >= occurrences_.size()) continue;
    solver_.add_work(occurrences_[index].size() / 4);
    for (const Occurrence occurrence : occurrences_[index]) {
      if (solver_.is_false(occurrence.other)) continue;
      if (!(occurrence.is_pair ? solver_.imply(~occurrence.other, *this, occurrence.nogood)
                               : enforce(occurrence.nogood)))
        return;
    }
  }
}

// False after a conflict.
bool KeptConstraints::enforce(uint32_t nogood) {
  Lit open = kNoLit;
  for (const Lit lit : nogoods_[nogood]) {
    if (solver_.is_true(lit)) continue;
    if (solver_.is_false(lit) || open != kNoLit) return true;
    open = lit;
  }
  return solver_.imply(open == kNoLit ? kFalse : ~open, *this, nogood);
}

void KeptConstraints::undo(uint32_t level, size_t trail_size) {
  if (active_from_ > level) active_from_.reset();
  cursor_ = active_from_ ? std::min(cursor_, trail_size) : 0;
}

void KeptConstraints::explain(Lit implied, uint32_t data, std::vector<Lit>& reason) {
  reason.push_back(guard_);
  for (const Lit lit : nogoods_[data]) {
    if (lit != ~implied) reason.push_back(lit);
  }
}

}  // namespace arete::search
