// A clause that arrives during search may have been unit since a lower level than the one on which its last
// literal is assigned. A backjump to between the two would undo the literal without touching a watch. Such
// implications are kept here, and handed back whenever that happens.
#pragma once

#include <algorithm>
#include <vector>

#include "search/core/clause_store.h"

namespace arete::search {

class LateImplications {
 public:
  struct Entry {
    Implication implication;
    uint32_t due_level;       // the other literals are false from here on
    uint32_t assigned_level;  // of the implied variable
  };

  void add(const Entry& entry) {
    heap_.push_back(entry);
    std::ranges::push_heap(heap_, {}, &Entry::assigned_level);
  }

  // Forgets the entries whose variable was assigned above `level`, and visits those that are still due.
  template <class Visit>
  void take_undone(uint32_t level, const Visit& visit) {
    while (!heap_.empty() && heap_.front().assigned_level > level) {
      std::ranges::pop_heap(heap_, {}, &Entry::assigned_level);
      const Entry entry = heap_.back();
      heap_.pop_back();
      if (entry.due_level <= level) visit(entry);
    }
  }

  std::vector<Reason*> reasons() {
    std::vector<Reason*> all;
    for (Entry& entry : heap_) all.push_back(&entry.implication.reason);
    return all;
  }

 private:
  std::vector<Entry> heap_;
};

}  // namespace arete::search
