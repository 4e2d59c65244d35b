// How ground terms are written and ordered: the part that Symbol and Terms share.
#pragma once

#include <boost/container/small_vector.hpp>
#include <charconv>
#include <span>
#include <string>
#include <string_view>

namespace arete::parse {

inline void print_number(int64_t number, std::string& out) {
  char digits[24];
  out.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

inline void print_quoted(std::string_view text, std::string& out) {
  out += '"';
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') out += '\\';
    out += c == '\n' ? 'n' : c;
  }
  out += '"';
}

// The place of a kind of term in clingo's order.
enum class TermRank : uint8_t {
  Infimum,
  Number,
  Constant,
  NegativeConstant,
  String,
  Compound,
  NegativeCompound,
  Supremum
};

constexpr TermRank function_rank(bool negative, size_t arity) {
  if (arity == 0) return negative ? TermRank::NegativeConstant : TermRank::Constant;
  return negative ? TermRank::NegativeCompound : TermRank::Compound;
}

// Writes nested terms without recursion.
template <class Term>
class TermWriter {
 public:
  explicit TermWriter(std::string& out) : out_(out) {}

  // Writes the name, and leaves the arguments to next().
  void open(bool negative, std::string_view name, std::span<const Term> arguments) {
    if (negative) out_ += '-';
    out_ += name;
    if (arguments.empty() && !name.empty()) return;
    out_ += '(';
    open_.push_back({arguments, 0, name.empty() && arguments.size() == 1});
  }

  // Writes the punctuation up to the next argument and returns it; null at the end.
  const Term* next() {
    for (; !open_.empty(); open_.pop_back()) {
      Open& top = open_.back();
      if (top.written < top.arguments.size()) {
        if (top.written > 0) out_ += ',';
        return &top.arguments[top.written++];
      }
      if (top.needs_comma) out_ += ',';
      out_ += ')';
    }
    return nullptr;
  }

 private:
  struct Open {
    std::span<const Term> arguments;
    size_t written;
    bool needs_comma;  // as in (1,)
  };

  std::string& out_;
  boost::container::small_vector<Open, 8> open_;
};

}  // namespace arete::parse
