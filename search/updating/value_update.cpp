#include "search/updating/value_update.h"

namespace arete::search {
namespace {

class ValueUpdate {
 public:
  using enum Changes::Direction;

  ValueUpdate(FixedPart& fixed, const parse::Aggregate& aggregate, Changes& changes)
      : fixed_(fixed),
        aggregate_(aggregate),
        changes_(changes),
        terms_(fixed.runtime().terms),
        value_(results_of(aggregate)[0]),
        function_(aggregate,
                  FixedPart::element_queries(
                      aggregate, [&](const parse::Rule& element) { return changes.query(element, Gained); }),
                  fixed.runtime()),
        keys_(aggregate.group_size) {}

  void run() {
    if (changes_.has_changed(aggregate_.context)) {
      const Changes::Delta& contexts = changes_.open(aggregate_.context);
      for (const rete::Memory* rows : {&contexts.gone, &contexts.come}) {
        for (rete::Row row = 0; row < rows->size(); ++row) group_of(rows->row(row)).starts_over = true;
      }
    }
    for (const parse::Rule& element : aggregate_.fixed_elements) {
      follow(element, Lost);
      follow(element, Gained);
    }
    for (rete::Row row = 0; row < keys_.size(); ++row) replace(keys_.values(row), groups_[row]);
  }

 private:
  struct Group {
    Value old = Value::undefined();
    aggregates::Reduction kept;  // of the old value and the gained weights
    aggregates::Total lost = 0;
    bool starts_over = false;
  };

  Group& group_of(const Value* key) {
    const auto [row, is_new] = keys_.insert(key);
    if (!is_new) return groups_[row];
    Group& group = groups_.emplace_back(
        Group{.kept = aggregates::Reduction(aggregate_.function), .starts_over = function_.may_repeat()});
    rete::Memory& values = fixed_.memory(value_);
    values.for_each_with_prefix(keys_.values(row), terms_,
                                [&](rete::Row at) { group.old = values.values(at).back(); });
    group.kept.add(group.old, terms_);
    return group;
  }

  void follow(parse::Rule element, Changes::Direction direction) {
    const parse::Rule condition = element;
    element.body.literals.push_back({{aggregate_.context, parse::first_variables(aggregate_.group_size)}});
    rete::Query query = changes_.query(element, direction);
    query.output(element.heads[0].arguments);
    rete::Memory tuples(query.outputs.size());
    changes_.for_each_match(condition, query, direction, std::nullopt, [&](const rete::Matches& matches) {
      for (size_t i = 0; i < matches.count; ++i) {
        if (tuples.insert(matches[i]).is_new) count({matches[i], matches.width}, direction);
      }
      return true;
    });
  }

  void count(std::span<const Value> element, Changes::Direction direction) {
    const Value weight =
        aggregates::weight_of(aggregate_.function, element.subspan(aggregate_.group_size), terms_);
    if (weight.is_undefined()) return;
    Group& group = group_of(element.data());
    if (direction == Gained) {
      group.kept.add(weight, terms_);
    } else if (aggregates::adds(aggregate_.function)) {
      group.lost += terms_.number_of(weight);
    } else if (weight == group.old) {
      group.starts_over = true;
    }
  }

  void replace(std::span<const Value> key, const Group& group) {
    std::vector<Value> atom(key.begin(), key.end());
    atom.push_back(Value::undefined());
    if (!group.starts_over) {
      atom.back() = aggregates::adds(aggregate_.function)
                        ? aggregates::total_to_value(group.kept.total() - group.lost, fixed_.runtime(),
                                                     aggregate_.location)
                        : group.kept.value(fixed_.runtime(), aggregate_.location);
    } else if (changes_.holds(aggregate_.context, key.data())) {
      function_.evaluate({atom.data(), 1, atom.size()});
    }
    if (atom.back() == group.old) return;
    Changes::Delta& delta = changes_.open(value_);
    if (!atom.back().is_undefined()) {
      fixed_.memory(value_).insert(atom.data());
      delta.come.insert(atom.data());
    }
    atom.back() = group.old;
    if (!group.old.is_undefined()) delta.gone.insert(atom.data());
  }

  FixedPart& fixed_;
  const parse::Aggregate& aggregate_;
  Changes& changes_;
  const Terms& terms_;
  PredicateId value_;
  aggregates::FixedAggregate function_;
  rete::Memory keys_;
  std::vector<Group> groups_;  // by row of keys_
};

}  // namespace

void update_values(FixedPart& fixed, const parse::Aggregate& aggregate, Changes& changes) {
  ValueUpdate(fixed, aggregate, changes).run();
}

}  // namespace arete::search
