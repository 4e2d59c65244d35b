#include "search/grounding/fixed_part.h"

#include "parse/passes/passes.h"
#include "rete/graphs/cyclic_join.h"
#include "rete/graphs/dense_recursion.h"
#include "rete/network.h"
#include "rete/splitting.h"

namespace arete::search {
namespace {

// Then no row is there twice, so the memory needs neither a copy nor a hash table.
bool are_ascending(const Value* values, size_t count, size_t width) {
  for (size_t i = 1; i < count; ++i) {
    const Value* row = values + i * width;
    if (!std::lexicographical_compare(row - width, row, row, row + width,
                                      [](Value left, Value right) { return left.bits() < right.bits(); }))
      return false;
  }
  return true;
}

}  // namespace

void insert_facts(const parse::Predicate& predicate, rete::Memory& memory) {
  if (!predicate.facts) return;
  const Value* values = predicate.facts->values.data();
  const size_t count = predicate.facts->count;
  if (memory.size() > 0 || predicate.arity == 0 || !are_ascending(values, count, predicate.arity))
    return memory.insert_all(values, count, predicate.arity);
  memory.share({predicate.facts, &predicate.facts->values});
}

FixedPart::FixedPart(parse::Program program, rete::Runtime& runtime)
    : runtime_(runtime),
      program_(std::move(program)),
      strata_(program_),
      functions_(program_.aggregates.size()),
      stamps_(program_.predicates.size()) {
  memories_.reserve(program_.predicates.size());
  for (const parse::Predicate& predicate : program_.predicates)
    memories_.emplace_back(predicate.arity, memories_.size());
  for (const Component& component : strata_.components)
    is_deferred_.push_back(program_.predicates[component.predicates[0]].deferred);
}

void FixedPart::evaluate() {
  for (ComponentId number = 0; number < strata_.components.size(); ++number) {
    if (strata_.components[number].fixed && !is_deferred_[number]) evaluate(number);
  }
}

void FixedPart::complete(PredicateId predicate) {
  if (is_complete(predicate)) return;
  std::vector<bool> needed(strata_.components.size());
  needed[strata_.component_of[predicate]] = true;
  strata_.mark_dependencies(needed);
  for (ComponentId number = 0; number < needed.size(); ++number) {
    if (!needed[number] || !is_deferred_[number]) continue;
    evaluate(number);
    is_deferred_[number] = false;
  }
}

std::optional<PredicateId> FixedPart::find_predicate(Name name, size_t arity, bool completes) {
  if (by_signature_.empty()) {
    for (PredicateId id = 0; id < program_.predicates.size(); ++id) {
      const parse::Predicate& predicate = program_.predicates[id];
      if (!predicate.auxiliary) by_signature_.emplace(signature_key(predicate.name, predicate.arity), id);
    }
  }
  const auto found = by_signature_.find(signature_key(name, arity));
  if (found == by_signature_.end()) return std::nullopt;
  if (completes) complete(found->second);
  return found->second;
}

std::optional<PredicateId> FixedPart::find_predicate(Value term, bool completes) {
  if (!term.is_function()) return std::nullopt;
  return find_predicate(runtime_.terms.name_of(term), runtime_.terms.arguments_of(term).size(), completes);
}

rete::Query FixedPart::query(const parse::Rule& rule, std::optional<ComponentId> growing) {
  rete::Query query = rete::Query::of(rule.body, rule.variable_count, rule.location);
  for (const parse::Literal& literal : rule.body.literals) {
    const PredicateId predicate = literal.atom.predicate;
    if (!is_fixed(predicate)) continue;
    const auto mode =
        literal.sign == parse::Sign::Not ? rete::Pattern::Mode::Absent : rete::Pattern::Mode::Match;
    query.patterns.push_back({.memory = &memories_[predicate],
                              .arguments = literal.atom.arguments,
                              .mode = mode,
                              .changes = strata_.component_of[predicate] == growing});
  }
  return query;
}

std::vector<rete::Query> FixedPart::element_queries(
    const parse::Aggregate& aggregate, const std::function<rete::Query(const parse::Rule&)>& body_of) {
  std::vector<rete::Query> elements;
  for (const parse::Rule& element : aggregate.fixed_elements) {
    rete::Query& tuples = elements.emplace_back(body_of(element));
    for (parse::VariableId key = 0; key < aggregate.group_size; ++key) tuples.inputs.push_back(key);
    const std::vector<parse::Expr>& arguments = element.heads[0].arguments;
    tuples.outputs.assign(arguments.begin() + aggregate.group_size, arguments.end());
  }
  return elements;
}

rete::Sink FixedPart::with_values(const parse::Rule& rule, rete::Sink sink) {
  const std::optional<uint32_t> id =
      rule.heads.empty() ? std::nullopt : strata_.aggregate_of[rule.heads[0].predicate];
  if (!id) return sink;
  if (!functions_[*id]) {
    const parse::Aggregate& aggregate = program_.aggregates[*id];
    std::vector<rete::Query> elements =
        element_queries(aggregate, [&](const parse::Rule& element) { return query(element); });
    functions_[*id] = std::make_unique<aggregates::FixedAggregate>(aggregate, std::move(elements), runtime_);
  }
  return [&function = *functions_[*id], next = std::move(sink)](const rete::Matches& groups) {
    function.evaluate(groups);
    return next(groups);
  };
}

void FixedPart::split(rete::Query& query, std::deque<rete::Memory>& parts) {
  while (std::optional<rete::Split> found = rete::find_split(query, runtime_)) {
    program_.rewrites.push_back({parse::kLongBodies, query.location});
    rete::Memory& rows = parts.emplace_back(found->part.outputs.size());
    found->part.redundant = &rows;
    rete::Join(runtime_, std::move(found->part)).run([&](const rete::Matches& matches) {
      rows.insert_all(matches.words, matches.count, matches.width, runtime_);
      return true;
    });
    query = std::move(found->rest);
    query.patterns.back().memory = &rows;
  }
}

void FixedPart::stamp(const rete::Memory& grown) {
  std::vector<Stamp>& stamps = stamps_[&grown - memories_.data()];
  if (!stamps.empty()) stamps.push_back({grown.size(), ++clock_});
}

void FixedPart::evaluate(ComponentId number) {
  const Component& component = strata_.components[number];
  for (const PredicateId predicate : component.predicates) {
    insert_facts(program_.predicates[predicate], memories_[predicate]);
    if (component.recursive) stamps_[predicate].push_back({memories_[predicate].size(), 0});
  }
  const uint64_t work_before = runtime_.work;
  runtime_.interrupt.check();
  std::deque<rete::Memory> parts;
  rete::Network network(runtime_);
  rete::DenseRecursion recursion(runtime_);
  for (const RuleId id : component.rules) {
    const parse::Rule& rule = program_.rules[id];
    rete::Memory& head = memories_[rule.heads[0].predicate];
    rete::Query heads = query(rule, number);
    heads.output(rule.heads[0].arguments);
    if (rule.shape && rule.shape->may_split) split(heads, parts);
    if (!strata_.aggregate_of[rule.heads[0].predicate]) heads.redundant = &head;
    if (rete::run_cyclic_join(heads, runtime_)) {
      stamp(head);
      continue;
    }
    rete::Sink store = with_values(rule, [this, &network, &head](const rete::Matches& matches) {
      const rete::Row before = head.size();
      head.insert_all(matches.words, matches.count, matches.width, runtime_);
      runtime_.count_instances(head.size() - before);
      if (head.size() > before) stamp(head);
      network.grew(network.feed(head));
      return true;
    });
    recursion.add(heads);
    network.add(std::move(heads), std::move(store));
  }
  while (network.step() == rete::Network::Progress::Worked) {
    if (!recursion.pays()) continue;
    recursion.finish([this](const rete::Memory& head) { stamp(head); });
    break;
  }
  work_ += runtime_.work - work_before;
  for (const PredicateId predicate : component.predicates) atom_count_ += memories_[predicate].size();
}

}  // namespace arete::search
