#include "rete/graphs/walk.h"

#include <algorithm>
#include <utility>

namespace arete::rete {
namespace {

constexpr uint64_t kWorkBetweenPolls = 1 << 16;

// Without a branch, so that it compiles to vector instructions.
bool has_more(const uint64_t* bits, const uint64_t* known, size_t words) {
  uint64_t more = 0;
  for (size_t i = 0; i < words; ++i) more |= bits[i] & ~known[i];
  return more != 0;
}

}  // namespace

Walk::Walk(const GraphRule& rule, const std::vector<GraphRule::Variable>& order, const Nodes& nodes,
           const EdgesOf& edges_of, Findings& findings, Runtime& runtime)
    : nodes_(nodes), findings_(findings), runtime_(runtime), levels_(order.size()) {
  const auto depth_of = [&](GraphRule::Variable variable) -> size_t {
    return std::ranges::find(order, variable) - order.begin();
  };
  from_ = depth_of(rule.from);
  to_ = depth_of(rule.to);
  levels_[from_].is_read = levels_[to_].is_read = true;
  for (size_t i = 0; i < rule.links.size(); ++i) {
    const size_t from = depth_of(rule.links[i].from);
    const size_t to = depth_of(rule.links[i].to);
    levels_[std::max(from, to)].approaches.push_back({&edges_of(i, to < from), std::min(from, to)});
    levels_[std::min(from, to)].is_read = true;
  }
  for (const auto& pair : rule.unequal) {
    const size_t first = depth_of(pair.first);
    const size_t second = depth_of(pair.second);
    levels_[std::max(first, second)].unequal.push_back(std::min(first, second));
    levels_[std::min(first, second)].is_read = true;
  }
  for (const GraphRule::Test& test : rule.tests) restrict_to(levels_[depth_of(test.variable)], test);
  for (Level& level : levels_) {
    std::stable_sort(level.approaches.begin(), level.approaches.end(),
                     [](const Approach& left, const Approach& right) { return left.origin > right.origin; });
    level.common.resize(nodes.words());
  }
}

void Walk::restrict_to(Level& level, const GraphRule::Test& test) const {
  std::vector<uint64_t> members(nodes_.words());
  for (Row row = 0; row < test.memory->size(); ++row)
    set_bit(members.data(), nodes_.of(*test.memory->row(row)));
  level.allowed.resize(nodes_.words(), UINT64_MAX);
  for (size_t i = 0; i < members.size(); ++i) level.allowed[i] &= test.is_negated ? ~members[i] : members[i];
}

void Walk::run(std::span<const Node> firsts) {
  const std::vector<uint64_t>& allowed = levels_[0].allowed;
  for (const Node first : firsts) {
    if (allowed.empty() || has_bit(allowed.data(), first)) visit(0, first);
  }
  // The lists may change before the next run.
  for (Level& level : levels_) {
    for (Approach& approach : level.approaches) mark(approach, {});
  }
  runtime_.add_work(std::exchange(work_, 0));
}

void Walk::mark(Approach& approach, std::span<const Node> list) const {
  if (approach.marked.data() == list.data()) return;
  approach.marks.resize(nodes_.words());
  for (const Node node : approach.marked) clear_bit(approach.marks.data(), node);
  for (const Node node : list) set_bit(approach.marks.data(), node);
  approach.marked = list;
}

// Below the variables of the head, this and what it calls return whether there is a match.
bool Walk::descend(size_t depth) {
  if (work_ > kWorkBetweenPolls) runtime_.add_work(std::exchange(work_, 0));
  Level& level = levels_[depth];
  level.filters.clear();
  std::span<const Node> driver;
  for (Approach& approach : level.approaches) {
    const Neighbours neighbours = approach.edges->of(levels_[approach.origin].node);
    if (neighbours.bits != nullptr) {
      level.filters.push_back(neighbours.bits);
    } else if (neighbours.list.empty()) {
      return false;
    } else if (driver.empty()) {
      driver = neighbours.list;
    } else {
      mark(approach, neighbours.list);
      level.filters.push_back(approach.marks.data());
    }
  }
  if (!level.allowed.empty()) level.filters.push_back(level.allowed.data());
  return driver.empty() ? visit_bits(depth) : visit_list(depth, driver);
}

inline bool Walk::visit(size_t depth, Node node) {
  Level& level = levels_[depth];
  for (const size_t other : level.unequal) {
    if (levels_[other].node == node) return false;
  }
  level.node = node;
  const bool is_last = depth + 1 == levels_.size();
  if (depth != std::max(from_, to_)) return is_last || descend(depth + 1);

  const Edge edge{levels_[from_].node, levels_[to_].node};
  if (has_bit(found_row(), edge.to) || (!is_last && !descend(depth + 1))) return false;
  set_bit(found_row(), edge.to);
  findings_.fresh.push_back(edge);
  return true;
}

bool Walk::visit_list(size_t depth, std::span<const Node> list) {
  const Level& level = levels_[depth];
  const bool wants_one = depth > std::max(from_, to_);
  const std::span<const uint64_t* const> filters = level.filters;
  const uint64_t* first_filter = filters.empty() ? nullptr : filters[0];
  work_ += list.size();
  for (const Node node : list) {
    if (first_filter != nullptr && !has_bit(first_filter, node)) continue;
    if (!std::ranges::all_of(filters, [node](const uint64_t* bits) { return has_bit(bits, node); })) continue;
    const bool is_found = visit(depth, node);
    if (is_found && wants_one) return true;
    if (!level.is_read && level.unequal.empty()) break;
  }
  return false;
}

bool Walk::visit_bits(size_t depth) {
  Level& level = levels_[depth];
  const size_t words = nodes_.words();
  work_ += words;
  const uint64_t* bits = level.filters[0];
  for (const uint64_t* filter : std::span(level.filters).subspan(1)) {
    std::transform(bits, bits + words, filter, level.common.begin(), std::bit_and());
    bits = level.common.data();
  }
  const uint64_t* known = is_last_target(depth) ? found_row() : nullptr;
  if (known != nullptr && !has_more(bits, known, words)) return false;

  const bool wants_one = depth > std::max(from_, to_);
  for (size_t i = 0; i < words; ++i) {
    for (uint64_t word = known != nullptr ? bits[i] & ~known[i] : bits[i]; word != 0; word &= word - 1) {
      ++work_;
      const bool is_found = visit(depth, static_cast<Node>(i * 64 + std::countr_zero(word)));
      if (is_found && wants_one) return true;
      if (!level.is_read && level.unequal.empty()) return false;
    }
  }
  return false;
}

}  // namespace arete::rete
