#include "rete/trigger_index.h"

#include <algorithm>

namespace arete::rete {

void TriggerIndex::add(const std::vector<parse::Expr>& arguments) {
  // Trying a few costs less than looking them up.
  constexpr uint32_t kAlwaysTried = 8;
  const auto constant = std::ranges::find_if(arguments, &parse::Expr::is_constant);
  const uint32_t number = count_++;
  if (number < kAlwaysTried || constant == arguments.end()) return unfiled_.push_back(number);
  if (!filed_) filed_ = std::make_unique<Filed>();
  const auto column = static_cast<uint32_t>(constant - arguments.begin());
  filed_->columns.insert(column);
  filed_->by_column_and_constant[{column, constant->value}].push_back(number);
  filed_->is_selected.resize(count_);
}

std::span<const uint32_t> TriggerIndex::select_filed(const Memory& memory, Window batch) {
  std::vector<uint32_t>& selected = filed_->selected;
  selected.clear();
  for (const uint32_t column : filed_->columns) {
    for (Row row = batch.old; row < batch.seen; ++row) {
      const auto found = filed_->by_column_and_constant.find({column, memory.row(row)[column]});
      if (found == filed_->by_column_and_constant.end() || filed_->is_selected[found->second[0]]) continue;
      filed_->is_selected[found->second[0]] = true;
      selected.insert(selected.end(), found->second.begin(), found->second.end());
    }
  }
  for (const uint32_t number : selected) filed_->is_selected[number] = false;
  selected.insert(selected.end(), unfiled_.begin(), unfiled_.end());
  std::ranges::sort(selected);
  return selected;
}

}  // namespace arete::rete
