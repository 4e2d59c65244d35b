#include "heuristics/modifiers/modifiers.h"

#include <algorithm>

namespace arete::heuristics {

Modifiers::Modifiers(LiveAtoms& live)
    : live_(live), engine_(live.engine()), listener_(live.add_listener([this](uint32_t number, bool alive) {
        on_change(settings_[number], alive);
      })) {
  for (const parse::Modifier& modifier : engine_.fixed().program().modifiers) {
    rete::Query query = rete::Query::of(modifier.body, modifier.variable_count, modifier.location);
    query.outputs = {modifier.atom, modifier.kind, modifier.value, modifier.priority};
    // A modifier can make an open atom true without a derivation. If that enabled modifiers in turn, they
    // could go on making up atoms for ever.
    parse::Body body = modifier.body;
    for (parse::Literal& literal : body.literals) {
      if (engine_.atoms().is_open(literal.atom.predicate)) literal.truths &= ~parse::kMustBeTrue;
    }
    Condition condition = live.add_literals(body, query);
    live.network().add(std::move(query),
                       [this, condition = std::move(condition), &modifier](const rete::Matches& matches) {
                         for (size_t i = 0; i < matches.count; ++i)
                           add_match(condition, matches[i], modifier.location);
                         return true;
                       });
  }
}

void Modifiers::add_match(const Condition& condition, const Value* match, parse::Location location) {
  const Terms& terms = engine_.fixed().runtime().terms;
  const std::string_view kind = terms.word_of(match[1]);
  const bool sets_truth = kind == "true" || kind == "false";
  if (!match[2].is_number() || !match[3].is_number() || !parse::is_modifier_kind(kind)) {
    return engine_.fixed().runtime().diagnostics.warn(
        location,
        "a modifier needs an integer value and priority, and one "
        "of init, factor, level, sign, true and false; ignored");
  }
  const search::Lit lit = engine_.atoms().literal(engine_.intern(match[0]));
  if (lit.var() == search::kTrue.var()) return;
  const int64_t value = terms.number_of(match[2]);
  const auto add = [&](Property property, int64_t amount) {
    settings_.push_back({lit.var(), property, terms.number_of(match[3]), amount});
    live_.follow(condition, match, listener_, static_cast<uint32_t>(settings_.size() - 1));
  };
  const int64_t polarity = lit.is_negative() ? -1 : 1;
  if (kind == "init") add(Property::Init, value);
  if (kind == "factor") add(Property::Factor, value);
  if (kind == "level" || sets_truth) add(Property::Level, value);
  if (kind == "sign") add(Property::Sign, polarity * std::max(value, -INT64_MAX));
  if (sets_truth) add(Property::Sign, kind == "true" ? polarity : -polarity);
}

const Modifiers::Setting* Modifiers::strongest(const Setting& like) const {
  auto next = alive_.upper_bound({like.var, like.property, INT64_MAX, INT64_MIN});
  if (next == alive_.begin()) return nullptr;
  --next;
  return next->var == like.var && next->property == like.property ? &*next : nullptr;
}

std::vector<search::Lit> Modifiers::preferences() const {
  std::vector<search::Lit> literals;
  for (const Setting& sign : alive_) {
    if (sign.property != Property::Sign || sign.value == 0 || strongest(sign) != &sign) continue;
    const Setting* level = strongest({sign.var, Property::Level});
    if (level != nullptr && level->value > 0)
      literals.push_back(sign.value > 0 ? search::Lit::positive(sign.var) : search::Lit::negative(sign.var));
  }
  return literals;
}

void Modifiers::on_change(const Setting& setting, bool alive) {
  const int64_t neutral = setting.property == Property::Factor ? 1 : 0;
  const auto current = [&] {
    const Setting* best = strongest(setting);
    return best != nullptr ? best->value : neutral;
  };
  const int64_t before = current();
  if (alive) {
    alive_.insert(setting);
  } else {
    ARETE_CHECK(alive_.contains(setting), "only a live modifier dies");
    alive_.erase(alive_.find(setting));
  }
  const int64_t value = current();
  if (value == before) return;

  search::Solver& solver = engine_.solver();
  switch (setting.property) {
    case Property::Init:
      return solver.add_activity(setting.var, static_cast<double>(value) - static_cast<double>(before));
    case Property::Factor:
      return solver.set_factor(setting.var, static_cast<double>(std::max<int64_t>(value, 0)));
    case Property::Sign:
      return solver.set_sign(setting.var, static_cast<int>(std::clamp<int64_t>(value, -1, 1)));
    case Property::Level:
      const int64_t own = engine_.own_rank(setting.var);
      solver.set_rank(setting.var,
                      own != 0 && value <= 0 ? own : std::max(value, search::kStratifiedRank + 1));
      if (value > 0) engine_.pin(setting.var);
  }
}

}  // namespace arete::heuristics
