#include "search/closed/head_cycles.h"

#include <algorithm>
#include <unordered_map>

#include "search/closed/minimality.h"

namespace arete::search {

using Body = LoopGraph::Body;

HeadCycles::HeadCycles(std::shared_ptr<const LoopGraph> graph, Solver& solver, const Interrupt& interrupt)
    : graph_(std::move(graph)), solver_(solver), interrupt_(interrupt) {
  const auto component_of = [&](uint32_t body) {
    return graph_->atom(graph_->heads(graph_->body(body))[0]).component;
  };
  std::unordered_map<uint32_t, size_t> places;
  for (uint32_t body = 0; body < graph_->body_count(); ++body) {
    if (graph_->body(body).kind == Body::Disjunctive) places.emplace(component_of(body), places.size());
  }
  if (places.empty()) return;
  components_.resize(places.size());
  for (uint32_t atom = 0; atom < graph_->atom_count(); ++atom) {
    const auto place = places.find(graph_->atom(atom).component);
    if (place != places.end()) components_[place->second].atoms.push_back(atom);
  }
  for (uint32_t body = 0; body < graph_->body_count(); ++body) {
    const auto place = places.find(component_of(body));
    if (place != places.end()) components_[place->second].bodies.push_back(body);
  }
  reduct_numbers_.resize(graph_->atom_count());
  in_set_.resize(graph_->atom_count());
  solver.add_propagator(*this);
}

bool HeadCycles::check() {
  bool is_minimal = true;
  for (const Component& component : components_) {
    // Without such a rule the reduct is a normal program, and the sources prove it minimal.
    const auto is_ambiguous = [&](uint32_t body) { return has_two_true_heads(graph_->body(body)); };
    if (std::ranges::none_of(component.bodies, is_ambiguous)) continue;
    for (const std::vector<uint32_t>& unfounded : find_unfounded(component)) {
      forbid(unfounded);
      is_minimal = false;
    }
  }
  return is_minimal;
}

bool HeadCycles::has_two_true_heads(const Body& body) const {
  return body.kind == Body::Disjunctive && solver_.is_true(body.lit) &&
         std::ranges::count_if(graph_->heads(body), [&](uint32_t head) { return is_true(head); }) > 1;
}

std::vector<std::vector<uint32_t>> HeadCycles::find_unfounded(const Component& component) {
  std::vector<uint32_t> true_atoms;
  for (const uint32_t atom : component.atoms) {
    reduct_numbers_[atom] = static_cast<uint32_t>(true_atoms.size());
    if (is_true(atom)) true_atoms.push_back(atom);
  }
  Reduct reduct(static_cast<uint32_t>(true_atoms.size()));
  std::vector<uint32_t> heads;
  std::vector<uint32_t> atoms;
  std::vector<Reduct::WeightedAtom> weighted;
  for (const uint32_t number : component.bodies) {
    const Body& body = graph_->body(number);
    if (!solver_.is_true(body.lit)) continue;
    heads.clear();
    atoms.clear();
    weighted.clear();
    for (const uint32_t head : graph_->heads(body)) {
      if (is_true(head)) heads.push_back(reduct_numbers_[head]);
    }
    int64_t bound = body.bound;
    for (const LoopGraph::Term& term : graph_->terms(body)) {
      if (!solver_.is_true(term.lit)) continue;
      if (term.atom == LoopGraph::kOutside) {
        bound -= term.weight;
      } else {
        atoms.push_back(reduct_numbers_[term.atom]);
        weighted.push_back({atoms.back(), term.weight});
      }
    }
    if (body.kind == Body::Disjunctive && !heads.empty()) reduct.add_rule(heads, atoms);
    for (const uint32_t& head : heads) {
      if (body.kind == Body::Plain) reduct.add_rule({&head, 1}, atoms);
      if (body.kind == Body::Weighted) reduct.add_weight_rule(head, bound, weighted);
    }
  }
  std::vector<std::vector<uint32_t>> sets = reduct.find_unfounded(interrupt_);
  for (std::vector<uint32_t>& set : sets) {
    for (uint32_t& atom : set) atom = true_atoms[atom];
  }
  return sets;
}

void HeadCycles::forbid(const std::vector<uint32_t>& unfounded) {
  const auto level = [&](uint32_t atom) { return solver_.level_of(graph_->atom(atom).lit.var()); };
  std::vector<Lit> nogood{graph_->atom(std::ranges::min(unfounded, {}, level)).lit};
  for (const uint32_t atom : unfounded) in_set_[atom] = true;
  for (const uint32_t atom : unfounded) {
    for (const uint32_t body : graph_->supports(atom)) {
      graph_->append_blockers(graph_->body(body), in_set_, solver_, nogood);
    }
  }
  for (const uint32_t atom : unfounded) in_set_[atom] = false;
  for (Lit& lit : nogood) lit = ~lit;
  solver_.add_clause(nogood, Retention::Removable);
}

}  // namespace arete::search
