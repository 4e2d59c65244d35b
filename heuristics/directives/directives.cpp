#include "heuristics/directives/directives.h"

#include <algorithm>
#include <utility>

namespace arete::heuristics {

bool Directives::StandingOrder::operator()(const Standing& left, const Standing& right) const {
  const Advice& first = left.advice;
  const Advice& second = right.advice;
  if (first.level != second.level) return first.level > second.level;
  if (first.weight != second.weight) return first.weight > second.weight;
  if (first.head != second.head) return order.compare_heads(first.head, second.head) > 0;
  if (first.truth != second.truth) return first.truth;
  return std::pair(first.directive, left.bucket) < std::pair(second.directive, right.bucket);
}

std::optional<Advice> Directives::best() {
  catch_up();
  const std::optional<Advice> stored = best_stored();
  // An atom that was named just now is not applicable yet.
  return scans_.empty() || engine_.on_demand().has_unseen_atoms() ? stored : best_with_scans(stored);
}

std::optional<Advice> Directives::best_stored() {
  while (!standings_.empty()) {
    const Standing top = *standings_.begin();
    Bucket& bucket = buckets_[top.bucket];
    const uint32_t candidate = bucket.queue.best(order_).candidate;
    drop_dead(bucket);
    if (!bucket.queue.empty() && bucket.queue.best(order_).candidate == candidate) {
      return ties_by_activity_ ? most_active(top.advice) : top.advice;
    }
    rank(top.bucket);
  }
  return std::nullopt;
}

// Any match may name further atoms. False when all is quiet.
bool Directives::step_network() {
  for (const rete::Memory* heads : named_heads_) live_.network().grew(live_.network().feed(*heads));
  return live_.network().step() != rete::Network::Progress::Quiet;
}

void Directives::catch_up() {
  // A listed value feeds the network again.
  for (bool changed = true; changed;) {
    while (step_network()) {
    }
    changed = false;
    for (Node& node : nodes_) {
      for (const aggregates::Group group : node.aggregate.update()) tell_readers(node, group);
      changed = step_network();
      if (changed) break;
    }
  }
  for (const uint32_t bucket : dirty_) {
    buckets_[bucket].is_dirty = false;
    rank(bucket);
  }
  dirty_.clear();
}

// A bucket is told once, and signs up again when it next reads the value. So empty ones cost nothing.
void Directives::tell_readers(Node& node, aggregates::Group group) {
  if (group >= node.readers.size()) return;
  for (const uint32_t number : node.readers[group]) {
    Bucket& bucket = buckets_[number];
    const std::vector<Node*>& nodes = directives_[bucket.directive].nodes;
    readings_[bucket.first_reading + (std::find(nodes.begin(), nodes.end(), &node) - nodes.begin())]
        .is_reader = false;
    bucket.offset_is_stale = true;
    mark_dirty(number);
  }
  node.readers[group].clear();
}

void Directives::wake(Cell cell) {
  if (!scans_.empty() && is_atom(cell)) revive_scans(atom_of(cell));
  if (cell >= first_parked_.size()) return;
  for (uint32_t candidate = std::exchange(first_parked_[cell], kNone); candidate != kNone;) {
    const uint32_t next = candidates_[candidate].next_parked;
    offer(candidate);
    candidate = next;
  }
}

Cell Directives::failing_cell(uint32_t number) const {
  const Candidate& candidate = candidates_[number];
  const search::AtomId head = candidate.head;
  if ((engine_.truth(head) & (search::kUnassigned | parse::kMustBeTrue)) == 0) return cell_of(head);
  const Cell* cell = cells_.data() + candidate.first_cell;
  for (const Condition::Part& part : directives_[buckets_[candidate.bucket].directive].condition.parts) {
    if ((live_.truth(*cell) & part.accepted) == 0) return *cell;
    ++cell;
  }
  return engine_.is_applicable(head) ? kNoCell : cell_of(head);
}

bool Directives::keep_or_park(uint32_t candidate) {
  const Cell cell = failing_cell(candidate);
  if (cell == kNoCell) return true;
  candidates_[candidate].next_parked = std::exchange(first_parked_.reach(cell, kNone), candidate);
  return false;
}

void Directives::offer(uint32_t number) {
  if (!keep_or_park(number)) return;
  const Candidate& candidate = candidates_[number];
  const uint64_t prefix =
      head_prefix(engine_.atoms().arguments(candidate.head), engine_.fixed().runtime().terms);
  buckets_[candidate.bucket].queue.push({candidate.level, candidate.weight, prefix, candidate.head, number},
                                        order_);
  mark_dirty(candidate.bucket);
}

void Directives::mark_dirty(uint32_t bucket) {
  if (!std::exchange(buckets_[bucket].is_dirty, true)) dirty_.push_back(bucket);
}

void Directives::drop_dead(Bucket& bucket) {
  bucket.queue.drop_dead(order_, [&](const Ranked& entry) { return keep_or_park(entry.candidate); });
}

void Directives::evaluate_offset(uint32_t number) {
  Bucket& bucket = buckets_[number];
  Directive& directive = directives_[bucket.directive];
  const std::span<const Value> key = directive.buckets.values(bucket.key);
  inputs_.assign(key.begin(), key.end());
  Reading* reading = readings_.data() + bucket.first_reading;
  for (Node* node : directive.nodes) {
    inputs_.push_back(node->aggregate.value(reading->group));
    if (reading->group >= node->readers.size()) node->readers.resize(size_t{reading->group} + 1);
    if (!std::exchange(reading->is_reader, true)) node->readers[reading->group].push_back(number);
    ++reading;
  }
  bucket.offset.reset();
  bucket.offset_is_stale = false;
  const Terms& terms = engine_.fixed().runtime().terms;
  const auto keep_highest = [&bucket, &terms](const rete::Matches& matches) {
    for (size_t i = 0; i < matches.count; ++i) {
      if (!matches[i][0].is_number() || !matches[i][1].is_number()) continue;
      bucket.offset =
          std::max(bucket.offset,
                   std::optional(std::pair(terms.number_of(matches[i][0]), terms.number_of(matches[i][1]))));
    }
    return true;
  };
  directive.priority.run(keep_highest, inputs_);
}

// For a match of the bucket with this static priority. No value while the guards fail.
std::optional<Advice> Directives::advice_of(uint32_t number, int64_t level, int64_t weight) {
  const Bucket& bucket = buckets_[number];
  if (bucket.offset_is_stale) evaluate_offset(number);
  if (!bucket.offset) return std::nullopt;
  const parse::Directive& source = *directives_[bucket.directive].source;
  Advice advice{.directive = bucket.directive, .truth = source.truth};
  if (__builtin_add_overflow(level, bucket.offset->first, &advice.level) ||
      __builtin_add_overflow(weight, bucket.offset->second, &advice.weight)) {
    engine_.fixed().runtime().diagnostics.fail(source.location,
                                               "integer overflow: the priority does not fit in 64 bits");
  }
  return advice;
}

void Directives::rank(uint32_t number) {
  Bucket& bucket = buckets_[number];
  const Directive& directive = directives_[bucket.directive];
  if (bucket.standing) standings_.erase(*bucket.standing);
  bucket.standing.reset();
  if (bucket.offset_is_stale && !directive.nodes.empty()) drop_dead(bucket);
  if (bucket.queue.empty()) return;
  const Ranked& top = bucket.queue.best(order_);
  std::optional<Advice> advice = advice_of(number, top.level, top.weight);
  if (!advice) return;
  advice->head = top.head;
  bucket.standing = standings_.insert({*advice, number}).first;
}

// Activities change with every conflict, so they cannot order the queues: this looks at all that tie.
Advice Directives::most_active(const Advice& best) {
  const auto activity = [&](search::AtomId atom) {
    return engine_.solver().activity(engine_.atoms().literal(atom).var());
  };
  Standing winner{best, 0};
  std::vector<uint32_t> tied;
  for (const auto& [advice, bucket] : standings_) {
    if (advice.level != best.level || advice.weight != best.weight) break;
    tied.push_back(bucket);
  }
  for (const uint32_t number : tied) {
    Bucket& bucket = buckets_[number];
    const Ranked top = bucket.queue.best(order_);
    drop_dead(bucket);
    bucket.queue.for_each_tied(top, [&](const Ranked& entry) {
      if (activity(entry.head) < activity(winner.advice.head) || failing_cell(entry.candidate) != kNoCell)
        return;
      const Standing other{{bucket.directive, entry.head, directives_[bucket.directive].source->truth,
                            best.level, best.weight},
                           0};
      if (activity(entry.head) > activity(winner.advice.head) || standings_.key_comp()(other, winner))
        winner = other;
    });
    rank(number);
  }
  return winner.advice;
}

}  // namespace arete::heuristics
