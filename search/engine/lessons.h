// What one engine has learned, in terms of atoms, so that the next can start from it.
//
// A nogood over the user's atoms holds whatever is closed. Auxiliary atoms mean the same only while they stay
// closed, since a closed context is a fact and an open one is not. Guards and rule bodies have no atom, so
// scoped nogoods never travel.
#pragma once

#include "search/engine/engine.h"

namespace arete::search {

class Lessons {
 public:
  // `next` is the closure of the engine that will be taught.
  // Without `next`, they are for a program that extends this one by further rules for further atoms.
  Lessons(Engine& engine, const Closure* next);

  void teach(Engine& engine) const;

 private:
  struct Atom {
    PredicateId predicate;
    Name name;
    uint32_t arity;
    size_t first_argument;
    double activity;
    bool phase;
  };

  bool goes_by_name_;
  std::vector<Atom> atoms_;
  std::vector<Value> arguments_;
  std::vector<Lit> clauses_;  // over the numbers of atoms_; each is followed by kNoLit
};

}  // namespace arete::search
