#include "heuristics/live/live_atoms.h"

#include <algorithm>
#include <stdexcept>

#include "parse/program/binding.h"

namespace arete::heuristics {
namespace {

constexpr Truths kAnyTruth = parse::kFounded | parse::kMustBeTrue | parse::kFalse | search::kUnassigned;

// There is no list of all false atoms, so a literal that accepts F is joined only if nothing else binds it.
std::vector<bool> binding_literals(const parse::Body& body, const rete::Query& query) {
  parse::Body binders{.comparisons = query.comparisons, .ranges = query.ranges};
  for (const rete::Pattern& pattern : query.patterns) binders.literals.push_back({{0, pattern.arguments}});
  std::vector<bool> binds;
  for (const parse::Literal& literal : body.literals) {
    binds.push_back(literal.sign == parse::Sign::Positive && (literal.truths & parse::kFalse) == 0);
    if (binds.back()) binders.literals.push_back(literal);
  }
  parse::Bound bound(query.variable_count);
  parse::bind_all(binders, bound);
  for (size_t i = 0; i < binds.size(); ++i) {
    if (body.literals[i].sign != parse::Sign::Positive) continue;
    for (const parse::Expr& argument : body.literals[i].atom.arguments)
      binds[i] = binds[i] || !is_bound(argument, bound);
  }
  return binds;
}

Truths accepted_by(const parse::Literal& literal) {
  return literal.sign == parse::Sign::Not ? kAnyTruth & ~literal.truths : literal.truths;
}

}  // namespace

LiveAtoms::LiveAtoms(search::Engine& engine)
    : engine_(engine),
      network_(engine.fixed().runtime()),
      memories_of_(engine.fixed().program().predicates.size()) {}

Condition LiveAtoms::add_literals(const parse::Body& body, rete::Query& query, size_t own_tags) {
  const std::vector<bool> binds = binding_literals(body, query);
  Condition condition;
  uint32_t tags = 0;
  for (const rete::Pattern& pattern : query.patterns) {
    if (pattern.tagged && tags++ >= own_tags) condition.parts.push_back({parse::kFounded, tags - 1, {}});
  }
  for (size_t i = 0; i < binds.size(); ++i) {
    const parse::Literal& literal = body.literals[i];
    const PredicateId predicate = literal.atom.predicate;
    const Truths accepted = accepted_by(literal);
    if (engine_.fixed().is_fixed(predicate)) {
      add_fixed_literal(literal, accepted, binds[i], query);
      continue;
    }
    engine_.watch(predicate);
    if (binds[i]) {
      query.patterns.push_back({.memory = &seen(predicate, accepted),
                                .arguments = literal.atom.arguments,
                                .tagged = true,
                                .changes = true});
      condition.parts.push_back({accepted, tags++, {}});
    } else {
      condition.parts.push_back({accepted, static_cast<uint32_t>(query.outputs.size()), predicate});
      query.output(literal.atom.arguments);
    }
  }
  for (Condition::Part& part : condition.parts) {
    if (!part.predicate) part.offset += query.outputs.size();
  }
  query.all_tags = true;
  return condition;
}

std::vector<LiveAtoms::Test> LiveAtoms::add_tests(const parse::Body& body, rete::Query& query) {
  const std::vector<bool> binds = binding_literals(body, query);
  std::vector<Test> tests;
  for (size_t i = 0; i < binds.size(); ++i) {
    const parse::Literal& literal = body.literals[i];
    if (engine_.fixed().is_fixed(literal.atom.predicate)) {
      add_fixed_literal(literal, accepted_by(literal), binds[i], query);
    } else if (binds[i]) {
      query.patterns.push_back({.memory = &seen(literal.atom.predicate, accepted_by(literal)),
                                .arguments = literal.atom.arguments});
    }
  }
  const size_t first_test = query.patterns.size();
  for (const parse::Literal& literal : body.literals) {
    if (engine_.fixed().is_fixed(literal.atom.predicate)) continue;
    engine_.watch(literal.atom.predicate);
    query.patterns.push_back({.arguments = literal.atom.arguments, .mode = rete::Pattern::Mode::Ask});
    tests.push_back({literal.atom.predicate, accepted_by(literal)});
  }
  query.ask = [this, tests, first_test](size_t pattern, const Value* arguments) {
    const auto [predicate, accepted] = tests[pattern - first_test];
    const search::AtomId atom = engine_.atoms().find(predicate, arguments);
    return ((atom == search::kNoAtom ? search::kUnassigned : engine_.truth(atom)) & accepted) != 0;
  };
  return tests;
}

void LiveAtoms::add_fixed_literal(const parse::Literal& literal, Truths accepted, bool binds,
                                  rete::Query& query) {
  const bool if_present = (accepted & parse::kFounded) != 0;
  const bool if_absent = (accepted & parse::kFalse) != 0 && !binds;
  rete::Pattern pattern{.memory = &engine_.fixed().memory(literal.atom.predicate),
                        .arguments = literal.atom.arguments};
  if (!if_absent) query.patterns.push_back(pattern);
  pattern.mode = rete::Pattern::Mode::Absent;
  if (!if_present) query.patterns.push_back(pattern);
}

rete::Memory& LiveAtoms::seen(PredicateId predicate, Truths truths) {
  for (Seen* existing : memories_of_[predicate]) {
    if (existing->truths == truths) return existing->memory;
  }
  const rete::Memory& known = engine_.atoms().known(predicate);
  Seen& added = memories_.emplace_back(Seen{truths, rete::Memory(known.arity(), predicate)});
  memories_of_[predicate].push_back(&added);
  for (rete::Row row = 0; row < known.size(); ++row) {
    if ((engine_.truth(known.tag(row)) & truths) != 0) added.add(engine_.atoms(), predicate, row);
  }
  return added.memory;
}

bool LiveAtoms::Seen::add(const search::AtomTable& atoms, PredicateId predicate, rete::Row row) {
  if (row >= has_row.size()) has_row.resize(size_t{row} * 2 + 1);
  if (has_row[row]) return false;
  has_row[row] = true;
  const rete::Memory& known = atoms.known(predicate);
  memory.set_tag(memory.append(known.row(row)), cell_of(known.tag(row)));
  return true;
}

Cell LiveAtoms::add_flag() {
  flags_.push_back(parse::kFalse);
  return static_cast<Cell>(flags_.size() * 2 - 1);
}

void LiveAtoms::set_flag(Cell flag, bool value) {
  flags_[flag >> 1] = value ? parse::kFounded : parse::kFalse;
  on_change(flag);
}

uint32_t LiveAtoms::add_listener(Listener listener) {
  listeners_.push_back(std::move(listener));
  return static_cast<uint32_t>(listeners_.size() - 1);
}

void LiveAtoms::follow(const Condition& condition, const Value* match, uint32_t listener, uint32_t subject) {
  if (std::max(followed_.size(), uses_.size()) + condition.parts.size() >= kNone) {
    throw std::length_error("the heuristics have more matches than Arete can number (2^32)");
  }
  Followed followed{listener, subject, 0};
  for (const Condition::Part& part : condition.parts) {
    const Cell used = cell(part, match);
    const bool holds = (truth(used) & part.accepted) != 0;
    uses_.push_back(
        {static_cast<uint32_t>(followed_.size()), first_use_.reach(used, kNone), part.accepted, holds});
    first_use_[used] = static_cast<uint32_t>(uses_.size() - 1);
    if (!holds) ++followed.failing;
  }
  followed_.push_back(followed);
  if (followed.failing == 0) listeners_[listener](subject, true);
}

void LiveAtoms::update(std::span<const search::AtomId> changes) {
  const search::AtomTable& atoms = engine_.atoms();
  for (const search::AtomId atom : changes) {
    for (Seen* wanted : memories_of_[atoms.predicate(atom)]) {
      if ((engine_.truth(atom) & wanted->truths) == 0 ||
          !wanted->add(atoms, atoms.predicate(atom), atoms.row(atom)))
        continue;
      network_.grew(network_.feed(wanted->memory));
    }
    on_change(cell_of(atom));
  }
}

void LiveAtoms::on_change(Cell cell) {
  if (observer_) observer_(cell);
  if (cell >= first_use_.size() || first_use_[cell] == kNone) return;
  const Truths now = truth(cell);
  for (uint32_t at = first_use_[cell]; at != kNone; at = uses_[at].next) {
    Use& use = uses_[at];
    if (use.holds == ((now & use.accepted) != 0)) continue;
    use.holds = !use.holds;
    Followed& match = followed_[use.match];
    ARETE_CHECK(!use.holds || match.failing > 0, "a match counts its failing literals");
    if (use.holds ? --match.failing == 0 : match.failing++ == 0)
      listeners_[match.listener](match.subject, use.holds);
  }
}

}  // namespace arete::heuristics
