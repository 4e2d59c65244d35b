// Collects the Program: names predicates, keeps facts in tables, and brings each rule into its final form.
#pragma once

#include "parse/rewrite/pieces.h"
#include "parse/rewrite/rule_folder.h"

namespace arete::parse {

// Where the source first mentions a predicate.
struct Mentions {
  std::optional<Location> defined;
  std::optional<Location> used;
  bool declared = false;  // by #defined
};

class ProgramBuilder {
 public:
  ProgramBuilder(Terms& terms, bool folds) : terms_(terms), folds_(folds) {}

  PredicateId defined(Name name, size_t arity, Location location);
  PredicateId used(Name name, size_t arity, Location location);
  PredicateId predicate(Name name, size_t arity);
  void declare(Name name, size_t arity);
  std::optional<PredicateId> find(Name name, size_t arity) const;
  const Mentions& mentions(PredicateId id) const { return entries_[id].mentions; }

  // An atom of a new predicate. `role` becomes part of its name, and must outlive the builder.
  Atom auxiliary(const char* role, std::vector<Expr> arguments);
  Atom context(const char* role, std::vector<Expr> arguments);
  // The rule for a new context predicate, too.
  Atom add_context(const char* role, std::vector<Expr> arguments, Body body, Location location);

  Predicate& operator[](PredicateId id) { return program_.predicates[id]; }
  Program& program() { return program_; }
  // The atom as a term.
  Expr as_term(const Atom& atom);

  void add_facts(PredicateId id, std::shared_ptr<Facts> facts);
  void add_fact(PredicateId id, std::span<const Value> arguments);

  // Variables may have any numbers.
  void add_rule(Rule rule);
  void add_rule(Atom head, Body body, Location location, RuleKind kind = RuleKind::Normal);
  void add_constraint(Body body, Location location);
  // Decides comparisons of constants, and numbers the variables with `first` in front. False when the
  // body can never hold.
  bool tidy(Rule& rule, const Variables& first = {});

  Program finish();

 private:
  struct Entry {
    Mentions mentions;
    const char* role = nullptr;
    std::shared_ptr<Facts> facts;
  };

  PredicateId add_predicate(Predicate predicate, const char* role);
  Facts& own_facts(PredicateId id);
  void name_auxiliaries();

  Terms& terms_;
  bool folds_;
  Program program_;
  std::vector<Entry> entries_;
  boost::unordered_flat_map<uint64_t, PredicateId> by_signature_;
  RuleFolder folder_;
  Renumbering renumbering_;
};

}  // namespace arete::parse
