#include "heuristics/directives/candidate_queue.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace arete::heuristics {

// Each of the first arguments gets a field. One that does not fit takes the lowest or highest value, and
// ends the prefix, so that a larger prefix always means a larger head.
uint64_t head_prefix(std::span<const Value> arguments, const Terms& terms) {
  constexpr int kBits = 21;
  constexpr int64_t kHighest = (int64_t{1} << kBits) - 1;
  constexpr int64_t kZero = 1024;
  uint64_t prefix = 0;
  int shift = 2 * kBits;
  for (const Value argument : arguments.first(std::min<size_t>(arguments.size(), 3))) {
    const int64_t beyond = terms.compare(argument, {}) < 0 ? 0 : kHighest;
    const int64_t field =
        argument.is_small() ? std::clamp<int64_t>(argument.small_number() + kZero, 0, kHighest) : beyond;
    prefix |= static_cast<uint64_t>(field) << shift;
    if (field == 0 || field == kHighest) break;
    shift -= kBits;
  }
  return prefix;
}

int RankOrder::compare_heads(search::AtomId left, search::AtomId right) const {
  if (left == right) return 0;
  const std::vector<parse::Predicate>& predicates = fixed_->program().predicates;
  return fixed_->runtime().terms.compare(predicates[atoms_->predicate(left)].name, atoms_->arguments(left),
                                         predicates[atoms_->predicate(right)].name, atoms_->arguments(right));
}

void CandidateQueue::push(const Ranked& entry, const RankOrder& less) {
  fresh_.push_back(entry);
  if (less(fresh_[0], entry)) std::swap(fresh_[0], fresh_.back());
}

const Ranked& CandidateQueue::best(const RankOrder& less) const {
  const Ranked* top = sorted_.empty() ? nullptr : &sorted_.back();
  if (!heap_.empty() && (top == nullptr || less(*top, heap_[0]))) top = &heap_[0];
  return !fresh_.empty() && (top == nullptr || less(*top, fresh_[0])) ? fresh_[0] : *top;
}

void CandidateQueue::file_fresh(const RankOrder& less) {
  if (fresh_.size() > sorted_.size()) {
    fresh_.append(sorted_);
    boost::sort::pdqsort(fresh_.begin(), fresh_.end(), less);
    std::swap(sorted_, fresh_);
  } else {
    for (const Ranked& entry : fresh_) {
      heap_.push_back(entry);
      std::push_heap(heap_.begin(), heap_.end(), less);
    }
  }
  fresh_.clear();
}

void CandidateQueue::pop(const RankOrder& less) {
  if (!sorted_.empty() && &best(less) == &sorted_.back()) return sorted_.pop_back();
  std::pop_heap(heap_.begin(), heap_.end(), less);
  heap_.pop_back();
}

}  // namespace arete::heuristics
