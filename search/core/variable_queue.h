// VSIDS: variables ordered by rank, then by an activity that conflicts raise and time lowers. A variable
// first waits in a sorted list that is read once, and enters the heap only when it is bumped, ranked or
// unassigned after its turn. A descent without conflicts therefore takes linear time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/core/assignment.h"

namespace arete::search {

class VariableQueue {
 public:
  void add_variable(bool queued);
  // Gives each variable a head start of less than one bump, in the order of `scores`.
  void seed(std::span<const uint8_t> scores);

  Var next(const Assignment& assignment);
  void enqueue(Var var);
  void dequeue(Var var);
  void on_unassign(Var var) {
    if (places_[var] == kAbsent) insert(var);
  }

  bool precedes(Var left, Var right) const {
    if (!ranks_.empty() && ranks_[left] != ranks_[right]) return ranks_[left] > ranks_[right];
    return activities_[left] > activities_[right];
  }
  int64_t rank(Var var) const { return ranks_.empty() ? 0 : ranks_[var]; }
  void set_rank(Var var, int64_t rank);
  double activity(Var var) const { return activities_[var] / increment_; }
  void add_activity(Var var, double bumps);
  void set_factor(Var var, double factor);
  void bump(Var var) { add_activity(var, factors_.empty() ? 1 : factors_[var]); }
  void decay(double retention);
  // `others` are in units of one bump. Variables that it does not cover keep their activity.
  void swap_activities(std::vector<double>& others, const Assignment& assignment);
  uint64_t removals() const { return removals_; }

 private:
  // Places other than a position in the heap.
  static constexpr uint32_t kWaiting = UINT32_MAX - 2;
  static constexpr uint32_t kAbsent = UINT32_MAX - 1;  // returns when it is unassigned
  static constexpr uint32_t kDequeued = UINT32_MAX;

  void insert(Var var);
  void remove(Var var, uint32_t place);
  void reorder(Var var, bool raised);
  void sift_up(Var var, uint32_t position);
  void sift_down(Var var, uint32_t position);
  void rescale();
  void rebuild(const Assignment& assignment);

  Array<double> activities_;
  Array<uint32_t> places_;
  std::vector<Var> heap_;
  std::vector<Var> waiting_;
  size_t next_waiting_ = 0;
  Array<int64_t> ranks_;         // empty until one is set
  std::vector<double> factors_;  // likewise
  double increment_ = 1;
  uint64_t removals_ = 0;
};

}  // namespace arete::search
