#include "base/tuning.h"

#include <fmt/format.h>

#include <algorithm>

#include "arete/error.h"

namespace arete {
namespace {

// No limit in practice, and small enough to be multiplied.
constexpr uint64_t kHuge = 1'000'000'000'000;

constexpr TuningRow kTuningRows[] = {
#define ARETE_TUNE(name, initial, least, most, help) {#name, &Tuning::name, least, most, help},
#include "base/tuning_table.h"
#undef ARETE_TUNE
};

}  // namespace

std::span<const TuningRow> tuning_rows() {
  return kTuningRows;
}

void Tuning::set(std::string_view name, uint64_t value) {
  const TuningRow* row = std::ranges::find(kTuningRows, name, &TuningRow::name);
  if (row == std::end(kTuningRows)) throw Error(fmt::format("there is no tuning value named '{}'", name));
  if (value < row->least || value > row->most)
    throw Error(fmt::format("{} must lie between {} and {}", name, row->least, row->most));
  this->*row->value = value;
}

}  // namespace arete
