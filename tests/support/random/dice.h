// The random choices behind one program.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace arete::testing {

class Dice {
 public:
  explicit Dice(uint64_t seed) : engine_(seed) {}

  // Not the standard distributions, which differ between libraries.
  int between(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  bool chance(int percent) { return between(0, 99) < percent; }
  std::string number(int least, int most) { return std::to_string(between(least, most)); }

  std::string one_of(std::initializer_list<std::string_view> texts) {
    return std::string(texts.begin()[engine_() % texts.size()]);
  }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[engine_() % items.size()];
  }

  // Whether to use a construct here. Each program has its own half of the constructs, so that those few
  // meet each other often.
  bool use(std::string_view construct, int percent) {
    const auto [entry, fresh] = enabled_.try_emplace(construct, false);
    if (fresh) entry->second = chance(50);
    return entry->second && chance(percent);
  }

 private:
  std::mt19937_64 engine_;
  std::map<std::string_view, bool> enabled_;
};

// Unlike the operands of +, the parts are evaluated in order, so a seed means the same to every compiler.
inline std::string cat(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

inline void append(std::string& list, std::string_view separator, std::string_view item) {
  list.append(list.empty() ? "" : separator).append(item);
}

}  // namespace arete::testing
