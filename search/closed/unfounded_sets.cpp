#include "search/closed/unfounded_sets.h"

#include <algorithm>

namespace arete::search {

using Body = LoopGraph::Body;

UnfoundedSets::UnfoundedSets(std::shared_ptr<const LoopGraph> graph, Solver& solver)
    : graph_(std::move(graph)),
      solver_(solver),
      sources_(graph_->atom_count(), kNoSource),
      listed_(graph_->atom_count(), true),
      in_set_(graph_->atom_count()) {
  weakened_ = Grouped<uint32_t>(size_t{solver.variable_count()} * 2, [&](const auto& add) {
    for (uint32_t number = 0; number < graph_->body_count(); ++number) {
      const Body& body = graph_->body(number);
      add((~body.lit).index(), number);
      if (body.kind != Body::Weighted) continue;
      for (const LoopGraph::Term& term : graph_->terms(body)) add((~term.lit).index(), number);
    }
  });
  for (uint32_t number = 0; number < graph_->body_count(); ++number) {
    lacking_.push_back(graph_->body(number).bound);
    for (const LoopGraph::Term& term : graph_->terms(graph_->body(number))) {
      if (term.atom == LoopGraph::kOutside) lacking_.back() -= term.weight;
    }
  }
  for (uint32_t atom = 0; atom < graph_->atom_count(); ++atom) unchecked_.push_back(atom);
  solver.add_propagator(*this);
}

void UnfoundedSets::propagate() {
  for (const Lit lit : solver_.trail().subspan(cursor_)) {
    for (const uint32_t body : weakened_[lit.index()]) {
      if (lacking_[body] <= 0) withdraw(body);
    }
  }
  cursor_ = solver_.trail().size();
  spread_loss();
  solver_.add_work(4 * unchecked_.size());

  for (const uint32_t atom : unchecked_) {
    if (needs_source(atom)) find_source(atom);
  }
  for (const uint32_t atom : unchecked_) {
    listed_[atom] = sources_[atom] == kNoSource;
    if (listed_[atom]) unfounded_.push_back(atom);
  }
  unchecked_.clear();
  for (; !unfounded_.empty(); unfounded_.pop_back()) {
    const uint32_t atom = unfounded_.back();
    if (!is_false(atom)) {
      // One set at a time: the clauses often falsify the rest.
      collect_set(atom);
      return falsify_set();
    }
    parked_.push_back({atom, solver_.level()});
  }
}

void UnfoundedSets::withdraw(uint32_t body) {
  for (const uint32_t head : graph_->heads(graph_->body(body))) {
    if (sources_[head] != body) continue;
    sources_[head] = kNoSource;
    changed_.push_back(head);
  }
}

// A weighted body is withdrawn at any loss: what remains of it may rest on its own head.
void UnfoundedSets::spread_loss() {
  while (!changed_.empty()) {
    const uint32_t atom = changed_.back();
    changed_.pop_back();
    if (!listed_[atom]) unchecked_.push_back(atom);
    listed_[atom] = true;
    for (const LoopGraph::Use use : graph_->uses(atom)) {
      if (lacking_[use.body] <= 0) withdraw(use.body);
      lacking_[use.body] += graph_->term(use.term).weight;
    }
  }
}

bool UnfoundedSets::can_be_source(uint32_t number) const {
  if (lacking_[number] > 0) return false;
  const Body& body = graph_->body(number);
  if (solver_.is_false(body.lit)) return false;
  if (body.kind != Body::Weighted) return true;
  int64_t lacking = body.bound;
  for (const LoopGraph::Term& term : graph_->terms(body)) {
    if (lacking <= 0) break;
    if (solver_.is_false(term.lit)) continue;
    if (term.atom == LoopGraph::kOutside || sources_[term.atom] != kNoSource) lacking -= term.weight;
  }
  return lacking <= 0;
}

// On success, also gives sources to all atoms that were waiting for this one.
void UnfoundedSets::find_source(uint32_t atom) {
  const std::span<const uint32_t> supports = graph_->supports(atom);
  const auto found = std::ranges::find_if(supports, [&](uint32_t body) { return can_be_source(body); });
  if (found == supports.end()) return;
  sources_[atom] = *found;
  changed_.push_back(atom);
  for (size_t next = 0; next < changed_.size(); ++next) {
    for (const LoopGraph::Use use : graph_->uses(changed_[next])) {
      lacking_[use.body] -= graph_->term(use.term).weight;
      if (lacking_[use.body] > 0) continue;
      for (const uint32_t head : graph_->heads(graph_->body(use.body))) {
        if (!needs_source(head)) continue;
        if (!can_be_source(use.body)) break;
        sources_[head] = use.body;
        changed_.push_back(head);
      }
    }
  }
  changed_.clear();
}

// Grows a set from `start` until no body can derive one of its atoms from outside.
void UnfoundedSets::collect_set(uint32_t start) {
  const auto add = [&](uint32_t atom) {
    in_set_[atom] = true;
    set_.push_back(atom);
  };
  add(start);
  for (size_t next = 0; next < set_.size(); ++next) {
    for (const uint32_t number : graph_->supports(set_[next])) {
      const Body& body = graph_->body(number);
      if (solver_.is_false(body.lit)) continue;
      const std::span<const LoopGraph::Term> terms = graph_->terms(body);
      const bool needs_all = body.kind != Body::Weighted;
      if (needs_all &&
          std::ranges::any_of(terms, [&](const LoopGraph::Term& term) { return in_set_[term.atom]; })) {
        continue;
      }
      for (const LoopGraph::Term& term : terms) {
        if (term.atom == LoopGraph::kOutside || in_set_[term.atom] || !needs_source(term.atom)) continue;
        add(term.atom);
        if (needs_all) break;
      }
    }
  }
}

void UnfoundedSets::falsify_set() {
  const size_t begin = blockers_.size();
  for (const uint32_t atom : set_) {
    for (const uint32_t body : graph_->supports(atom)) {
      graph_->append_blockers(graph_->body(body), in_set_, solver_, blockers_);
    }
  }
  const auto number = static_cast<uint32_t>(falsifications_.size());
  falsifications_.push_back({begin, solver_.level()});
  for (const uint32_t atom : set_) in_set_[atom] = false;
  const auto violated =
      std::ranges::find_if(set_, [&](uint32_t atom) { return solver_.is_true(graph_->atom(atom).lit); });
  if (violated != set_.end()) {
    solver_.imply(~graph_->atom(*violated).lit, std::span(blockers_).subspan(begin));
  } else {
    for (const uint32_t atom : set_) {
      if (!solver_.imply(~graph_->atom(atom).lit, *this, number)) break;
    }
  }
  set_.clear();
}

void UnfoundedSets::undo(uint32_t level, size_t trail_size) {
  unchecked_.insert(unchecked_.end(), unfounded_.begin(), unfounded_.end());
  unfounded_.clear();
  for (; !parked_.empty() && parked_.back().level > level; parked_.pop_back()) {
    unchecked_.push_back(parked_.back().atom);
  }
  for (; !falsifications_.empty() && falsifications_.back().level > level; falsifications_.pop_back()) {
    blockers_.resize(falsifications_.back().blockers_begin);
  }
  cursor_ = std::min(cursor_, trail_size);
}

void UnfoundedSets::explain(Lit /*implied*/, uint32_t data, std::vector<Lit>& reason) {
  const size_t end =
      data + 1 < falsifications_.size() ? falsifications_[data + 1].blockers_begin : blockers_.size();
  reason.insert(reason.end(), blockers_.data() + falsifications_[data].blockers_begin,
                blockers_.data() + end);
}

}  // namespace arete::search
