// A ground term or atom. Symbols are immutable, cheap to copy, and belong to no solver.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arete {

enum class SymbolType { Infimum, Number, String, Function, Supremum };

class Symbol {
 public:
  Symbol() = default;  // the number 0

  static Symbol number(int64_t number);
  static Symbol string(std::string text);
  static Symbol function(std::string name, std::vector<Symbol> arguments = {}, bool positive = true);
  static Symbol tuple(std::vector<Symbol> arguments);
  static Symbol infimum();
  static Symbol supremum();
  // Reads and evaluates a ground term, such as "p(1+2,a)". Throws InputError.
  static Symbol parse(std::string_view text);

  SymbolType type() const noexcept;
  // These throw Error for a symbol of another type.
  int64_t number() const;
  const std::string& string() const;
  const std::string& name() const;
  const std::vector<Symbol>& arguments() const;
  bool positive() const;

  std::string to_string() const;
  size_t hash() const noexcept;

  friend bool operator==(const Symbol& left, const Symbol& right);
  friend std::strong_ordering operator<=>(const Symbol& left, const Symbol& right);  // clingo's order

 private:
  struct Node;
  static Symbol from_node(Node node);
  const Node& node_of(SymbolType type) const;

  std::shared_ptr<const Node> node_;  // null for a number
  int64_t number_ = 0;
};

std::ostream& operator<<(std::ostream& out, const Symbol& symbol);

// An atom with a truth value.
struct Literal {
  Symbol atom;
  bool truth = true;
  friend bool operator==(const Literal&, const Literal&) = default;
};

// Gives the results of @name(arguments), or no value if it has no such function.
using Functions = std::function<std::optional<std::vector<Symbol>>(const std::string& name,
                                                                   const std::vector<Symbol>& arguments)>;

}  // namespace arete

template <>
struct std::hash<arete::Symbol> {
  size_t operator()(const arete::Symbol& symbol) const noexcept { return symbol.hash(); }
};
