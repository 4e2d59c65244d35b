// Gives #external atoms their values. A true one becomes a rule and a free one a choice, over a context
// predicate that lists the declared atoms. Or they get switches, which a solve sets by assumptions.
#pragma once

#include <map>

#include "parse/rewrite/term_lowering.h"

namespace arete::parse {

class Externals {
 public:
  Externals(Workspace& workspace, const Input& input, const ClauseSink& sink);

  // The predicate that lists such declarations; none when they are all false, and so add nothing.
  std::optional<PredicateId> declare(PredicateId predicate, ExternalValue value, Location location);
  // After the analysis of dependencies.
  void finish();
  void warn_about_undeclared() const;

 private:
  struct Settings {
    std::vector<std::pair<Value, ExternalValue>> values;
    bool declared = false;
  };

  std::optional<Atom> table(const Settings& settings, std::optional<ExternalValue> only, uint32_t arity);
  void add_switches(PredicateId predicate, const Atom& listed, ExternalValue value, Location location);
  const Atom& never(Location location);

  Workspace& workspace_;
  const ClauseSink& sink_;
  // The cost levels of a program must not depend on the values of its externals, nor the atoms that a
  // generation knows. So the values may be hidden from grounding behind an atom that is possible but never
  // true.
  bool hides_values_;
  std::optional<Atom> never_;
  std::map<PredicateId, size_t> switches_;  // their place in the program
  std::map<uint64_t, Settings> settings_;   // by signature_key
  std::map<std::pair<PredicateId, ExternalValue>, PredicateId> lists_;
};

}  // namespace arete::parse
