#include "heuristics/propagators/attachment.h"

namespace arete::heuristics {

Attachment::Attachment(search::Engine& engine, Numbering& numbering, Registry& registry, size_t entry)
    : engine_(engine),
      solver_(engine.solver()),
      numbering_(numbering),
      registry_(registry),
      entry_(entry),
      user_(registry.entries[entry].propagator) {
  for (const SolverLiteral watched : registry.entries[entry].watches) set_watch(watched, true);
}

void Attachment::init() {
  is_in_init_ = true;
  user_->init(*this);
  is_in_init_ = false;
}

search::Lit Attachment::decide(search::Lit fallback) {
  const SolverLiteral chosen = wants_decisions_ ? user_->decide(*this, numbering_.number(fallback)) : 0;
  return chosen == 0 || value(chosen).has_value() ? search::kNoLit : numbering_.literal(chosen);
}

void Attachment::note_level() {
  if (levels_.empty() || levels_.back().number < solver_.level())
    levels_.push_back({solver_.level(), changes_.size()});
}

// A clause that assigns a literal brings the search back here, since the clauses have then not seen it.
void Attachment::propagate() {
  std::vector<SolverLiteral> changes;
  for (; cursor_ < solver_.trail().size(); ++cursor_) {
    const auto watched = watches_.find(solver_.trail()[cursor_].index());
    if (watched != watches_.end())
      changes.insert(changes.end(), watched->second.begin(), watched->second.end());
  }
  if (!changes.empty()) {
    note_level();
    changes_.insert(changes_.end(), changes.begin(), changes.end());
    user_->propagate(*this, changes);
  }
  if (!wants_fixpoints_ || solver_.in_conflict() || cursor_ < solver_.trail().size() ||
      fixpoint_at_ == cursor_)
    return;
  note_level();
  fixpoint_at_ = cursor_;
  user_->on_fixpoint(*this);
}

void Attachment::undo(uint32_t level, size_t trail_size) {
  cursor_ = std::min(cursor_, trail_size);
  fixpoint_at_.reset();
  for (; !levels_.empty() && levels_.back().number > level; levels_.pop_back()) {
    undoing_ = levels_.back().number;
    user_->undo(*this, std::span(changes_).subspan(levels_.back().first_change));
    changes_.resize(levels_.back().first_change);
  }
  undoing_.reset();
}

bool Attachment::check() {
  const uint32_t variable_count = solver_.variable_count();
  note_level();
  is_checking_ = true;
  user_->check(*this);
  is_checking_ = false;
  return solver_.variable_count() == variable_count;
}

void Attachment::require_init(const char* what) const {
  if (!is_in_init_) throw Error(std::string(what) + " is for init() alone");
}

SolverLiteral Attachment::literal(const Symbol& atom) {
  require_init("the literal of an atom");
  return numbering_.of_atom(engine_.fixed().runtime().terms.from_symbol(atom));
}

bool Attachment::add_at_least(SolverLiteral condition, std::span<const WeightedSolverLiteral> terms,
                              int64_t bound) {
  require_init("a weight constraint");
  Registry::AtLeast sum{condition, {terms.begin(), terms.end()}, bound};
  numbering_.add_sum(sum);
  const auto lasts = [&](SolverLiteral each) { return numbering_.is_lasting(each); };
  if (lasts(condition) && std::ranges::all_of(terms, lasts, &WeightedSolverLiteral::literal))
    registry_.sums.push_back(std::move(sum));
  return !solver_.in_conflict();
}

SolverLiteral Attachment::add_literal() {
  return is_in_init_ ? numbering_.add_lasting()
                     : numbering_.number(search::Lit::positive(solver_.add_variable()));
}

void Attachment::set_watch(SolverLiteral literal, bool watches) {
  std::vector<SolverLiteral>& watched = watches_[numbering_.literal(literal).index()];
  std::erase(watched, literal);
  if (watches) watched.push_back(literal);
  if (!is_in_init_ || !numbering_.is_lasting(literal)) return;
  std::set<SolverLiteral>& lasting = registry_.entries[entry_].watches;
  lasting.insert(literal);
  if (!watches) lasting.erase(literal);
}

bool Attachment::has_watch(SolverLiteral literal) const {
  const auto watched = watches_.find(numbering_.literal(literal).index());
  return watched != watches_.end() && std::ranges::count(watched->second, literal) > 0;
}

bool Attachment::add_clause(std::span<const SolverLiteral> clause, bool is_locked) {
  const bool holds = numbering_.add_clause(
      clause, is_locked || is_in_init_ ? search::Retention::Permanent : search::Retention::Removable);
  if (is_in_init_ &&
      std::ranges::all_of(clause, [&](SolverLiteral each) { return numbering_.is_lasting(each); }))
    registry_.clauses.emplace_back(clause.begin(), clause.end());
  return holds;
}

std::optional<bool> Attachment::value(SolverLiteral literal) const {
  return level_of(literal) ? std::optional(solver_.is_true(numbering_.literal(literal))) : std::nullopt;
}

std::optional<uint32_t> Attachment::level_of(SolverLiteral literal) const {
  const search::Var var = numbering_.literal(literal).var();
  return solver_.is_assigned(var) && solver_.level_of(var) <= level() ? std::optional(solver_.level_of(var))
                                                                      : std::nullopt;
}

SolverLiteral Attachment::decision(uint32_t level) const {
  if (level > this->level()) throw Error("there is no level " + std::to_string(level));
  return numbering_.number(level == 0 ? search::kTrue : solver_.decision(level));
}

std::vector<SolverLiteral> Attachment::variables() const {
  std::vector<SolverLiteral> all;
  all.reserve(solver_.variable_count());
  for (search::Var var = 0; var < solver_.variable_count(); ++var)
    all.push_back(std::abs(numbering_.number(search::Lit::positive(var))));
  return all;
}

std::vector<SolverLiteral> Attachment::trail() const {
  std::vector<SolverLiteral> all;
  for (const search::Lit lit : solver_.trail()) {
    if (solver_.level_of(lit.var()) <= level()) all.push_back(numbering_.number(lit));
  }
  return all;
}

}  // namespace arete::heuristics
