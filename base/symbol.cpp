// The public Symbol. Nothing here recurses, since a term may be a list of a million cells.
#include "arete/symbol.h"

#include <ostream>

#include "arete/error.h"
#include "base/term_syntax.h"
#include "base/value.h"

namespace arete {

struct Symbol::Node {
  SymbolType type = SymbolType::Function;
  std::string text;
  std::vector<Symbol> arguments;
  bool positive = true;
  size_t hash = 0;
  Node* next_doomed = nullptr;

  // Deleting a node releases its arguments; they queue up here instead of nesting destructor calls.
  static void destroy(Node* node) noexcept {
    thread_local Node* doomed = nullptr;
    thread_local bool destroying = false;
    node->next_doomed = doomed;
    doomed = node;
    if (destroying) return;
    destroying = true;
    while (Node* next = doomed) {
      doomed = next->next_doomed;
      delete next;
    }
    destroying = false;
  }
};

namespace {

TermRank rank_of(const Symbol& symbol) {
  switch (symbol.type()) {
    case SymbolType::Infimum:
      return TermRank::Infimum;
    case SymbolType::Number:
      return TermRank::Number;
    case SymbolType::String:
      return TermRank::String;
    case SymbolType::Function:
      return function_rank(!symbol.positive(), symbol.arguments().size());
    default:
      return TermRank::Supremum;
  }
}

std::strong_ordering compare_ignoring_arguments(const Symbol& left, const Symbol& right) {
  if (const auto order = rank_of(left) <=> rank_of(right); order != 0) return order;
  if (left.type() == SymbolType::Number) return left.number() <=> right.number();
  if (left.type() == SymbolType::String) return left.string() <=> right.string();
  if (left.type() != SymbolType::Function) return std::strong_ordering::equal;
  if (const auto order = left.arguments().size() <=> right.arguments().size(); order != 0) return order;
  return left.name() <=> right.name();
}

}  // namespace

Symbol Symbol::from_node(Node node) {
  node.hash = hash_step(std::hash<std::string>()(node.text),
                        static_cast<uint64_t>(node.type) * 2 + (node.positive ? 1 : 0));
  for (const Symbol& argument : node.arguments) node.hash = hash_step(node.hash * 3, argument.hash());
  Symbol symbol;
  symbol.node_ = std::shared_ptr<Node>(new Node(std::move(node)), Node::destroy);
  return symbol;
}

Symbol Symbol::number(int64_t number) {
  Symbol symbol;
  symbol.number_ = number;
  return symbol;
}

Symbol Symbol::string(std::string text) {
  return from_node({.type = SymbolType::String, .text = std::move(text)});
}

Symbol Symbol::function(std::string name, std::vector<Symbol> arguments, bool positive) {
  return from_node({.text = std::move(name), .arguments = std::move(arguments), .positive = positive});
}

Symbol Symbol::tuple(std::vector<Symbol> arguments) {
  return function("", std::move(arguments));
}

Symbol Symbol::infimum() {
  return from_node({.type = SymbolType::Infimum});
}

Symbol Symbol::supremum() {
  return from_node({.type = SymbolType::Supremum});
}

SymbolType Symbol::type() const noexcept {
  return node_ ? node_->type : SymbolType::Number;
}

const Symbol::Node& Symbol::node_of(SymbolType type) const {
  if (node_ && node_->type == type) return *node_;
  throw Error("the symbol " + to_string() + " is not a " +
              (type == SymbolType::String ? "string" : "function"));
}

int64_t Symbol::number() const {
  if (node_) throw Error("the symbol " + to_string() + " is not a number");
  return number_;
}

const std::string& Symbol::string() const {
  return node_of(SymbolType::String).text;
}

const std::string& Symbol::name() const {
  return node_of(SymbolType::Function).text;
}

const std::vector<Symbol>& Symbol::arguments() const {
  return node_of(SymbolType::Function).arguments;
}

bool Symbol::positive() const {
  return node_of(SymbolType::Function).positive;
}

std::string Symbol::to_string() const {
  std::string out;
  TermWriter<Symbol> writer(out);
  for (const Symbol* next = this; next != nullptr; next = writer.next()) {
    const Node* node = next->node_.get();
    if (node == nullptr) {
      writer.number(next->number_);
    } else if (node->type == SymbolType::Function) {
      writer.open(!node->positive, node->text, node->arguments);
    } else if (node->type == SymbolType::String) {
      writer.quoted(node->text);
    } else {
      writer.word(node->type == SymbolType::Infimum ? "#inf" : "#sup");
    }
  }
  return out;
}

size_t Symbol::hash() const noexcept {
  return node_ ? node_->hash : hash_step(0, static_cast<uint64_t>(number_));
}

bool operator==(const Symbol& left, const Symbol& right) {
  return left.hash() == right.hash() && (left <=> right) == 0;
}

std::strong_ordering operator<=>(const Symbol& left, const Symbol& right) {
  boost::container::small_vector<std::pair<const Symbol*, const Symbol*>, 16> pending = {{&left, &right}};
  while (!pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    if (a->node_ && a->node_ == b->node_) continue;
    if (const auto order = compare_ignoring_arguments(*a, *b); order != 0) return order;
    if (!a->node_) continue;
    for (size_t i = a->node_->arguments.size(); i-- > 0;) {
      pending.emplace_back(&a->node_->arguments[i], &b->node_->arguments[i]);
    }
  }
  return std::strong_ordering::equal;
}

std::ostream& operator<<(std::ostream& out, const Symbol& symbol) {
  return out << symbol.to_string();
}

}  // namespace arete
