#include "api/totals.h"

#include <algorithm>
#include <map>

namespace arete::api {
namespace {

// A later solve has all statements of an earlier one. One of a part stands for all of its instances.
template <class Entry>
void add_entries(const std::vector<Entry>& earlier, std::vector<Entry>& later,
                 std::initializer_list<uint64_t Entry::*> counts) {
  const auto place = [](const Entry& entry) {
    return std::tuple(entry.statement.position.file, entry.statement.position.line,
                      entry.statement.position.column, entry.statement.text);
  };
  std::map<decltype(place(later[0])), Entry*> by_place;
  for (Entry& entry : later) by_place.emplace(place(entry), &entry);
  for (const Entry& entry : earlier) {
    const auto found = by_place.find(place(entry));
    if (found == by_place.end()) continue;
    found->second->seconds += entry.seconds;
    for (const auto count : counts) found->second->*count += entry.*count;
  }
  std::ranges::stable_sort(later, std::greater(), &Entry::seconds);
}

}  // namespace

Statistics add_up(const Statistics& earlier, Statistics later) {
  for (const auto count : kSummedCounts) later.*count += earlier.*count;
  later.grounding_seconds += earlier.grounding_seconds;
  later.search_seconds += earlier.search_seconds;
  return later;
}

Profile add_up(const Profile& earlier, Profile later) {
  constexpr size_t kMostMomentsInAll = 1024;
  if (earlier.timeline.empty()) return later;
  if (later.timeline.empty()) return earlier;
  using Rule = Profile::Rule;
  using Sum = Profile::Aggregate;
  using Directive = Profile::Directive;
  add_entries(earlier.rules, later.rules,
              {&Rule::matches, &Rule::instances, &Rule::nogoods, &Rule::conflicts});
  add_entries(earlier.aggregates, later.aggregates,
              {&Sum::updates, &Sum::undos, &Sum::serial_batches, &Sum::parallel_batches, &Sum::bound_updates,
               &Sum::propagations, &Sum::explanations});
  add_entries(earlier.directives, later.directives,
              {&Directive::matches, &Directive::decisions, &Directive::undone});
  later.seconds += earlier.seconds;
  const Progress& end = earlier.timeline.back();
  for (Progress& moment : later.timeline) {
    moment.seconds += end.seconds;
    for (const auto count : {&Progress::instances, &Progress::choices, &Progress::conflicts})
      moment.*count += end.*count;
  }
  later.timeline.insert(later.timeline.begin(), earlier.timeline.begin(), earlier.timeline.end());
  if (later.timeline.size() > kMostMomentsInAll) {
    size_t left = later.timeline.size();
    std::erase_if(later.timeline, [&](const Progress&) { return --left % 2 == 1; });
  }
  return later;
}

}  // namespace arete::api
