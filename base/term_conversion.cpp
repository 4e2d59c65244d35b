// Between the solver's Values and the Symbols of the public interface. Subterms that are shared are
// converted once, since a term that rules build can be exponentially larger than its storage.
#include <unordered_map>

#include "base/terms.h"

namespace arete {
namespace {

// Short terms are not worth a look-up table.
constexpr size_t kRememberAfter = 32;

Symbol leaf_symbol(const Terms& terms, Value value) {
  if (value.is_number()) return Symbol::number(terms.number_of(value));
  if (value.has(Value::Tag::String)) return Symbol::string(std::string(terms.text_of(value)));
  return value == Value::supremum() ? Symbol::supremum() : Symbol::infimum();
}

Value leaf_value(Terms& terms, const Symbol& symbol) {
  if (symbol.type() == SymbolType::Number) return terms.number(symbol.number());
  if (symbol.type() == SymbolType::String) return terms.string(symbol.string());
  return symbol.type() == SymbolType::Supremum ? Value::supremum() : Value::infimum();
}

}  // namespace

Symbol Terms::to_symbol(Value value) const {
  return value.is_function() ? to_symbol(name_of(value), arguments_of(value)) : leaf_symbol(*this, value);
}

Symbol Terms::to_symbol(Name name, std::span<const Value> arguments) const {
  struct Open {
    Name name;
    std::span<const Value> arguments;
    std::vector<Symbol> done;
  };
  std::vector<Open> path = {{name, arguments, {}}};
  std::unordered_map<uint64_t, Symbol> known;
  for (size_t built = 0;;) {
    Open& top = path.back();
    if (top.done.size() < top.arguments.size()) {
      top.done.reserve(top.arguments.size());
      const Value next = top.arguments[top.done.size()];
      if (!next.is_function()) {
        top.done.push_back(leaf_symbol(*this, next));
      } else if (const auto found = known.find(next.bits()); found != known.end()) {
        top.done.push_back(found->second);
      } else {
        path.push_back({name_of(next), arguments_of(next), {}});
      }
      continue;
    }
    Symbol symbol =
        Symbol::function(std::string(identifier(top.name)), std::move(top.done), !is_negative(top.name));
    path.pop_back();
    if (path.empty()) return symbol;
    Open& parent = path.back();
    if (++built > kRememberAfter) known.emplace(parent.arguments[parent.done.size()].bits(), symbol);
    parent.done.push_back(std::move(symbol));
  }
}

Value Terms::from_symbol(const Symbol& symbol) {
  if (symbol.type() != SymbolType::Function) return leaf_value(*this, symbol);
  struct Open {
    const Symbol* symbol;
    size_t first_done;
  };
  std::vector<Open> path = {{&symbol, 0}};
  std::vector<Value> done;
  std::unordered_map<const std::vector<Symbol>*, Value> known;
  for (size_t built = 0; !path.empty();) {
    const Open top = path.back();
    const std::vector<Symbol>& arguments = top.symbol->arguments();
    if (const size_t count = done.size() - top.first_done; count < arguments.size()) {
      const Symbol& next = arguments[count];
      if (next.type() != SymbolType::Function) {
        done.push_back(leaf_value(*this, next));
      } else if (const auto found = known.find(&next.arguments()); found != known.end()) {
        done.push_back(found->second);
      } else {
        path.push_back({&next, done.size()});
      }
      continue;
    }
    const Name plain = identifiers_.add(top.symbol->name()) << 1;
    const Value value =
        function(top.symbol->positive() ? plain : negated(plain), std::span(done).subspan(top.first_done));
    if (++built > kRememberAfter) known.emplace(&arguments, value);
    done.resize(top.first_done);
    done.push_back(value);
    path.pop_back();
  }
  return done.front();
}

}  // namespace arete
