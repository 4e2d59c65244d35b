// Numbers distinct texts. The characters never move, so views of them stay valid.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "base/storage/id_table.h"

namespace arete {

class TextTable {
 public:
  uint32_t add(std::string_view text);
  size_t size() const { return texts_.size(); }
  std::string_view operator[](uint32_t id) const { return texts_[id]; }

 private:
  std::string_view store(std::string_view text);

  IdTable ids_;
  std::vector<std::string_view> texts_;
  std::vector<std::unique_ptr<char[]>> blocks_;
  char* free_ = nullptr;
  size_t free_size_ = 0;
};

}  // namespace arete
