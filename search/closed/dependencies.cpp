#include "search/closed/dependencies.h"

#include <algorithm>

#include "base/graph.h"

namespace arete::search {
namespace {

struct Graph {
  uint32_t node_count = 0;
  std::vector<Edge> edges;
};

// Edges that cannot be on a cycle, since they end at an atom that depends on nothing, are left out.
Graph positive_graph(const GroundProgram& program) {
  std::vector<bool> depends(program.atom_count());
  program.for_each_rule([&](const GroundProgram::RuleView& rule) {
    if (rule.heads.empty() || std::ranges::none_of(rule.body, is_positive)) return;
    for (const GroundAtom head : rule.heads) depends[head] = true;
  });
  program.for_each_weight_rule([&](const GroundProgram::WeightRuleView& rule) { depends[rule.head] = true; });

  Graph graph{program.atom_count(), {}};
  const auto link = [&](uint32_t from, GroundLiteral to) {
    if (is_positive(to) && depends[to.atom()]) graph.edges.emplace_back(from, to.atom());
  };
  program.for_each_rule([&](const GroundProgram::RuleView& rule) {
    if (rule.heads.empty() || rule.body.empty()) return;
    uint32_t from = rule.heads[0];
    if (rule.heads.size() > 1) {
      // A node for the rule avoids an edge for each pair of a head and a body atom.
      from = graph.node_count++;
      for (const GroundAtom head : rule.heads) graph.edges.emplace_back(head, from);
    }
    for (const GroundLiteral literal : rule.body) link(from, literal);
  });
  program.for_each_weight_rule([&](const GroundProgram::WeightRuleView& rule) {
    for (const WeightedLiteral& term : rule.body) {
      if (term.weight > 0) link(rule.head, term.literal);
    }
  });
  return graph;
}

}  // namespace

std::vector<uint32_t> find_cycles(const GroundProgram& program, const Interrupt& interrupt) {
  const Graph graph = positive_graph(program);
  interrupt.check();
  if (graph.edges.empty()) return {};
  Components components = strongly_connected(graph.node_count, graph.edges);
  interrupt.check();

  std::vector<bool> cyclic(components.count);
  bool any = false;
  for (const auto& [from, to] : graph.edges) {
    if (components.of[from] == components.of[to]) any = cyclic[components.of[from]] = true;
  }
  if (!any) return {};
  components.of.resize(program.atom_count());
  for (uint32_t& component : components.of) {
    if (!cyclic[component]) component = kAcyclic;
  }
  return std::move(components.of);
}

}  // namespace arete::search
