#include "aggregates/fixed_aggregate.h"

#include <algorithm>
#include <deque>
#include <optional>

#include "rete/executor.h"

namespace arete::aggregates {

// Reduces the distinct tuples of one group at a time.
class FixedAggregate::Fold {
 public:
  Fold(Function function, const Terms& terms) : function_(function), terms_(terms), reduction_(function) {}

  void start() {
    reduction_ = Reduction(function_);
    for (rete::RowBlocks& tuples : seen_) tuples.clear();
  }

  rete::Sink sink(const Element& element) {
    return [this, &element](const rete::Matches& tuples) {
      while (seen_.size() <= tuples.width) seen_.emplace_back(std::max<size_t>(seen_.size(), 1));
      const Value stand_in;  // for the empty tuple
      for (size_t i = 0; i < tuples.count; ++i) {
        const Value weight = weight_of(function_, {tuples[i], tuples.width}, terms_);
        if (!element.repeats || seen_[tuples.width].insert(tuples.width > 0 ? tuples[i] : &stand_in))
          reduction_.add(weight, terms_);
      }
      return true;
    };
  }

  const Reduction& reduction() const { return reduction_; }

 private:
  Function function_;
  const Terms& terms_;
  Reduction reduction_;
  std::vector<rete::RowBlocks> seen_;  // by tuple length
};

FixedAggregate::FixedAggregate(const parse::Aggregate& aggregate, std::vector<rete::Query> elements,
                               rete::Runtime& runtime)
    : aggregate_(aggregate), runtime_(runtime), nearest_(NearestWeights::of(aggregate, elements, runtime)) {
  for (rete::Query& query : elements) {
    query.location = aggregate.location;
    const bool repeats =
        adds(aggregate.function) && (elements.size() > 1 || query.may_repeat(query.outputs, query.inputs));
    elements_.push_back({rete::Join(runtime, std::move(query)), repeats});
  }
}

void FixedAggregate::evaluate(const rete::Matches& groups) {
  Fold fold(aggregate_.function, runtime_.terms);
  const uint64_t work_before = runtime_.work;
  runtime_.count(&rete::Meter::groups, groups.count);
  runtime_.count(&rete::Meter::batches, 1);
  for (size_t done = 0; done < groups.count; ++done) {
    if (nearest_ && group_count_++ >= runtime_.tuning.groups_before_sorting) {
      groups[done][aggregate_.group_size] = nearest_->value({groups[done], aggregate_.group_size});
      continue;
    }
    const uint64_t work = runtime_.work - work_before + done;
    const size_t left = groups.count - done;
    if (!nearest_ && work > runtime_.tuning.parallel_threshold / 8 && left >= 8 &&
        work / done * left > runtime_.tuning.parallel_threshold && runtime_.is_parallel()) {
      runtime_.count(&rete::Meter::parallel_batches, 1);
      return evaluate_in_parallel({groups[done], left, groups.width}, fold);
    }
    evaluate_here(groups[done], fold);
  }
}

void FixedAggregate::evaluate_here(Value* group, Fold& fold) {
  fold.start();
  for (Element& element : elements_) element.join.run(fold.sink(element), {group, aggregate_.group_size});
  finish(group, fold.reduction());
}

void FixedAggregate::finish(Value* group, const Reduction& reduction) {
  runtime_.count(&rete::Meter::updates, reduction.count());
  group[aggregate_.group_size] = reduction.value(runtime_, aggregate_.location);
}

void FixedAggregate::evaluate_in_parallel(const rete::Matches& groups, Fold& fold) {
  struct Outcome {
    Reduction reduction;
    uint64_t work;
  };
  std::vector<std::pair<const Element*, const rete::Plan*>> plans;
  for (Element& element : elements_) {
    if (const rete::Plan* plan = element.join.prepare()) plans.emplace_back(&element, plan);
  }
  std::vector<std::optional<Outcome>> outcomes(groups.count);
  const size_t shares = std::min(runtime_.tuning.aggregate_shares, groups.count);
  runtime_.parallel_for(shares, [&](size_t share) {
    Fold own_fold(aggregate_.function, runtime_.terms);
    std::deque<rete::Executor> executors;
    for (const auto& [element, plan] : plans) {
      executors.emplace_back(element->join.query(), *plan, runtime_, rete::Executor::Role::Task);
    }
    try {
      for (size_t i = groups.count * share / shares; i < groups.count * (share + 1) / shares; ++i) {
        own_fold.start();
        uint64_t work = 0;
        for (size_t k = 0; k < plans.size(); ++k) {
          const uint64_t before = executors[k].work();
          executors[k].run({groups[i], aggregate_.group_size}, own_fold.sink(*plans[k].first));
          work += executors[k].work() - before;
        }
        outcomes[i] = {own_fold.reduction(), work};
      }
    } catch (const rete::NeedsCaller&) {
      return;  // the groups without an outcome are evaluated below
    }
  });
  for (size_t i = 0; i < groups.count; ++i) {
    if (const std::optional<Outcome>& outcome = outcomes[i]) {
      runtime_.add_work(outcome->work);
      finish(groups[i], outcome->reduction);
    } else {
      evaluate_here(groups[i], fold);
    }
  }
}

}  // namespace arete::aggregates
