// Puts the directives on the network, and turns their matches into candidates.
#include <algorithm>
#include <stdexcept>

#include "heuristics/directives/directives.h"

namespace arete::heuristics {

Directives::Directives(LiveAtoms& live, bool ties_by_activity)
    : live_(live),
      engine_(live.engine()),
      ties_by_activity_(ties_by_activity),
      order_(engine_.atoms(), engine_.fixed()),
      standings_(StandingOrder{order_}) {
  live.set_observer([this](Cell cell) { wake(cell); });
  for (const parse::Directive& source : engine_.fixed().program().directives) add_directive(source);
}

void Directives::add_directive(const parse::Directive& source) {
  const DirectiveSplit split(source);
  rete::Query priority = rete::Query::of(split.dynamic.body, source.variable_count, source.location);
  priority.inputs = split.bucket_key;
  priority.outputs = {split.dynamic.level, split.dynamic.weight};
  priority.hypothetical = true;  // an empty #min or #max drops the match, and that is no mistake

  std::vector<Node*> nodes;
  std::vector<Node*> unlisted;
  for (size_t i = 0; i < source.aggregates.size(); ++i) {
    const parse::DynamicAggregate& aggregate = source.aggregates[i];
    Node& node = *nodes.emplace_back(&nodes_.emplace_back(live_, aggregate, source.variable_count));
    if (split.listed[i]) {
      uint32_t variable_count = source.variable_count;
      const parse::Body body = body_for_groups(source, split.listed, i, variable_count);
      rete::Query groups = rete::Query::of(body, variable_count, source.location);
      groups.outputs = parse::as_exprs(aggregate.group);
      add_listed(source, split, nodes, i, groups);
      live_.add_literals(body, groups);
      groups.all_tags = false;
      groups.hypothetical = true;
      live_.network().add(std::move(groups), [&node](const rete::Matches& matches) {
        for (size_t match = 0; match < matches.count; ++match) node.aggregate.group(matches[match]);
        return true;
      });
      continue;
    }
    for (const parse::VariableId id : aggregate.group) {
      node.key_columns.push_back(std::find(split.bucket_key.begin(), split.bucket_key.end(), id) -
                                 split.bucket_key.begin());
    }
    priority.inputs.push_back(aggregate.result);
    unlisted.push_back(&node);
  }

  rete::Query query = rete::Query::of(split.matched.body, source.variable_count, source.location);
  query.outputs = {split.matched.level, split.matched.weight};
  query.output(parse::as_exprs(split.bucket_key));
  query.output(source.head.arguments);
  add_listed(source, split, nodes, nodes.size(), query);
  const auto number = static_cast<uint32_t>(directives_.size());
  directives_.push_back({&source,
                         {},
                         rete::Memory(split.bucket_key.size()),
                         std::move(unlisted),
                         rete::Join(engine_.fixed().runtime(), std::move(priority))});
  const bool is_on_demand = engine_.on_demand().has(source.head.predicate);
  if (is_on_demand && source.truth && !ties_by_activity_) {
    if (std::optional<Slices> slices = Slices::of(engine_.fixed(), source, split))
      return add_scan(number, std::move(*slices), split.matched.body, std::move(query));
  }
  directives_.back().condition = live_.add_literals(split.matched.body, query);
  if (engine_.fixed().is_fixed(source.head.predicate)) return;
  // An atom that does not exist is false without a decision.
  if (is_on_demand && !source.truth) {
    rete::Memory& heads = engine_.atoms().known(source.head.predicate);
    named_heads_.push_back(&heads);
    query.patterns.push_back({.memory = &heads, .arguments = source.head.arguments, .changes = true});
  }
  engine_.watch(source.head.predicate);
  live_.network().add(std::move(query), [this, number](const rete::Matches& matches) {
    const Directive& directive = directives_[number];
    const rete::Memory& heads = engine_.atoms().known(directive.source->head.predicate);
    return matches.each(
        [&](const Value* match) { heads.prefetch(match + kKeyOffset + directive.buckets.arity()); },
        [&](const Value* match) {
          add_candidate(number, match);
          return true;
        });
  });
}

void Directives::add_listed(const parse::Directive& source, const DirectiveSplit& split,
                            std::span<Node* const> nodes, size_t before, rete::Query& query) {
  for (size_t i = 0; i < before; ++i) {
    if (!split.listed[i]) continue;
    std::vector<parse::Expr> arguments = parse::as_exprs(source.aggregates[i].group);
    arguments.push_back(parse::Expr::variable(source.aggregates[i].result));
    query.patterns.push_back({.memory = &nodes[i]->aggregate.listed_values(),
                              .arguments = arguments,
                              .tagged = true,
                              .changes = true});
  }
}

void Directives::add_candidate(uint32_t directive, const Value* match) {
  if (!match[0].is_number() || !match[1].is_number()) return;
  if (std::max(candidates_.size(), cells_.size()) >= kNone)
    throw std::length_error("the directives have more matches than Arete can number (2^32)");
  const Directive& owner = directives_[directive];
  const Terms& terms = engine_.fixed().runtime().terms;
  const std::span<const Value> arguments(match + kKeyOffset + owner.buckets.arity(),
                                         owner.source->head.arguments.size());
  const search::AtomId head = engine_.atoms().intern(owner.source->head.predicate, arguments.data());
  if (head == search::kFactAtom || head == search::kUnderivableAtom) return;

  const auto number = static_cast<uint32_t>(candidates_.size());
  candidates_.push_back({terms.number_of(match[0]), terms.number_of(match[1]), head,
                         static_cast<uint32_t>(cells_.size()), bucket_of(directive, match + kKeyOffset),
                         kNone});
  for (const Condition::Part& part : owner.condition.parts) cells_.push_back(live_.cell(part, match));
  offer(number);
}

uint32_t Directives::bucket_of(uint32_t directive, const Value* key) {
  Directive& owner = directives_[directive];
  const auto [row, is_new] = owner.buckets.insert(key);
  if (!is_new) return owner.buckets.tag(row);
  owner.buckets.set_tag(row, buckets_.size());
  buckets_.push_back({.directive = directive, .key = row, .first_reading = readings_.size()});
  for (Node* node : owner.nodes) {
    inputs_.clear();
    for (const uint32_t column : node->key_columns) inputs_.push_back(key[column]);
    readings_.push_back({node->aggregate.group(inputs_.data()), false});
  }
  return owner.buckets.tag(row);
}

}  // namespace arete::heuristics
