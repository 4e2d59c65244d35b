#include "api/model_view.h"

namespace arete::api {

using parse::PredicateId;

namespace {

// A relation that was computed on demand is completed only now.
template <class Work>
void unless_cancelled(const Work& work) {
  try {
    work();
  } catch (const Interrupted&) {
    throw Error("the solve was cancelled before the hidden atoms of this answer set were complete");
  }
}

}  // namespace

std::vector<int64_t> plain_costs(const search::Costs& costs) {
  std::vector<int64_t> plain;
  plain.reserve(costs.size());
  for (const search::LevelCost entry : costs) plain.push_back(entry.cost);
  return plain;
}

ModelView::ModelView(search::FixedPart& fixed, const search::AnswerSets& answers)
    : fixed_(fixed),
      terms_(fixed.runtime().terms),
      answers_(answers),
      shown_(search::output_predicates(fixed.program())) {}

void ModelView::refresh() {
  costs_ = plain_costs(answers_.costs());
}

bool ModelView::is_reported(PredicateId predicate, rete::Row row) const {
  const search::Consequences* consequences = answers_.consequences();
  if (consequences != nullptr && consequences->covers(predicate)) return consequences->holds(predicate, row);
  const search::AtomTable& table = answers_.engine()->atoms();
  return table.is_true(table.known(predicate).tag(row));
}

bool ModelView::is_reported_atom(Value term, bool only_shown) const {
  std::optional<PredicateId> predicate;
  unless_cancelled([&] { predicate = fixed_.find_predicate(term, !only_shown); });
  if (!predicate || (only_shown && !fixed_.program().predicates[*predicate].shown)) return false;
  const rete::Row row = answers_.engine()->atoms().known(*predicate).find(terms_.arguments_of(term).data());
  return row != rete::kNoRow && is_reported(*predicate, row);
}

template <class OnAtom, class OnTerm>
void ModelView::for_each_shown(const OnAtom& on_atom, const OnTerm& on_term) const {
  for (const PredicateId predicate : shown_) {
    const rete::Memory& known = answers_.engine()->atoms().known(predicate);
    for (rete::Row row = 0; row < known.size(); ++row) {
      if (!is_reported(predicate, row)) continue;
      if (predicate != fixed_.program().shown_terms) {
        on_atom(fixed_.program().predicates[predicate].name, known.values(row));
      } else if (!is_reported_atom(known.row(row)[0], true)) {
        on_term(known.row(row)[0]);
      }
    }
  }
}

std::vector<Symbol> ModelView::symbols() const {
  std::vector<Symbol> shown;
  for_each_shown(
      [&](Name name, std::span<const Value> arguments) {
        shown.push_back(terms_.to_symbol(name, arguments));
      },
      [&](Value term) { shown.push_back(terms_.to_symbol(term)); });
  return shown;
}

void ModelView::for_each_text(const std::function<void(std::string_view)>& visit) const {
  std::string text;
  const auto print = [&](auto... parts) {
    text.clear();
    terms_.print(parts..., text);
    visit(text);
  };
  for_each_shown(print, print);
}

std::vector<Symbol> ModelView::atoms() const {
  const search::AtomTable& table = answers_.engine()->atoms();
  std::vector<Symbol> all;
  for (PredicateId id = 0; id < fixed_.program().predicates.size(); ++id) {
    const parse::Predicate& predicate = fixed_.program().predicates[id];
    if (predicate.auxiliary || parse::is_reserved(terms_, predicate.name)) continue;
    unless_cancelled([&] { fixed_.complete(id); });
    for (rete::Row row = 0; row < table.known(id).size(); ++row) {
      if (is_reported(id, row)) all.push_back(terms_.to_symbol(predicate.name, table.known(id).values(row)));
    }
  }
  return all;
}

std::vector<Symbol> ModelView::terms() const {
  std::vector<Symbol> shown;
  const std::optional<PredicateId> predicate = fixed_.program().shown_terms;
  for (rete::Row row = 0; predicate && row < answers_.engine()->atoms().known(*predicate).size(); ++row) {
    if (is_reported(*predicate, row))
      shown.push_back(terms_.to_symbol(answers_.engine()->atoms().known(*predicate).row(row)[0]));
  }
  return shown;
}

std::vector<int64_t> ModelView::levels() const {
  std::vector<int64_t> levels;
  for (const search::LevelCost entry : answers_.costs()) levels.push_back(entry.level);
  return levels;
}

bool ModelView::contains(const Symbol& atom) const {
  return is_reported_atom(terms_.from_symbol(atom), false);
}

}  // namespace arete::api
