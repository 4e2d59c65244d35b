// The values that steer search and grounding, and their description for --tune.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace arete {

struct Tuning {
#define ARETE_TUNE(name, initial, least, most, help) uint64_t name = initial;
#include "base/tuning_table.h"
#undef ARETE_TUNE

  // Throws Error for an unknown name, or a value out of its range.
  void set(std::string_view name, uint64_t value);
};

struct TuningRow {
  std::string_view name;
  uint64_t Tuning::*value;
  uint64_t least;
  uint64_t most;
  std::string_view help;
};

std::span<const TuningRow> tuning_rows();

}  // namespace arete
