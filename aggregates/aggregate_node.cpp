#include "aggregates/aggregate_node.h"

#include <algorithm>

namespace arete::aggregates {

using rete::Row;

AggregateNode::AggregateNode(const parse::Aggregate& aggregate,
                             const std::vector<const rete::Memory*>& elements, rete::Runtime& runtime)
    : runtime_(runtime),
      group_size_(aggregate.group_size),
      values_(aggregate.function, aggregate.group_size, runtime, aggregate.location) {
  for (const rete::Memory* memory : elements) sources_.push_back({memory, {}});
}

Value AggregateNode::weight(const rete::Memory& memory, Row row) const {
  return weight_of(values_.function(), memory.values(row).subspan(group_size_), runtime_.terms);
}

void AggregateNode::catch_up() {
  for (Source& source : sources_) {
    const rete::Memory& memory = *source.memory;
    ARETE_CHECK(source.read.size() <= memory.size(), "a node is rewound when its elements are truncated");
    if (source.read.size() == memory.size()) continue;
    const rete::Charge charge(runtime_.profiler, values_.meter());
    runtime_.count(&rete::Meter::batches, 1);
    // Min and max go into one ordered set, which only one thread can fill.
    if (memory.size() - source.read.size() > runtime_.tuning.parallel_threshold && adds(values_.function()) &&
        runtime_.is_parallel()) {
      runtime_.count(&rete::Meter::parallel_batches, 1);
      read_in_parallel(source);
    }
    for (auto row = static_cast<Row>(source.read.size()); row < memory.size(); ++row) {
      source.read.push_back({values_.group(memory.row(row)), weight(memory, row)});
      values_.add(source.read.back().group, source.read.back().weight);
    }
  }
}

// Each task sums the runs of rows that share a group. The merge numbers new groups in row order.
void AggregateNode::read_in_parallel(Source& source) {
  struct Run {
    Row begin;
    Group group;
    Total total;
    uint64_t weights;
  };
  const rete::Memory& memory = *source.memory;
  const rete::Memory& groups = values_.groups();
  const size_t first = source.read.size();
  const size_t share_size = runtime_.tuning.parallel_threshold / 8 + 1;
  std::vector<std::vector<Run>> shares((memory.size() - first + share_size - 1) / share_size);
  const auto end_of = [&](size_t share) {
    return std::min<size_t>(first + (share + 1) * share_size, memory.size());
  };
  source.read.resize(memory.size());

  runtime_.parallel_for(shares.size(), [&](size_t share) {
    std::vector<Run>& runs = shares[share];
    for (auto row = static_cast<Row>(first + share * share_size); row < end_of(share); ++row) {
      const Value* key = memory.row(row);
      if (runs.empty() || !std::equal(key, key + group_size_, memory.row(row - 1))) {
        runs.push_back({row, groups.find(key, groups.hash(key)), 0, 0});
      }
      const Value row_weight = weight(memory, row);
      source.read[row] = {runs.back().group, row_weight};
      if (row_weight.is_undefined()) continue;
      runs.back().total += runtime_.terms.number_of(row_weight);
      ++runs.back().weights;
    }
  });

  for (size_t share = 0; share < shares.size(); ++share) {
    for (Run& run : shares[share]) {
      if (run.group == rete::kNoRow) {
        run.group = values_.group(memory.row(run.begin));
        const size_t end = &run == &shares[share].back() ? end_of(share) : (&run + 1)->begin;
        for (size_t row = run.begin; row < end; ++row) source.read[row].group = run.group;
      }
      if (run.weights > 0) values_.add_total(run.group, run.total, run.weights);
    }
  }
}

void AggregateNode::rewind() {
  const rete::Charge charge(runtime_.profiler, values_.meter());
  for (Source& source : sources_) {
    for (; source.read.size() > source.memory->size(); source.read.pop_back()) {
      values_.remove(source.read.back().group, source.read.back().weight);
    }
  }
}

}  // namespace arete::aggregates
