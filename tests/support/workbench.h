// The inner parts of a solver, for tests and benchmarks that drive one layer directly.
#pragma once

#include <string>

#include "parse/passes/passes.h"
#include "parse/reading/reader.h"
#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::testing {

struct Workbench {
  explicit Workbench(uint32_t threads = 1) : runtime(terms, diagnostics, interrupt, threads) {}

  parse::Program program(const std::string& text, const parse::BuildOptions& options = {}) {
    parse::Reader reader(terms, diagnostics, interrupt);
    reader.read_text("test.lp", text);
    parse::Program built = reader.build(options);
    parse::run_passes(built, terms, interrupt, runtime.tuning, switched_off);
    return built;
  }

  // The query for the head of a rule. `memory_of` takes a predicate's name.
  template <class MemoryOf>
  rete::Query query(const std::string& rule_text, MemoryOf& memory_of) {
    switched_off = {"all"};
    const parse::Program source = program(rule_text);
    const parse::Rule& rule = source.rules.back();
    rete::Query result = rete::Query::of(rule.body, rule.variable_count, rule.location);
    result.output(rule.heads[0].arguments);
    for (const parse::Literal& literal : rule.body.literals) {
      const bool positive = literal.sign == parse::Sign::Positive;
      result.patterns.push_back({.memory = &memory_of(std::string(
                                     terms.identifier(source.predicates[literal.atom.predicate].name))),
                                 .arguments = literal.atom.arguments,
                                 .mode = positive ? rete::Pattern::Mode::Match : rete::Pattern::Mode::Absent,
                                 .changes = positive});
    }
    return result;
  }

  std::vector<std::string> switched_off;  // passes
  Terms terms;
  parse::Diagnostics diagnostics;
  Interrupt interrupt;
  rete::Runtime runtime;
};

}  // namespace arete::testing
