// The door to parse/: collects program text, and rewrites it to a checked Program.
#pragma once

#include <string>
#include <vector>

#include "parse/diagnostics.h"
#include "parse/interrupt.h"
#include "parse/program.h"

namespace arete::parse {

enum class ExternalValue : uint8_t { False, True, Free };

struct BuildOptions {
  bool ignore_heuristics = false;
  bool query_semantics = false;  // in directives no sign means T, and elements are multisets
  bool ignore_costs = false;
  std::vector<std::string> filter;     // when not empty, show only these: "name" or "name/arity"
  bool keep_statements_apart = false;  // ground rules of one shape are not folded, so each keeps its location
};

// All members throw InputError with every error that they find. A failed call adds nothing.
class Reader {
 public:
  Reader(Terms& terms, Diagnostics& diagnostics, const Interrupt& interrupt);
  Reader(Reader&& other) noexcept;
  ~Reader();

  void read_file(const std::string& path);  // "-" is standard input
  void read_text(const std::string& name, std::string text);
  void add_fact(Value atom);
  void set_constant(const std::string& name, Value value);  // overrides #const
  void set_external(Value atom, ExternalValue value);

  // May be called again after more input.
  Program build(const BuildOptions& options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace arete::parse
