#include "search/optimisation/neighbourhoods.h"

#include <algorithm>

namespace arete::search {

void Incumbent::read(Engine& engine) {
  const parse::Program& program = engine.fixed().program();
  const Strata& strata = engine.fixed().strata();
  const AtomTable& atoms = engine.atoms();
  const auto guesses = [&](RuleId id) {
    const parse::Rule& rule = program.rules[id];
    return rule.kind != parse::RuleKind::Normal ||
           std::ranges::any_of(rule.body.literals, [&](const parse::Literal& literal) {
             return literal.sign != parse::Sign::Positive && strata.component_of[literal.atom.predicate] ==
                                                                 strata.component_of[rule.heads[0].predicate];
           });
  };
  choices = {};
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].auxiliary || std::ranges::none_of(strata.rules_of[id], guesses)) continue;
    const rete::Memory& known = atoms.known(id);
    atoms.for_each_true(id, [&](rete::Row row) {
      if (engine.solver().level_of(atoms.literal(known.tag(row)).var()) > 0)
        choices.add(id, known.values(row));
    });
  }
  cost_tuples.clear();
  const rete::Memory& costs = atoms.known(*program.cost);
  atoms.for_each_true(*program.cost, [&](rete::Row row) {
    if (costs.tag(row) != kFactAtom && costs.row(row)[1] != Value()) cost_tuples.push_back(costs.row(row)[2]);
  });
}

Neighbourhoods::Neighbourhoods(const Arena& arena, const Incumbent& incumbent)
    : arena_(arena), incumbent_(incumbent), random_(arena.rounds.seed()) {
  ways_.fill({static_cast<double>(arena.tuning().neighbourhood_size) / 1000});
}

Kinship Neighbourhoods::choose_way() {
  constexpr double kLeastChance = 0.02;
  double total = 0;
  for (const Way& way : ways_) total += way.success + kLeastChance;
  double drawn = total * static_cast<double>(random_.below(1024)) / 1024;
  size_t chosen = 0;
  while (chosen + 1 < ways_.size() && (drawn -= ways_[chosen].success + kLeastChance) >= 0) ++chosen;
  return static_cast<Kinship>(chosen);
}

std::vector<Lit> Neighbourhoods::kept_literals(Kinship kinship) {
  const AtomList& choices = incumbent_.choices;
  if (!related_) {
    related_.emplace(choices, arena_.engine().fixed().runtime().terms);
    literals_.clear();
    AtomTable& atoms = arena_.engine().atoms();
    for (size_t i = 0; i < choices.atoms.size(); ++i)
      literals_.push_back(
          atoms.literal(atoms.intern(choices.atoms[i].predicate, choices.arguments_of(i).data())));
    arena_.solver().add_work(16 * literals_.size());
  }
  std::span<const Value> seeds = incumbent_.cost_tuples;
  if (!seeds.empty()) seeds = seeds.subspan(random_.below(seeds.size()), 1);
  const double share = ways_[static_cast<size_t>(kinship)].share;
  const auto count = static_cast<size_t>(share * static_cast<double>(literals_.size())) + 1;
  const std::vector<bool> is_free = related_->pick(kinship, count, seeds, random_);
  std::vector<Lit> kept;
  for (size_t i = 0; i < literals_.size(); ++i) {
    if (!is_free[i]) kept.push_back(literals_[i]);
  }
  arena_.solver().add_work(literals_.size() + 100);
  return kept;
}

Step Neighbourhoods::run(uint64_t work_limit) {
  constexpr double kResizing = 1.1;
  constexpr double kMemory = 0.9;
  constexpr double kLeastShare = 0.001;
  constexpr uint64_t kFailuresToDouble = 50;
  Rounds& rounds = arena_.rounds;
  do {
    const Kinship kinship = choose_way();
    Way& way = ways_[static_cast<size_t>(kinship)];
    rounds.assume_also(kept_literals(kinship));
    const uint64_t conflicts =
        arena_.tuning().neighbourhood_conflicts * (kFailuresToDouble + failures_) / kFailuresToDouble;
    const Outcome outcome = rounds.search({.conflicts = rounds.conflicts() + conflicts});
    way.success = kMemory * way.success + (outcome == Outcome::Model ? 1 - kMemory : 0);
    failures_ = outcome == Outcome::Model ? 0 : failures_ + 1;
    if (outcome == Outcome::Model) return Step::Model;
    if (outcome == Outcome::Exhausted || (outcome == Outcome::Refuted && rounds.blamed_own().empty()))
      return Step::Proved;
    way.share = std::clamp(outcome == Outcome::Refuted ? way.share * kResizing : way.share / kResizing,
                           kLeastShare, 1.0);
  } while (rounds.work() < work_limit && !rounds.is_time_to_close());
  return Step::Paused;
}

}  // namespace arete::search
