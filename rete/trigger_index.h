// Finds the joins that a batch can start. With many patterns such as step(1,X), step(2,X), ... on one memory,
// trying each for every batch would be quadratic. So a pattern is filed under its first constant.
#pragma once

#include <boost/container/flat_set.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <span>
#include <vector>

#include "rete/query.h"

namespace arete::rete {

class TriggerIndex {
 public:
  // Patterns are numbered from 0, as they are added.
  void add(const std::vector<parse::Expr>& arguments);
  // In ascending order, at least the patterns that a row of the batch matches. Valid until the next call.
  std::span<const uint32_t> select(const Memory& memory, Window batch) {
    if (!filed_) return unfiled_;
    return select_filed(memory, batch);
  }

 private:
  struct Filed {
    boost::container::flat_set<uint32_t> columns;
    boost::unordered_flat_map<std::pair<uint32_t, Value>, std::vector<uint32_t>> by_column_and_constant;
    std::vector<bool> is_selected;
    std::vector<uint32_t> selected;
  };

  std::span<const uint32_t> select_filed(const Memory& memory, Window batch);

  uint32_t count_ = 0;
  std::vector<uint32_t> unfiled_;
  std::unique_ptr<Filed> filed_;
};

}  // namespace arete::rete
