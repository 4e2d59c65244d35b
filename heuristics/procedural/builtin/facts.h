// Reads a problem instance from the facts of a program.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "arete/heuristic.h"

namespace arete::builtin {

constexpr uint32_t kNone = UINT32_MAX;

struct Signature {
  const char* name;
  uint32_t arity;
};

// Gives terms the numbers 0, 1, ... in the order in which they are added.
class Numbering {
 public:
  uint32_t add(const Symbol& term);
  uint32_t find(const Symbol& term) const;  // kNone for a stranger
  const Symbol& operator[](uint32_t number) const { return terms_[number]; }
  uint32_t size() const { return static_cast<uint32_t>(terms_.size()); }

 private:
  std::map<Symbol, uint32_t> numbers_;
  std::vector<Symbol> terms_;
};

class Facts {
 public:
  // Throws an Error that lists the needed predicates that the program lacks.
  Facts(const Search& search, std::string heuristic, std::span<const Signature> needed);

  // In term order, so that no plan depends on the order of the input.
  std::vector<std::vector<Symbol>> rows(const std::string& name, uint32_t arity) const;
  // The argument of the one fact of name/1.
  uint32_t limit(const std::string& name) const;
  uint32_t amount(const Symbol& term, const std::string& predicate) const;

 private:
  [[noreturn]] void fail(const std::string& need) const;

  const Search& search_;
  std::string heuristic_;
};

}  // namespace arete::builtin
