#include "rete/graphs/dense_recursion.h"

#include <algorithm>
#include <deque>
#include <map>

#include "rete/graphs/walk.h"

namespace arete::rete {
namespace {

// A relation as the walks read it. Each form is made when the first walk asks for it.
class Graph {
 public:
  Graph(const Memory& memory, const Nodes& nodes) : memory_(memory), nodes_(nodes) {}

  const Edges& fixed(bool is_reversed) {
    const auto [entry, is_new] = all_.try_emplace(is_reversed, nodes_, is_reversed);
    if (is_new) entry->second.assign(memory_);
    return entry->second;
  }
  const Edges& so_far(bool is_reversed) {
    return all_.try_emplace(is_reversed, nodes_, is_reversed).first->second;
  }
  const Edges& latest(bool is_reversed) {
    return latest_.try_emplace(is_reversed, nodes_, is_reversed).first->second;
  }
  Findings& findings() { return findings_; }

  // For a growing relation: all that it has counts as just found.
  void begin() {
    findings_.stride = nodes_.words();
    findings_.bits.resize(nodes_.count() * nodes_.words());
    for (Row row = 0; row < memory_.size(); ++row) {
      const Edge edge{nodes_.of(memory_.row(row)[0]), nodes_.of(memory_.row(row)[1])};
      set_bit(&findings_.bits[edge.from * findings_.stride], edge.to);
      findings_.fresh.push_back(edge);
    }
  }
  // Lets the walks see what was found. False if there is nothing.
  bool publish() {
    for (auto& entry : all_) entry.second.add(findings_.fresh);
    for (auto& entry : latest_) entry.second.assign(findings_.fresh);
    return !std::exchange(findings_.fresh, {}).empty();
  }

 private:
  const Memory& memory_;
  const Nodes& nodes_;
  std::map<bool, Edges> all_;
  std::map<bool, Edges> latest_;
  Findings findings_;
};

using Graphs = std::map<const Memory*, Graph>;

// The matches of a rule in which one link is among the latest edges.
struct TriggeredWalk {
  const GraphRule* rule;
  const Edges* trigger;
  Walk walk;
};

TriggeredWalk triggered_walk(const GraphRule& rule, size_t trigger, Graphs& graphs, const Nodes& nodes,
                             Runtime& runtime) {
  const GraphRule::Link& start = rule.links[trigger];
  const bool goes_back = start.from == rule.to;
  const GraphRule::Variable first = goes_back ? start.to : start.from;
  const GraphRule::Variable second = goes_back ? start.from : start.to;
  const auto edges_of = [&](size_t link, bool is_reversed) -> const Edges& {
    Graph& graph = graphs.at(rule.links[link].memory);
    if (link == trigger) return graph.latest(is_reversed);
    return rule.links[link].changes ? graph.so_far(is_reversed) : graph.fixed(is_reversed);
  };
  const auto order = second == rule.to ? rule.order(first) : rule.order(first, second);
  return {&rule, &edges_of(trigger, goes_back),
          Walk(rule, order, nodes, edges_of, graphs.at(rule.head).findings(), runtime)};
}

template <class T>
void add_once(std::vector<T>& all, T element) {
  if (std::ranges::count(all, element) == 0) all.push_back(element);
}

}  // namespace

void DenseRecursion::add(const Query& query) {
  if (!fits_) return;
  if (std::ranges::none_of(query.patterns, &Pattern::changes)) {
    ++waiting_exits_;
    return;
  }
  // Every relation costs a matrix, and every round looks at all rules.
  constexpr size_t kMostRules = 64;
  std::optional<GraphRule> rule = GraphRule::of(query);
  fits_ = rule && rules_.size() < kMostRules;
  if (!fits_) return;
  add_once(heads_, rule->head);
  for (const Pattern& pattern : query.patterns) add_once<const Memory*>(read_, pattern.memory);
  rules_.push_back(std::move(*rule));
}

bool DenseRecursion::pays() {
  if (waiting_exits_ > 0) --waiting_exits_;
  if (!fits_ || rules_.empty() || waiting_exits_ > 0) return false;
  uint64_t rows = 0;
  for (const Memory* head : heads_) rows += head->size();
  if (rows < runtime_.tuning.fewest_rows_to_walk) return false;
  if (!nodes_) {
    uint64_t read_rows = 0;
    for (const Memory* memory : read_) read_rows += memory->size();
    if (rows + runtime_.work - work_before_ < read_rows) return false;
    // These rules make no new values, so the nodes are final.
    nodes_.emplace();
    for (const Memory* memory : read_) nodes_->add_all(*memory);
    for (const Memory* memory : heads_) nodes_->add_all(*memory);
  }
  // The matrices then take no more than a few words for each row.
  constexpr uint64_t kMostWordsPerRow = 4;
  return nodes_->count() * nodes_->words() * heads_.size() <= kMostWordsPerRow * rows;
}

void DenseRecursion::finish(const std::function<void(Memory&)>& grew) {
  const Nodes& nodes = *nodes_;
  Graphs graphs;
  for (const Memory* memory : read_) graphs.try_emplace(memory, *memory, nodes);
  for (const Memory* head : heads_) graphs.try_emplace(head, *head, nodes).first->second.begin();
  std::deque<TriggeredWalk> walks;
  for (const GraphRule& rule : rules_) {
    for (size_t link = 0; link < rule.links.size(); ++link) {
      if (rule.links[link].changes) walks.push_back(triggered_walk(rule, link, graphs, nodes, runtime_));
    }
  }

  const auto publish = [&] {
    bool has_news = false;
    for (const Memory* head : heads_) has_news = graphs.at(head).publish() || has_news;
    return has_news;
  };
  while (publish()) {
    for (TriggeredWalk& entry : walks) {
      const Charge charge(runtime_.profiler, runtime_.meter(entry.rule->location));
      Memory& head = *entry.rule->head;
      const Array<Edge>& fresh = graphs.at(&head).findings().fresh;
      const size_t before = fresh.size();
      entry.walk.run(entry.trigger->sources());
      if (fresh.size() == before) continue;
      for (const Edge edge : std::span(fresh).subspan(before)) {
        const Value row[] = {nodes.value(edge.from), nodes.value(edge.to)};
        head.append(row);
      }
      runtime_.count_instances(fresh.size() - before);
      grew(head);
    }
  }
}

}  // namespace arete::rete
