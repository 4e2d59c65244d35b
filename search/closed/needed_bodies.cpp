#include "search/closed/needed_bodies.h"

#include <algorithm>
#include <array>

namespace arete::search {

void NeededBodies::add(Lit head, const Bodies& bodies) {
  size_t product = 1;
  size_t literals = 0;
  for (const Body& body : bodies) {
    product *= body.size();
    literals += body.size();
  }
  if (product <= literals || solver_.tuning().selector_work == 0) return multiply_out(head, bodies);
  waiting_.push_back(head);
  for (const Body& body : bodies) {
    waiting_.insert(waiting_.end(), body.begin(), body.end());
    waiting_.push_back(kNoLit);
  }
  waiting_.push_back(kNoLit);
}

template <class Visit>
void NeededBodies::for_each_waiting(const Visit& visit) const {
  Bodies bodies;
  for (auto at = waiting_.begin(); at != waiting_.end(); ++at) {
    const Lit head = *at++;
    bodies.clear();
    while (*at != kNoLit) {
      const auto end = std::find(at, waiting_.end(), kNoLit);
      bodies.emplace_back(at, end);
      at = end + 1;
    }
    visit(head, bodies);
  }
}

void NeededBodies::finish() {
  if (waiting_.empty()) return;
  uses_.resize(2 * size_t{solver_.variable_count()});
  for_each_waiting([&](Lit, const Bodies& bodies) {
    for (const Body& body : bodies) {
      for (const Lit lit : body) ++uses_[lit.index()];
    }
  });
  work_left_ = solver_.tuning().selector_work * waiting_.size();
  // Looking ahead is cheaper before these clauses are there.
  std::vector<Body> selectors;
  for_each_waiting([&](Lit, const Bodies& bodies) { selectors.push_back(find_selectors(bodies)); });
  auto next = selectors.begin();
  for_each_waiting([&](Lit head, const Bodies& bodies) {
    if (next->empty()) {
      multiply_out(head, bodies);
    } else {
      select(head, bodies, *next);
    }
    ++next;
  });
}

// Whichever literal is picked from each body, the atom needs one of them.
void NeededBodies::multiply_out(Lit head, const Bodies& bodies) {
  for (uint64_t number = 0;; ++number) {
    clause_.assign(1, ~head);
    uint64_t digits = number;
    for (const Body& body : bodies) {
      clause_.push_back(body[digits % body.size()]);
      digits /= body.size();
    }
    if (digits > 0) return;
    solver_.add_clause(clause_);
  }
}

void NeededBodies::select(Lit head, const Bodies& bodies, const Body& selectors) {
  clause_.assign(selectors.begin(), selectors.end());
  clause_.push_back(~head);
  solver_.add_clause(clause_);
  for (size_t i = 0; i < bodies.size(); ++i) {
    for (const Lit lit : bodies[i]) {
      if (lit != selectors[i]) solver_.add_clause(std::array{~head, ~selectors[i], lit});
    }
  }
}

// Greedily, from the literal that most bodies share. Empty when there are none.
NeededBodies::Body NeededBodies::find_selectors(const Bodies& bodies) {
  const auto uses = [&](Lit lit) { return solver_.is_assigned(lit.var()) ? 0 : uses_[lit.index()]; };
  Body selectors(bodies.size(), kNoLit);
  Body chosen;
  while (chosen.size() < bodies.size()) {
    size_t best = 0;
    Lit best_lit = kNoLit;
    for (size_t i = 0; i < bodies.size(); ++i) {
      if (selectors[i] != kNoLit) continue;
      for (const Lit lit : bodies[i]) {
        if (best_lit != kNoLit && uses(lit) <= uses(best_lit)) continue;
        if (!std::ranges::all_of(chosen, [&](Lit earlier) { return excludes(earlier, lit); })) continue;
        best = i;
        best_lit = lit;
      }
    }
    if (best_lit == kNoLit) return {};
    chosen.push_back(selectors[best] = best_lit);
  }
  return selectors;
}

bool NeededBodies::excludes(Lit lit, Lit other) {
  if (other == ~lit || solver_.is_false(lit) || solver_.is_false(other)) return true;
  auto known = excluded_.find(lit.index());
  if (known == excluded_.end()) {
    if (work_left_ == 0) return false;
    std::vector<Lit> implied = solver_.look_ahead(lit, weights_);
    work_left_ -= std::min<uint64_t>(work_left_, implied.size() + 1);
    std::erase_if(implied, [&](Lit each) { return uses_[(~each).index()] == 0; });
    std::ranges::sort(implied);
    known = excluded_.emplace(lit.index(), std::move(implied)).first;
  }
  return solver_.is_false(lit) || std::ranges::binary_search(known->second, ~other);
}

}  // namespace arete::search
