// The door to parse/: collects program text, and rewrites it to a checked Program.
#pragma once

#include <string>

#include "base/interrupt.h"
#include "parse/program/diagnostics.h"
#include "parse/program/program.h"
#include "parse/rewrite/build_options.h"

namespace arete::parse {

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
