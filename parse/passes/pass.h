// A pass rewrites a Program into one with the same answer sets. It returns whether it has changed anything. A
// pass that needs measured sizes only marks the Shape of rules, and leaves the decision to the grounder.
#pragma once

#include <string>

#include "base/interrupt.h"
#include "base/tuning.h"
#include "parse/program/shape.h"

namespace arete::parse {

class PassContext {
 public:
  PassContext(Program& rewritten, Terms& term_table, const Interrupt& stop, const Tuning& values)
      : program(rewritten), terms(term_table), interrupt(stop), tuning(values) {}

  void note(Location statement) { program.rewrites.push_back({pass, statement}); }
  // A new auxiliary predicate, with `role` in its name.
  PredicateId add_predicate(const std::string& role, size_t arity, bool is_context = false);

  Program& program;
  Terms& terms;
  const Interrupt& interrupt;
  const Tuning& tuning;
  std::string_view pass;

 private:
  std::string role_;
  std::string prefix_;
  uint32_t count_ = 0;
};

bool take_terms_apart(PassContext& context);
bool connect_through_one_node(PassContext& context);
bool compute_on_demand(PassContext& context);
bool store_beta_memories(PassContext& context);
bool add_value_rules(PassContext& context);
bool mark_pairings(PassContext& context);
bool mark_long_bodies(PassContext& context);
bool mark_integer_sums(PassContext& context);
bool mark_guessed_numbers(PassContext& context);
bool mark_large_choices(PassContext& context);
bool mark_directed_choices(PassContext& context);

}  // namespace arete::parse
