// A pass rewrites a Program into one with the same answer sets. It returns whether it has changed anything.
#pragma once

#include <string>

#include "base/interrupt.h"
#include "parse/program/program.h"

namespace arete::parse {

class PassContext {
 public:
  PassContext(Program& rewritten, Terms& term_table, const Interrupt& stop)
      : program(rewritten), terms(term_table), interrupt(stop) {}

  // A new auxiliary predicate, with `role` in its name.
  PredicateId add_predicate(const std::string& role, size_t arity, bool is_context = false);

  Program& program;
  Terms& terms;
  const Interrupt& interrupt;

 private:
  std::string role_;
  std::string prefix_;
  uint32_t count_ = 0;
};

bool store_beta_memories(PassContext& context);
bool add_value_rules(PassContext& context);

}  // namespace arete::parse
