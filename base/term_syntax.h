// How ground terms are written and ordered: the part that Symbol and Terms share.
#pragma once

#include <boost/container/small_vector.hpp>
#include <charconv>
#include <span>
#include <string>
#include <string_view>

namespace arete {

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

// Writes one nested term without recursion. The pieces are tiny, so they gather in a buffer before they go to
// the string.
template <class Term>
class TermWriter {
 public:
  explicit TermWriter(std::string& out) : out_(out) {}
  TermWriter(const TermWriter&) = delete;
  TermWriter& operator=(const TermWriter&) = delete;

  void word(std::string_view text) {
    if (text.size() > kPiece) {
      flush();
      out_ += text;
      return;
    }
    char* at = room();
    for (const char c : text) *at++ = c;
    end_ = at;
  }
  void number(int64_t number) {
    char* at = room();
    end_ = std::to_chars(at, at + kPiece, number).ptr;
  }
  void quoted(std::string_view text) {
    put('"');
    for (const char c : text) {
      if (c == '"' || c == '\\' || c == '\n') put('\\');
      put(c == '\n' ? 'n' : c);
    }
    put('"');
  }

  // Writes the name, and leaves the arguments to next().
  void open(bool negative, std::string_view name, std::span<const Term> arguments) {
    if (negative) put('-');
    word(name);
    if (arguments.empty() && !name.empty()) return;
    put('(');
    open_.push_back({arguments, 0, name.empty() && arguments.size() == 1});
  }

  // Writes the punctuation up to the next argument and returns it. Null once the term is in the string.
  const Term* next() {
    for (; !open_.empty(); open_.pop_back()) {
      Open& top = open_.back();
      if (top.written < top.arguments.size()) {
        if (top.written > 0) put(',');
        return &top.arguments[top.written++];
      }
      if (top.needs_comma) put(',');
      put(')');
    }
    flush();
    return nullptr;
  }

 private:
  static constexpr size_t kPiece = 32;

  struct Open {
    std::span<const Term> arguments;
    size_t written;
    bool needs_comma;  // as in (1,)
  };

  void flush() {
    out_.append(buffer_, end_ - buffer_);
    end_ = buffer_;
  }
  // For one piece.
  char* room() {
    if (end_ > std::end(buffer_) - kPiece) [[unlikely]]
      flush();
    return end_;
  }
  void put(char c) {
    char* at = room();
    *at = c;
    end_ = at + 1;
  }

  std::string& out_;
  char buffer_[8 * kPiece];
  char* end_ = buffer_;
  boost::container::small_vector<Open, 8> open_;
};

}  // namespace arete
