#include "parse/text/aspif.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace arete::parse {
namespace {

class AspifReader {
 public:
  explicit AspifReader(std::string_view text) : text_(text) {}

  std::string read() {
    at_ = std::string_view("asp 1").size();
    number("the minor version", 0);
    number("the revision", 0);
    if (text_.substr(at_).starts_with(" incremental"))
      fail("incremental aspif is not supported", text_.find('\n'));
    rules_ = "#show. #defined _atom/1.";
    end_line();
    for (; statement(number("a statement, or the final 0", 0, 10)); end_line()) continue;
    if (text_.find_first_not_of(" \r\n", at_) != std::string_view::npos)
      fail("expected the end after the final 0", at_);
    return std::move(rules_);
  }

 private:
  static constexpr int64_t kLargestAtom = INT32_MAX;

  [[noreturn]] void fail(std::string cause, size_t end) const {
    const size_t begin = std::min(at_, text_.size());
    throw AspifError{begin, std::clamp(end, begin, text_.size()), std::move(cause)};
  }

  int64_t number(const char* what, int64_t least = -INT64_MAX, int64_t most = INT64_MAX) {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    int64_t value = 0;
    const auto [end, error] = std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
    if (error != std::errc() || value < least || value > most)
      fail(std::string("damaged aspif: expected ") + what, end - text_.data());
    at_ = end - text_.data();
    return value;
  }

  int64_t count() { return number("a count", 0); }
  std::string atom() { return fmt::format("_atom({})", number("an atom", 1, kLargestAtom)); }

  std::string literal() {
    const int64_t value = number("a literal", -kLargestAtom, kLargestAtom);
    if (value == 0) fail("damaged aspif: 0 is no literal", at_);
    return fmt::format("{}_atom({})", value < 0 ? "not " : "", std::abs(value));
  }

  template <class Read>
  std::string list(const char* separator, const Read& read_one) {
    std::string items;
    for (int64_t left = count(); left > 0; --left)
      items.append(items.empty() ? "" : separator).append(read_one());
    return items;
  }

  std::string conjunction() {
    const std::string literals = list(",", [&] { return literal(); });
    return literals.empty() ? "#true" : literals;
  }

  // Each has a tuple of its own, since equal ones all count.
  std::string weighted(const std::string& level) {
    return list(";", [&] {
      const std::string condition = literal();
      return fmt::format("{}{},{}:{}", number("a weight"), level, ++tuples_, condition);
    });
  }

  void end_line() {
    at_ = std::min(text_.size(), text_.find_first_not_of(" \r", at_));
    if (at_ < text_.size() && text_[at_] != '\n')
      fail("damaged aspif: expected the end of the line", at_ + 1);
    at_ = std::min(text_.size(), at_ + 1);
    rules_ += '\n';
  }

  void rule() {
    const bool is_choice = number("0 or 1 for the kind of head", 0, 1) == 1;
    const std::string heads = list(";", [&] { return atom(); });
    rules_ += is_choice ? "{" + heads + "}:-" : heads + ":-";
    if (number("0 or 1 for the kind of body", 0, 1) == 0) {
      rules_ += conjunction() + ".";
    } else {
      rules_ += std::to_string(number("a bound"));
      rules_ += "<=#sum{" + weighted("") + "}.";
    }
  }

  void output() {
    const auto size = static_cast<size_t>(count());
    const std::string_view term = text_.substr(std::min(at_ + 1, text_.size()), size);
    if (size == 0 || term.size() < size || term.find('\n') != std::string_view::npos)
      fail("damaged aspif: expected a term of that length", at_);
    at_ += size + 1;
    rules_ += fmt::format("#show ({}):{}.", term, conjunction());
  }

  void heuristic() {
    constexpr std::array kKinds{"level", "sign", "factor", "init", "true", "false"};
    const char* kind = kKinds[number("a modifier", 0, 5)];
    const std::string target = atom();
    const int64_t value = number("a value");
    const int64_t priority = number("a priority", 0);
    rules_ += fmt::format("#heuristic {}:{}.[{}@{},{}]", target, conjunction(), value, priority, kind);
  }

  // False at the end.
  bool statement(int64_t kind) {
    constexpr std::array kValues{"free", "true", "false", "release"};
    enum : int64_t {
      End,
      Rule,
      Minimize,
      Project,
      Output,
      External,
      Assume,
      Heuristic,
      Edge,
      Theory,
      Comment
    };
    if (kind == Rule) rule();
    if (kind == Minimize) rules_ += "#minimize{" + weighted("@" + std::to_string(number("a level"))) + "}.";
    if (kind == Project)
      rules_ += "#project _atom(0)." + list("", [&] { return "#project " + atom() + "."; });
    if (kind == Output) output();
    if (kind == External) rules_ += "#external " + atom();
    if (kind == External) rules_ += fmt::format(".[{}]", kValues[number("the value of an external", 0, 3)]);
    if (kind == Assume) rules_ += list("", [&] { return ":-not " + literal() + "."; });
    if (kind == Heuristic) heuristic();
    if (kind == Edge) {
      const int64_t from = number("a node", 0);
      const int64_t to = number("a node", 0);
      rules_ += fmt::format("#edge({},{}):{}.", from, to, conjunction());
    }
    if (kind == Theory) fail("theory atoms are not supported", at_);
    if (kind == Comment) at_ = std::min(text_.size(), text_.find('\n', at_));
    return kind != End;
  }

  std::string_view text_;
  size_t at_ = 0;
  uint64_t tuples_ = 0;
  std::string rules_;
};

}  // namespace

std::string aspif_as_rules(std::string_view text) {
  return AspifReader(text).read();
}

}  // namespace arete::parse
