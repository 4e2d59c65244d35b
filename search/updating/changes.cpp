#include "search/updating/changes.h"

namespace arete::search {

Changes::Delta& Changes::open(PredicateId predicate) {
  const rete::Memory& memory = fixed_.memory(predicate);
  return deltas_
      .try_emplace(predicate,
                   Delta{rete::Memory(memory.arity()), rete::Memory(memory.arity()), {0, memory.size()}})
      .first->second;
}

bool Changes::has_changed(PredicateId predicate) const {
  const auto found = deltas_.find(predicate);
  return found != deltas_.end() && found->second.gone.size() + found->second.come.size() > 0;
}

bool Changes::holds(PredicateId predicate, const Value* arguments) {
  if (fixed_.memory(predicate).find(arguments) == rete::kNoRow) return false;
  const auto delta = deltas_.find(predicate);
  return delta == deltas_.end() || delta->second.gone.find(arguments) == rete::kNoRow;
}

rete::Query Changes::query(const parse::Rule& rule, Direction direction, std::optional<ComponentId> own,
                           Admits admits) {
  using Mode = rete::Pattern::Mode;
  rete::Query query = rete::Query::of(rule.body, rule.variable_count, rule.location);
  std::map<size_t, std::pair<PredicateId, bool>> asked;  // by pattern, with whether it is negative
  const auto ask = [&](const parse::Atom& atom, bool is_negative) {
    asked[query.patterns.size()] = {atom.predicate, is_negative};
    query.patterns.push_back({.arguments = atom.arguments, .mode = Mode::Ask});
  };
  for (const auto& [atom, sign, truths] : rule.body.literals) {
    if (!fixed_.is_fixed(atom.predicate)) continue;
    const bool is_negative = sign == parse::Sign::Not;
    const auto delta = deltas_.find(atom.predicate);
    rete::Pattern pattern{&fixed_.memory(atom.predicate), atom.arguments,
                          is_negative ? Mode::Absent : Mode::Match};
    if (delta == deltas_.end()) {
      query.patterns.push_back(std::move(pattern));
    } else if (is_negative) {
      ask(atom, true);
    } else if (direction == Direction::Lost) {
      pattern.window = &delta->second.before;
      query.patterns.push_back(std::move(pattern));
    } else {
      query.patterns.push_back(std::move(pattern));
      query.patterns.push_back({&delta->second.gone, atom.arguments, Mode::Absent});
      if (fixed_.strata().component_of[atom.predicate] == own) ask(atom, false);
    }
  }
  if (asked.empty()) return query;
  query.ask = [this, direction, asked, admits = std::move(admits)](size_t pattern, const Value* arguments) {
    const auto [predicate, is_negative] = asked.at(pattern);
    if (!is_negative) return admits(predicate, arguments);
    if (direction == Direction::Gained) return !holds(predicate, arguments);
    return fixed_.memory(predicate).find(arguments) >= deltas_.at(predicate).before.seen;
  };
  return query;
}

void Changes::for_each_match(const parse::Rule& rule, const rete::Query& matches, Direction direction,
                             std::optional<ComponentId> own, const rete::Sink& sink) {
  for (const auto& [atom, sign, truths] : rule.body.literals) {
    if (!has_changed(atom.predicate) || fixed_.strata().component_of[atom.predicate] == own) continue;
    Delta& delta = deltas_.at(atom.predicate);
    rete::Memory& rows =
        (direction == Direction::Lost) != (sign == parse::Sign::Not) ? delta.gone : delta.come;
    const rete::Window all{0, rows.size()};
    if (rows.size() > 0) starting_from(matches, atom, rows, all).run(sink);
  }
}

rete::Join Changes::starting_from(rete::Query matches, const parse::Atom& atom, rete::Memory& rows,
                                  const rete::Window& window) const {
  const size_t trigger = matches.patterns.size();
  matches.patterns.push_back({.memory = &rows, .arguments = atom.arguments, .window = &window});
  return {fixed_.runtime(), std::make_shared<const rete::Query>(std::move(matches)), trigger};
}

}  // namespace arete::search
