// Works out which variables a conjunction binds. A step is tried again only when one of its variables
// gets bound, so a long body takes linear time in whatever order it is written.
#pragma once

#include <vector>

#include "parse/program/program.h"

namespace arete::parse {

// Holds pointers to the expressions that it is given.
class Binder {
 public:
  explicit Binder(Bound& bound) : bound_(bound) {}

  // `pattern` is matched against a value once `first` and `second`, where given, are bound.
  void add_match(const Expr& pattern, const Expr* first = nullptr, const Expr* second = nullptr);
  void add_equality(const Expr& left, const Expr& right);
  void add_range(VariableId variable, const Expr& low, const Expr& high);
  void add_body(const Body& body);

  // Marks all that follows from the steps so far. More may be added afterwards.
  void run();
  // The variables that were marked, in that order.
  const std::vector<VariableId>& order() const { return order_; }

 private:
  struct Step {
    const Expr* pattern;  // null for a range
    VariableId variable;
    const Expr* first;
    const Expr* second;
    bool done = false;
  };

  void add(Step step);
  bool try_step(Step& step);
  void bind(VariableId variable);

  Bound& bound_;
  std::vector<Step> waiting_steps_;
  std::vector<std::vector<uint32_t>> waiting_for_;  // by variable
  std::vector<VariableId> order_;
  size_t followed_ = 0;  // how many of order_ have woken their steps
};

// Marks what the body's positive literals, equalities and ranges bind, until nothing changes.
void bind_all(const Body& body, Bound& bound);
// Drops all that the body cannot bind, so that the rest is safe. Returns what it binds.
Bound keep_safe_part(Body& body, uint32_t variable_count);

}  // namespace arete::parse
