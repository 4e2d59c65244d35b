// Reads the ground programs of gringo and clingo (aspif) by writing them as rules, one line for each of
// theirs.
#pragma once

#include <string>
#include <string_view>

namespace arete::parse {

struct AspifError {
  size_t begin;  // the bytes at fault
  size_t end;
  std::string cause;
};

inline bool is_aspif(std::string_view text) {
  return text.starts_with("asp 1 ");
}

// Throws AspifError.
std::string aspif_as_rules(std::string_view text);

}  // namespace arete::parse
