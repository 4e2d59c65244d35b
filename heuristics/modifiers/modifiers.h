// Steers the default heuristic with init, factor, level, sign, true and false. For each variable and
// property, the live modifier with the highest priority counts; among equals, the larger absolute value.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "heuristics/live/live_atoms.h"

namespace arete::heuristics {

class Modifiers {
 public:
  explicit Modifiers(LiveAtoms& live);
  Modifiers(const Modifiers&) = delete;
  Modifiers& operator=(const Modifiers&) = delete;

  // Of the variables with a positive level and a sign.
  std::vector<search::Lit> preferences() const;

 private:
  enum class Property : uint8_t { Init, Factor, Level, Sign };
  struct Setting {
    search::Var var;
    Property property;
    int64_t priority;
    int64_t value;

    auto key() const {
      return std::tuple(var, property, priority, value < 0 ? 0 - static_cast<uint64_t>(value) : value, value);
    }
    bool operator<(const Setting& other) const { return key() < other.key(); }
  };

  void add_match(const Condition& condition, const Value* match, parse::Location location);
  void on_change(const Setting& setting, bool alive);
  const Setting* strongest(const Setting& like) const;

  LiveAtoms& live_;
  search::Engine& engine_;
  uint32_t listener_;
  std::vector<Setting> settings_;
  std::multiset<Setting> alive_;
};

}  // namespace arete::heuristics
