#include "search/core/variable_queue.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace arete::search {
namespace {

constexpr double kRescaleAbove = 1e150;

}  // namespace

void VariableQueue::add_variable(bool queued) {
  if (queued) waiting_.push_back(static_cast<Var>(places_.size()));
  places_.push_back(queued ? kWaiting : kDequeued);
  activities_.push_back(0);
  if (!ranks_.empty()) ranks_.push_back(0);
  if (!factors_.empty()) factors_.push_back(1);
}

void VariableQueue::seed(std::span<const uint8_t> scores) {
  constexpr size_t kScores = 256;
  for (Var var = 0; var < scores.size(); ++var) {
    activities_[var] += increment_ * scores[var] / kScores;
    if (places_[var] < kWaiting) sift_up(var, places_[var]);
  }
  const std::span<const Var> unsorted = std::span(waiting_).subspan(next_waiting_);
  std::array<uint32_t, kScores + 1> starts{};
  for (const Var var : unsorted) ++starts[kScores - scores[var]];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Var> sorted(unsorted.size());
  for (const Var var : unsorted) sorted[starts[kScores - 1 - scores[var]]++] = var;
  waiting_ = std::move(sorted);
  next_waiting_ = 0;
}

Var VariableQueue::next(const Assignment& assignment) {
  // Near a model most of the heap is assigned, and one sweep is cheaper than taking them off one by one.
  const size_t sweep_after = heap_.size() / 32 + 64;
  for (size_t removed = 0; !heap_.empty() && assignment.is_assigned(heap_[0]); ++removed, ++removals_) {
    if (removed == sweep_after) {
      rebuild(assignment);
    } else {
      remove(heap_[0], kAbsent);
    }
  }
  for (; next_waiting_ < waiting_.size(); ++next_waiting_) {
    const Var var = waiting_[next_waiting_];
    if (places_[var] != kWaiting) continue;
    if (!assignment.is_assigned(var)) return heap_.empty() || precedes(var, heap_[0]) ? var : heap_[0];
    places_[var] = kAbsent;
  }
  return heap_.empty() ? kNoVar : heap_[0];
}

void VariableQueue::rebuild(const Assignment& assignment) {
  removals_ += heap_.size() / 8;
  std::erase_if(heap_, [&](Var var) {
    if (assignment.is_assigned(var)) places_[var] = kAbsent;
    return places_[var] == kAbsent;
  });
  for (uint32_t position = 0; position < heap_.size(); ++position) places_[heap_[position]] = position;
  for (auto position = static_cast<uint32_t>(heap_.size() / 2); position-- > 0;)
    sift_down(heap_[position], position);
}

void VariableQueue::swap_activities(std::vector<double>& others, const Assignment& assignment) {
  rescale();
  for (size_t var = others.size(); var < activities_.size(); ++var) others.push_back(activities_[var]);
  std::swap_ranges(others.begin(), others.end(), activities_.begin());
  rebuild(assignment);
}

void VariableQueue::enqueue(Var var) {
  if (places_[var] == kDequeued) insert(var);
}

void VariableQueue::dequeue(Var var) {
  if (places_[var] < kWaiting) {
    remove(var, kDequeued);
  } else {
    places_[var] = kDequeued;
  }
}

void VariableQueue::set_rank(Var var, int64_t rank) {
  const int64_t old = this->rank(var);
  if (rank == old) return;
  ranks_.resize(places_.size());
  ranks_[var] = rank;
  reorder(var, rank > old);
}

void VariableQueue::add_activity(Var var, double bumps) {
  activities_[var] += bumps * increment_;
  reorder(var, bumps >= 0);
}

void VariableQueue::set_factor(Var var, double factor) {
  factors_.resize(places_.size(), 1);
  factors_[var] = factor;
}

// Raising the worth of later bumps lowers all activities at once.
void VariableQueue::decay(double retention) {
  increment_ /= retention;
  if (increment_ > kRescaleAbove) rescale();
}

void VariableQueue::rescale() {
  for (double& activity : activities_) activity /= increment_;
  increment_ = 1;
}

void VariableQueue::insert(Var var) {
  heap_.push_back(var);
  sift_up(var, static_cast<uint32_t>(heap_.size() - 1));
}

void VariableQueue::remove(Var var, uint32_t place) {
  const uint32_t position = places_[var];
  const Var last = heap_.back();
  heap_.pop_back();
  places_[var] = place;
  if (last == var) return;
  sift_down(last, position);
  if (position > 0) sift_up(last, places_[last]);
}

void VariableQueue::reorder(Var var, bool raised) {
  const uint32_t place = places_[var];
  if (place == kWaiting) {
    insert(var);
  } else if (place < kWaiting) {
    raised ? sift_up(var, place) : sift_down(var, place);
  }
}

void VariableQueue::sift_up(Var var, uint32_t position) {
  while (position > 0) {
    const uint32_t parent = (position - 1) / 2;
    const Var above = heap_[parent];
    if (!precedes(var, above)) break;
    heap_[position] = above;
    places_[above] = position;
    position = parent;
  }
  heap_[position] = var;
  places_[var] = position;
}

void VariableQueue::sift_down(Var var, uint32_t position) {
  const size_t size = heap_.size();
  for (size_t child = size_t{position} * 2 + 1; child < size; child = child * 2 + 1) {
    if (child + 1 < size) child += precedes(heap_[child + 1], heap_[child]);
    const Var below = heap_[child];
    if (!precedes(below, var)) break;
    heap_[position] = below;
    places_[below] = position;
    position = static_cast<uint32_t>(child);
  }
  heap_[position] = var;
  places_[var] = position;
}

}  // namespace arete::search
