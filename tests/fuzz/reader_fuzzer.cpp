// A libFuzzer target: any bytes must give either an InputError or a Program whose rules are safe.
#include <algorithm>
#include <cstdlib>

#include "parse/passes/print.h"
#include "parse/reading/reader.h"
#include "parse/text/decoding.h"

#include "parse/program/binding.h"

namespace {

using namespace arete::parse;

void require_safe(const Body& body, uint32_t variable_count, uint32_t given = 0) {
  Bound bound(variable_count);
  std::fill_n(bound.begin(), given, true);
  bind_all(body, bound);
  if (std::find(bound.begin(), bound.end(), false) != bound.end()) std::abort();
}

void check(const Program& program) {
  for (const Rule& rule : program.rules) require_safe(rule.body, rule.variable_count);
  for (const Modifier& modifier : program.modifiers) require_safe(modifier.body, modifier.variable_count);
  for (const Aggregate& aggregate : program.aggregates) {
    for (const Rule& rule : aggregate.fixed_elements)
      require_safe(rule.body, rule.variable_count, aggregate.group_size);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string text(data, data + size);
  if (decode(text).find("#include") != std::string::npos) return 0;  // made-up paths must not be opened
  arete::Terms terms;
  Diagnostics diagnostics([](const arete::Message&) {});
  const arete::Interrupt interrupt;
  Reader reader(terms, diagnostics, interrupt);
  try {
    reader.read_text("fuzz.lp", text);
    const Program program = reader.build({.query_semantics = size % 2 == 0});
    check(program);
    print(program, terms);
  } catch (const arete::InputError& error) {
    if (error.messages().empty()) std::abort();
  }
  return 0;
}
