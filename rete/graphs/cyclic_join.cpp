#include "rete/graphs/cyclic_join.h"

#include <map>

#include "rete/graphs/walk.h"

namespace arete::rete {
namespace {

// A much smaller relation would let nested loops skip most of the others, which a walk has to number.
bool are_large_alike(const GraphRule& rule, const Tuning& tuning) {
  constexpr uint64_t kMostSkew = 16;
  uint64_t least = UINT64_MAX;
  uint64_t most = 0;
  for (const GraphRule::Link& link : rule.links) {
    if (link.changes) return false;
    least = std::min<uint64_t>(least, link.memory->size());
    most = std::max<uint64_t>(most, link.memory->size());
  }
  return least >= tuning.fewest_rows_to_walk && most <= kMostSkew * least;
}

}  // namespace

bool run_cyclic_join(const Query& query, Runtime& runtime) {
  if (query.patterns.size() < 3) return false;
  const std::optional<GraphRule> rule = GraphRule::of(query);
  if (!rule || !are_large_alike(*rule, runtime.tuning) || !rule->is_cyclic()) return false;

  const Charge charge(runtime.profiler, runtime.meter(query.location));
  Nodes nodes;
  for (const Pattern& pattern : query.patterns) nodes.add_all(*pattern.memory);
  std::map<std::pair<const Memory*, bool>, Edges> edges;
  const auto edges_of = [&](size_t link, bool is_reversed) -> const Edges& {
    const Memory* memory = rule->links[link].memory;
    const auto [entry, is_new] = edges.try_emplace({memory, is_reversed}, nodes, is_reversed);
    if (is_new) entry->second.assign(*memory);
    return entry->second;
  };
  Findings findings{.bits = Array<uint64_t>(nodes.words())};
  Walk walk(*rule, rule->order(rule->from), nodes, edges_of, findings, runtime);

  Memory& head = *rule->head;
  const Row before = head.size();
  for (Node from = 0; from < nodes.count(); ++from) {
    walk.run({&from, 1});
    for (const Edge edge : findings.fresh) {
      const Value row[] = {nodes.value(edge.from), nodes.value(edge.to)};
      if (before == 0) {
        head.append(row);  // no pair is found twice
      } else {
        head.insert(row);
      }
      clear_bit(findings.bits.data(), edge.to);
    }
    findings.fresh.clear();
  }
  runtime.count_instances(head.size() - before);
  return true;
}

}  // namespace arete::rete
