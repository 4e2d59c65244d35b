#include "search/lazy/open_numbers.h"

#include <algorithm>

namespace arete::search {

OpenNumbers::OpenNumbers(Closure& closure, const IntegerPart& integers, const ClosedPart& closed,
                         LinearConstraints& linear, AtomTable& atoms, Foundation& foundation, Solver& solver)
    : bounds_(linear.bounds()), atoms_(atoms), foundation_(foundation), solver_(solver) {
  for (GuessedNumbers& source : closure.numbers) {
    if (!atoms.is_open(source.predicate)) continue;
    Family& family = families_.emplace_back(Family{&source});
    for (const auto [base, exists] : source.numbers)
      family.numbers.push_back({integers.guess(base), closed.literal(exists)});
  }
}

bool OpenNumbers::has(PredicateId predicate) const {
  return std::ranges::any_of(families_,
                             [&](const Family& family) { return family.source->predicate == predicate; });
}

void OpenNumbers::tie_new_atoms() {
  for (Family& family : families_) {
    GuessedNumbers& source = *family.source;
    const rete::Memory& known = atoms_.known(source.predicate);
    for (; family.tied < known.size(); ++family.tied) {
      const Lit atom = atoms_.literal(known.tag(family.tied));
      const Value own = known.row(family.tied)[source.column];
      const rete::Row key = source.keys.find(source.key_of(known.values(family.tied)).data());
      if (key == rete::kNoRow || !own.is_small()) {
        solver_.add_clause(std::array{~atom});
        continue;
      }
      const auto [value, exists] = family.numbers[key];
      const Lit needs[] = {exists, bounds_.at_least(value, own.small_number()),
                           bounds_.at_most(value, own.small_number())};
      for (const Lit needed : needs) solver_.add_clause(std::array{~atom, needed});
      solver_.add_clause(std::array{atom, ~needs[0], ~needs[1], ~needs[2]});
    }
  }
}

AtomId OpenNumbers::true_atom(const Family& family, rete::Row key) {
  const std::span<const Value> others = family.source->keys.values(key);
  std::vector<Value> arguments(others.begin(), others.end());
  arguments.insert(arguments.begin() + family.source->column,
                   Value::small(bounds_.lower(family.numbers[key].value)));
  return atoms_.intern(family.source->predicate, arguments.data());
}

bool OpenNumbers::derive_atoms() {
  if (derived_on_ || families_.empty()) return false;
  derived_on_ = solver_.level();
  for (const Family& family : families_) {
    for (rete::Row key = 0; key < family.numbers.size(); ++key) {
      if (solver_.is_true(family.numbers[key].exists)) foundation_.allow(true_atom(family, key));
    }
  }
  tie_new_atoms();
  return true;
}

void OpenNumbers::undo(uint32_t level) {
  if (derived_on_ > level) derived_on_.reset();
}

void OpenNumbers::explain(PredicateId predicate, std::span<const Value> goal, std::vector<Lit>& blocking) {
  const Family& family =
      *std::ranges::find(families_, predicate, [](const Family& each) { return each.source->predicate; });
  rete::Memory& keys = family.source->keys;
  const std::vector<Value> wanted = family.source->key_of(goal);
  const auto block = [&](rete::Row key) {
    const auto fits = [](Value asked, Value value) { return asked.is_undefined() || asked == value; };
    if (!std::equal(wanted.begin(), wanted.end(), keys.row(key), fits)) return;
    const Lit exists = family.numbers[key].exists;
    blocking.push_back(solver_.is_true(exists) ? atoms_.literal(true_atom(family, key)) : ~exists);
  };
  if (std::ranges::any_of(wanted, &Value::is_undefined)) {
    for (rete::Row key = 0; key < keys.size(); ++key) block(key);
  } else if (const rete::Row key = keys.find(wanted.data()); key != rete::kNoRow) {
    block(key);
  }
}

}  // namespace arete::search
