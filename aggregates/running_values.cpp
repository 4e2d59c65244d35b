#include "aggregates/running_values.h"

namespace arete::aggregates {

bool RunningValues::Order::operator()(const Entry& left, const Entry& right) const {
  if (left.first != right.first) return left.first < right.first;
  const int order = terms->compare(left.second, right.second);
  return ascending ? order < 0 : order > 0;
}

RunningValues::RunningValues(Function function, uint32_t group_size, rete::Runtime& runtime,
                             parse::Location location)
    : function_(function),
      runtime_(runtime),
      location_(location),
      meter_(runtime.meter(location)),
      groups_(group_size),
      weights_(Order{&runtime.terms, function == Function::Min}) {}

Group RunningValues::group(const Value* key) {
  const auto [row, is_new] = groups_.insert(key);
  if (is_new) {
    groups_.set_tag(row, row);
    totals_.push_back(0);
    if (meter_ != nullptr) meter_->groups = std::max<uint64_t>(meter_->groups, groups_.size());
    is_changed_.push_back(false);
  }
  return row;
}

void RunningValues::add(Group group, Value weight) {
  if (weight.is_undefined()) return;
  if (adds(function_)) return add_total(group, runtime_.terms.number_of(weight), 1);
  if (meter_ != nullptr) ++meter_->updates;
  weights_.emplace(group, weight);
  touch(group);
}

void RunningValues::remove(Group group, Value weight) {
  if (weight.is_undefined()) return;
  if (meter_ != nullptr) ++meter_->undos;
  if (adds(function_)) return add_total(group, -Total{runtime_.terms.number_of(weight)}, 0);
  ARETE_CHECK(weights_.contains(Entry{group, weight}), "only a weight that was added is removed");
  weights_.erase(weights_.find(Entry{group, weight}));
  touch(group);
}

void RunningValues::add_total(Group group, Total total, uint64_t count) {
  ARETE_CHECK(adds(function_), "only counts and sums have totals");
  if (meter_ != nullptr) meter_->updates += count;
  totals_[group] += total;
  touch(group);
}

Value RunningValues::value(Group group) const {
  if (adds(function_)) return total_to_value(totals_[group], runtime_, location_);
  const auto first = weights_.lower_bound(group);
  return first != weights_.end() && first->first == group ? first->second : empty_extreme(function_);
}

int RunningValues::compare(Group group, Value bound) const {
  if (adds(function_)) return compare_total(totals_[group], bound, runtime_.terms);
  return runtime_.terms.compare(value(group), bound);
}

void RunningValues::touch(Group group) {
  ARETE_CHECK(group < groups_.size(), "a group is numbered before it changes");
  if (is_changed_[group]) return;
  is_changed_[group] = true;
  changed_.push_back(group);
}

void RunningValues::take_changed(std::vector<Group>& groups) {
  groups.clear();
  groups.swap(changed_);
  for (const Group group : groups) is_changed_[group] = false;
}

}  // namespace arete::aggregates
