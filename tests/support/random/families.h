// Kinds of random program. Each but the first has the shapes that one technique looks for, and near misses.
#pragma once

#include <span>

#include "tests/support/random/dice.h"
#include "tests/support/random/trial.h"

namespace arete::testing {

struct Family {
  std::string_view name;
  std::string_view pass;  // that its programs are meant to reach; may be empty
  Statements (*statements)(Dice&);
};

std::span<const Family> families();
const Family& family_named(std::string_view name);
// "language" is random_trial.
Trial random_trial_of(const Family& family, uint64_t seed, bool with_directives = true);

Statements random_costs(Dice& dice);
Statements random_values(Dice& dice);
Statements random_numbers(Dice& dice);
Statements random_pairs(Dice& dice);
Statements random_long_bodies(Dice& dice);
Statements random_questions(Dice& dice);
Statements random_terms_apart(Dice& dice);
Statements random_connections(Dice& dice);
Statements random_large_choices(Dice& dice);
Statements random_directed_choices(Dice& dice);
Statements random_graph_rules(Dice& dice);
Statements random_recursive_counts(Dice& dice);
Statements random_successors(Dice& dice);
Statements random_head_cycles(Dice& dice);
Statements random_selections(Dice& dice);
void direct_choices(Trial& trial, Dice& dice);  // adds the directives for those

inline std::string any_relation(Dice& dice) {
  return dice.one_of({" < ", " <= ", " > ", " >= ", " < ", " > ", " = ", " != "});
}

// `count` facts of the predicate, with arguments from 1 to `most`.
std::string random_facts(Dice& dice, const std::string& name, int arity, int count, int most);

}  // namespace arete::testing
