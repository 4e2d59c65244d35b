// The caller's functions behind @f(...). Each is called once for each tuple of arguments in a scope, and its
// results are kept: a rule may be joined many times, and must get the same answer each time.
#pragma once

#include <map>

#include "base/terms.h"
#include "parse/program/diagnostics.h"

namespace arete::parse {

class Calls {
 public:
  using Scope = uint32_t;  // 0 has the default functions, which all others fall back on

  Calls(Terms& terms, Diagnostics& diagnostics) : terms_(terms), diagnostics_(diagnostics) {}

  void set_default(Functions functions);
  Scope add_scope(Functions functions);

  // `call` is the term f(...). Throws InputError if the function has thrown, unless the match is
  // hypothetical.
  std::span<const Value> results(Scope scope, Value call, Location location, bool is_hypothetical);
  // Lets a function that has thrown try again.
  void forget_failures();
  void for_each_value(const Terms::Renumber& visit);

 private:
  struct Outcome {
    Value call;
    std::vector<Value> results;
    bool is_defined = false;
    std::optional<std::string> failure;
  };

  Outcome evaluate(Scope scope, Value call);

  Terms& terms_;
  Diagnostics& diagnostics_;
  std::vector<Functions> scopes_{1};
  std::map<std::pair<Scope, uint64_t>, Outcome> outcomes_;
};

}  // namespace arete::parse
