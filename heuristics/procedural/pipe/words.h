// The words of the line protocol. On the wire an atom is its AtomId plus one, and a minus sign means false.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arete/heuristic.h"

namespace arete::piped {

std::string word_of(AtomLiteral literal);

// Reads one line from left to right. Throws Error when the next word is not what is asked for.
class Words {
 public:
  explicit Words(std::string_view line) : rest_(line) { skip_blanks(); }

  bool at_end() const { return rest_.empty(); }
  void expect_end() const;
  std::string_view word();
  std::string_view rest();
  int64_t integer();
  double real();
  uint32_t arity();
  AtomId atom();
  std::vector<AtomLiteral> literals();  // all that are left

 private:
  template <class Number>
  Number number(const char* expected);
  void skip_blanks();

  std::string_view rest_;
};

}  // namespace arete::piped
