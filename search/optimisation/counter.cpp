#include "search/optimisation/counter.h"

#include <algorithm>

namespace arete::search {

Counter::Counter(std::vector<Lit> inputs, Solver& solver, WeightConstraints& weights)
    : inputs_(std::move(inputs)), solver_(&solver), weights_(&weights) {
  if (size() <= solver.tuning().totalizer_size) add_node(inputs_);
}

size_t Counter::add_node(std::span<const Lit> inputs) {
  Node node{.size = inputs.size()};
  if (inputs.size() == 1) {
    node.at_least.push_back(inputs[0]);
  } else {
    node.left = add_node(inputs.first(inputs.size() / 2));
    node.right = add_node(inputs.subspan(inputs.size() / 2));
  }
  nodes_.push_back(std::move(node));
  return nodes_.size() - 1;
}

void Counter::extend(size_t number, size_t count) {
  Node& node = nodes_[number];
  count = std::min(count, node.size);
  if (node.at_least.size() >= count) return;
  extend(node.left, count);
  extend(node.right, count);
  const std::vector<Lit>& left = nodes_[node.left].at_least;
  const std::vector<Lit>& right = nodes_[node.right].at_least;
  const auto fewer = [](const std::vector<Lit>& side, size_t than) {
    return than == 0 ? kFalse : ~side[than - 1];
  };
  while (node.at_least.size() < count) {
    node.at_least.push_back(Lit::positive(solver_->add_variable(false)));
    const size_t total = node.at_least.size();
    for (size_t some = total - std::min(total, right.size()); some <= std::min(total, left.size()); ++some)
      solver_->add_clause(std::array{fewer(left, some), fewer(right, total - some), node.at_least.back()});
  }
}

Lit Counter::at_least(size_t count) {
  ARETE_CHECK(count >= 2 && count <= size(), "a count lies within its core");
  if (!nodes_.empty()) {
    extend(nodes_.size() - 1, count);
    return nodes_.back().at_least[count - 1];
  }
  while (outputs_.size() + 1 < count) {
    outputs_.push_back(Lit::positive(solver_->add_variable(false)));
    std::vector<WeightedLit> negated;
    for (const Lit input : inputs_) negated.push_back({input, -1});
    weights_->add_at_least(~outputs_.back(), std::move(negated), -static_cast<int64_t>(outputs_.size()));
  }
  return outputs_[count - 2];
}

}  // namespace arete::search
