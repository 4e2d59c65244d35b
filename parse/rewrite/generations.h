// A part is instantiated over the atoms that are known when it is grounded, and all that is grounded by one
// call is a generation. Mostly no literal could match a head of a later generation, and the parts are simply
// one program. A predicate for which one could is split: each generation has its own heads, and reads only
// the atoms that it or an earlier one could derive.
#pragma once

#include <map>
#include <set>

#include "parse/rewrite/term_lowering.h"

namespace arete::parse {

class Generations {
 public:
  using Signatures = std::set<uint64_t>;  // by signature_key

  Generations(Workspace& workspace, const ClauseSink& sink, Signatures split, uint32_t count)
      : workspace_(workspace), sink_(sink), split_(std::move(split)), last_(count - 1) {}

  void begin(uint32_t generation) { now_ = generation; }
  // What the statement in hand is to write, or read, in place of this atom of the user's.
  PredicateId defined(const Atom& atom, Location location);
  PredicateId used(const Atom& atom, Location location);
  // The same for facts, which may be any atoms.
  PredicateId holding_facts(PredicateId predicate, Location location);
  // The atoms of `list` are known from now on, though nothing derives them.
  void declare(const Atom& atom, PredicateId list, Location location);
  // The body may give the variables of its statement's atoms a value.
  void end_statement(const Body& body);
  PredicateId original(PredicateId predicate) const;

  // At the end: sets Program::last_revising_generation, and returns those that should have been split.
  Signatures review();
  // After the analysis of dependencies.
  void finish();

 private:
  struct Mention {
    uint32_t generation;
    std::vector<Expr> arguments;
  };
  struct Mentions {
    std::vector<Mention> heads;
    std::vector<Mention> literals;
  };
  struct Version {
    uint32_t generation;
    PredicateId derived;  // by this generation
    PredicateId known;    // what this or an earlier one could derive
    PredicateId seen;     // true and known
  };

  uint32_t last_to_define(const Mention& mention, const std::vector<Mention>& heads) const;
  uint64_t signature_of(PredicateId predicate) const;
  const Version* version_of(PredicateId predicate, Location location);

  Workspace& workspace_;
  const ClauseSink& sink_;
  Signatures split_;
  uint32_t last_;
  uint32_t now_ = 0;
  std::vector<std::pair<Atom, bool>> pending_;  // of the statement in hand, and whether it is a head
  std::map<PredicateId, Mentions> mentions_;
  std::map<PredicateId, std::vector<Version>> versions_;
  std::map<PredicateId, PredicateId> originals_;
};

}  // namespace arete::parse
