#include "search/grounding/grounder.h"

#include "parse/passes/passes.h"
#include "rete/splitting.h"
#include "search/grounding/closed_aggregate.h"
#include "search/grounding/integer_aggregate.h"
#include "search/grounding/integer_instances.h"

namespace arete::search {

Grounder::Grounder(const Job& job)
    : job_(job),
      makes_integer_rows_(job.flow != nullptr && job.component && job.flow->has_integers(*job.component)),
      network_(job.fixed.runtime()) {}

Attempt Grounder::attempt(const Job& job, const std::function<void(Grounder&)>& work) {
  Closure& closure = job.closure;
  rete::Runtime& runtime = job.fixed.runtime();
  ARETE_CHECK(runtime.work_limit == UINT64_MAX, "attempts to ground do not nest");
  const GroundProgram::Mark rules = closure.program.mark();
  const IntegerTerms::Mark integers = closure.integers.mark(closure.program);
  const size_t rewrites = closure.rewrites.size();
  Attempt failure = Attempt::TooLarge;
  Grounder grounder(job);
  try {
    const rete::WorkLimit limit(
        runtime, job.budget == kNoBudget ? kNoBudget : job.budget * runtime.tuning.work_per_instance);
    work(grounder);
    closure.instances += grounder.spent_;
    for (const auto& [meter, count] : grounder.stored_) meter->nogoods += count;
    return Attempt::Done;
  } catch (const rete::WorkLimitReached&) {
  } catch (const Unsuited&) {
    failure = Attempt::Unsuited;
  } catch (const InputError&) {
    // Search may never reach the instance that overflows.
    if (job.budget == kNoBudget) throw;
  }
  closure.program.truncate(rules);
  closure.integers.truncate(integers);
  closure.rewrites.resize(rewrites);
  if (!job.component) return failure;
  for (const PredicateId predicate : job.fixed.strata().components[*job.component].predicates) {
    if (grounder.makes_integer_rows_) {
      closure.integer_rows.erase(predicate);
    } else {
      closure.atoms[predicate] = rete::Memory(closure.atoms[predicate].arity(), predicate);
    }
  }
  return failure;
}

void Grounder::ground_component() {
  const GroundProgram::Mark start = program().mark();
  const parse::Program& source = fixed().program();
  const Component& component = fixed().strata().components[*job_.component];
  for (const PredicateId predicate : component.predicates) {
    if (makes_integer_rows_)
      closure().integer_rows.try_emplace(predicate, source.predicates[predicate].arity, predicate);
    insert_facts(source.predicates[predicate], memory(predicate));
  }
  for (const RuleId id : component.rules) add_rule(id);
  std::deque<ClosedAggregate> listed;
  std::deque<IntegerAggregate> integers;
  for (const uint32_t id : component.aggregates) {
    if (job_.flow != nullptr && flow().mentions_integers(source.aggregates[id])) {
      integers.emplace_back(source.aggregates[id], id, *this);
    } else {
      listed.emplace_back(source.aggregates[id], id, *this);
    }
  }
  // An aggregate looks at a group only when the rules are quiet, and so have listed its elements.
  for (bool changed = true; changed;) {
    network_.run();
    changed = false;
    for (ClosedAggregate& aggregate : listed) changed |= aggregate.derive_possible();
    for (IntegerAggregate& aggregate : integers) changed |= aggregate.derive_results();
  }
  for (ClosedAggregate& aggregate : listed) aggregate.add_rules();
  add_recursive_sums(program(), start, std::move(recursive_sums_));
  if (makes_integer_rows_ && source.cost && is_own(*source.cost)) add_integer_costs(*this);
}

void Grounder::ground_constraint(RuleId id) {
  add_rule(id);
  network_.run();
}

rete::Memory& Grounder::memory(PredicateId predicate) {
  if (fixed().is_fixed(predicate)) return fixed().memory(predicate);
  if (job_.flow != nullptr) {
    const auto rows = closure().integer_rows.find(predicate);
    if (rows != closure().integer_rows.end()) return rows->second;
  }
  return closure().atoms[predicate];
}

void Grounder::spend(uint64_t instances) {
  spent_ += instances;
  if (spent_ > job_.budget) throw rete::WorkLimitReached();
  runtime().interrupt.check();
}

void Grounder::count_stored() {
  rete::Meter* meter = runtime().profiler != nullptr ? runtime().profiler->current() : nullptr;
  if (meter == nullptr) return;
  if (stored_.empty() || stored_.back().first != meter) stored_.emplace_back(meter, 0);
  ++stored_.back().second;
}

RuleQuery Grounder::query_of(const parse::Rule& rule) {
  return {fixed(), rule, [&](size_t, PredicateId predicate) {
            return RuleQuery::Source{&memory(predicate), is_own(predicate)};
          }};
}

void Grounder::add_rule(RuleId id) {
  const parse::Rule& rule = fixed().program().rules[id];
  if (job_.flow != nullptr && flow().mentions_integers(rule)) return add_integer_instances(*this, rule);
  std::vector<PredicateId> heads;
  for (const parse::Atom& head : rule.heads) heads.push_back(head.predicate);
  if (job_.samples != nullptr && job_.samples->contains(id)) {
    const rete::Memory& members = job_.samples->at(id);
    spend(members.size());
    for (rete::Row row = 0; row < members.size(); ++row) add_instance(rule.kind, heads, members.row(row), {});
    return note(parse::kSampledChoices, rule.location);
  }

  RuleQuery instances = query_of(rule);
  const bool is_context = !heads.empty() && fixed().program().predicates[heads[0]].context;
  instances.query.all_tags = !is_context;
  if (rule.shape && rule.shape->may_split) split(instances.query);
  auto sink = [this, is_context, heads = std::move(heads),
               layout = std::move(instances.layout)](const rete::Matches& matches) {
    runtime().count_instances(matches.count);
    spend(matches.count);
    const rete::Memory* first_head = heads.empty() ? nullptr : &memory(heads[0]);
    const auto prefetch = [&](const Value* match) {
      if (first_head != nullptr) first_head->prefetch(match);
    };
    return matches.each(prefetch, [&](const Value* match) {
      if (is_context) {
        derive(heads[0], match, true);
      } else if (read_body(layout, match, matches.width)) {
        add_instance(layout.kind, heads, match, body_);
      }
      return true;
    });
  };
  network_.add(std::move(instances.query), fixed().with_values(rule, std::move(sink)));
}

void Grounder::match(const parse::Rule& rule, Visit visit) {
  RuleQuery instances = query_of(rule);
  instances.query.all_tags = true;
  network_.add(
      std::move(instances.query),
      [this, visit = std::move(visit), layout = std::move(instances.layout)](const rete::Matches& matches) {
        runtime().count_instances(matches.count);
        for (size_t i = 0; i < matches.count; ++i) {
          if (read_body(layout, matches[i], matches.width)) visit(matches[i], body_);
        }
        return true;
      });
}

// Each row of a part is an atom of its own, which its matches derive.
void Grounder::split(rete::Query& query) {
  while (std::optional<rete::Split> found = rete::find_split(query, runtime())) {
    note(parse::kLongBodies, query.location);
    rete::Memory& rows = parts_.emplace_back(found->part.outputs.size());
    const InstanceLayout layout{.first_tag = rows.arity()};
    rete::Join(runtime(), std::move(found->part)).run([&](const rete::Matches& matches) {
      runtime().count_instances(matches.count);
      spend(matches.count);
      for (size_t i = 0; i < matches.count; ++i) {
        const auto [row, is_new] = rows.insert(matches[i]);
        if (matches.width == rows.arity()) continue;
        if (is_new) rows.set_tag(row, program().add_atom());
        read_body(layout, matches[i], matches.width);
        program().add_rule(parse::RuleKind::Normal, std::array{rows.tag(row)}, body_);
        count_stored();
      }
      return true;
    });
    query = std::move(found->rest);
    query.patterns.back().memory = &rows;
  }
}

// False when a literal is known to be false.
bool Grounder::read_body(const InstanceLayout& layout, const Value* match, size_t width) {
  body_.clear();
  for (const InstanceLayout::Part& part : layout.looked_up) {
    if (!add_looked_up(part, match + part.offset)) return false;
  }
  for (size_t i = layout.first_tag; i < width; ++i) {
    if (rete::tag_of(match[i]) != kFactAtom) body_.emplace_back(rete::tag_of(match[i]));
  }
  return true;
}

void Grounder::add_instance(parse::RuleKind kind, std::span<const PredicateId> heads, const Value* arguments,
                            std::span<const GroundLiteral> body) {
  heads_.clear();
  for (const PredicateId head : heads) {
    heads_.push_back(derive(head, arguments, kind == parse::RuleKind::Normal && body.empty()));
    if (heads_.back() == kFactAtom) return;
    arguments += closure().atoms[head].arity();
  }
  program().add_rule(kind, heads_, body);
  if (makes_integer_rows_) note_body(heads_[0], body);
  count_stored();
}

void Grounder::note_body(GroundAtom head, std::optional<std::span<const GroundLiteral>> body) {
  const auto [entry, is_first] = closure().integers.bodies.try_emplace(head);
  entry->second.reset();
  if (is_first && body) entry->second.emplace(body->begin(), body->end());
}

bool Grounder::add_looked_up(const InstanceLayout::Part& part, const Value* arguments) {
  rete::Memory& possible = memory(part.predicate);
  const rete::Row row = possible.find(arguments);
  GroundAtom atom = kUnderivableAtom;
  if (row != rete::kNoRow) {
    atom = possible.tag(row);
  } else if (is_own(part.predicate)) {
    rete::Memory& mentioned = mentioned_.try_emplace(part.predicate, possible.arity()).first->second;
    const auto [own_row, is_new] = mentioned.insert(arguments);
    if (is_new) mentioned.set_tag(own_row, program().add_atom());
    atom = mentioned.tag(own_row);
  }
  if (atom == kFactAtom || atom == kUnderivableAtom)
    return (atom == kFactAtom) != (part.sign == parse::Sign::Not);
  body_.emplace_back(atom, part.sign);
  return true;
}

GroundAtom Grounder::derive(PredicateId predicate, const Value* arguments, bool is_fact) {
  rete::Memory& possible = makes_integer_rows_ ? memory(predicate) : closure().atoms[predicate];
  const auto [row, is_new] = possible.insert(arguments);
  GroundAtom atom = possible.tag(row);
  if (is_new) {
    network_.grew(network_.feed(possible));
    const auto mentioned = mentioned_.find(predicate);
    const rete::Row earlier =
        mentioned == mentioned_.end() ? rete::kNoRow : mentioned->second.find(arguments);
    if (earlier != rete::kNoRow) {
      atom = mentioned->second.tag(earlier);
    } else if (!is_fact) {
      atom = program().add_atom();
    }
  }
  if (is_fact && atom != kFactAtom) {
    program().add_rule(parse::RuleKind::Normal, {&atom, 1}, {});  // for the instances that already name it
    if (makes_integer_rows_) note_body(atom, std::nullopt);
    atom = kFactAtom;
  }
  possible.set_tag(row, atom);
  return atom;
}

}  // namespace arete::search
