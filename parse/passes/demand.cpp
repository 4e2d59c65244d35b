// A fixed relation that is hidden, and only asked about a few values, is computed for those. Its readers get
// a copy that answers their questions; the relation itself is deferred until a caller wants its atoms.
//
// Questions come from constants and from predicates that are known to be small. Those never depend on the
// negation of a derived atom, so the program stays stratified.
#include <algorithm>
#include <cmath>
#include <deque>

#include "parse/passes/demanded_copies.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

// A longer program is written out instance by instance, and has nothing to gain.
constexpr size_t kMostRulesForDemand = 10'000;

class Demand {
 public:
  explicit Demand(PassContext& context)
      : context_(context),
        program_(context.program),
        strata_(program_),
        sizes_(program_.predicates.size(), INFINITY),
        is_public_(sizes_.size()) {
    for (const Component& component : strata_.components) {
      if (component.fixed && !component.recursive) estimate(component.predicates[0]);
    }
    for (Rule& rule : program_.rules) add_uses(rule);
    for (Aggregate& aggregate : program_.aggregates) {
      for (Rule& rule : aggregate.fixed_elements) add_uses(rule, &aggregate);
    }
    note_heuristics();
  }

  bool run() {
    for (auto number = static_cast<ComponentId>(strata_.components.size()); number-- > 0;) {
      context_.interrupt.check();
      if (is_candidate(strata_.components[number])) rewrite(number);
    }
    std::ranges::move(added_, std::back_inserter(program_.rules));
    return !added_.empty();
  }

 private:
  struct Use {
    Rule* rule;
    size_t literal;
    const Aggregate* aggregate;  // of which the rule is a fixed element
  };
  struct Question {
    Rule rule;  // without a head
    Columns given = 0;
    double count = 1;
  };

  double size_of_predicate(PredicateId id) const { return id < sizes_.size() ? sizes_[id] : INFINITY; }

  // An upper bound, and never less than that of a predicate that it reads.
  void estimate(PredicateId id) {
    if (strata_.aggregate_of[id]) return;
    const std::shared_ptr<const Facts>& facts = program_.predicates[id].facts;
    double size = facts ? static_cast<double>(facts->count) : 0;
    for (const RuleId rule : strata_.rules_of[id]) {
      double matches = 1;
      for (const Literal& literal : program_.rules[rule].body.literals) {
        const PredicateId read = literal.atom.predicate;
        const bool is_derived = !strata_.rules_of[read].empty() || strata_.aggregate_of[read];
        matches *= literal.sign == Sign::Positive ? sizes_[read] : is_derived ? INFINITY : 1;
      }
      for (const auto& [variable, low, high] : program_.rules[rule].body.ranges) {
        const bool is_known =
            low.is_constant() && high.is_constant() && low.value.is_small() && high.value.is_small();
        matches *=
            is_known
                ? std::max(1.0, static_cast<double>(high.value.small_number() - low.value.small_number()) + 1)
                : INFINITY;
      }
      size += matches;
    }
    sizes_[id] = std::max(size, 1.0);
  }

  void add_uses(Rule& rule, const Aggregate* aggregate = nullptr) {
    for (size_t i = 0; i < rule.body.literals.size(); ++i)
      uses_.emplace(rule.body.literals[i].atom.predicate, Use{&rule, i, aggregate});
  }

  void note_heuristics() {
    const auto note = [&](const Literal& literal) { is_public_[literal.atom.predicate] = true; };
    for (const Modifier& modifier : program_.modifiers) std::ranges::for_each(modifier.body.literals, note);
    for (const Directive& directive : program_.directives) directive.for_each_literal(note);
  }

  bool is_candidate(const Component& component) const {
    const auto stays_whole = [&](RuleId id) { return must_stay_whole(program_, program_.rules[id]); };
    return component.fixed && !component.rules.empty() &&
           std::ranges::none_of(component.rules, stays_whole) &&
           std::ranges::all_of(component.predicates, [&](PredicateId id) {
             const Predicate& predicate = program_.predicates[id];
             return !predicate.auxiliary && !predicate.shown && !predicate.projected && !is_public_[id] &&
                    predicate.arity <= 64 && sizes_[id] > static_cast<double>(context_.tuning.demand_size);
           });
  }

  // The small literals beside the use bind its variables.
  Question question_of(const Use& use, double most) const {
    const Rule& reader = *use.rule;
    const Atom& asked = reader.body.literals[use.literal].atom;
    std::vector<Literal> binders = reader.body.literals;
    binders.erase(binders.begin() + static_cast<ptrdiff_t>(use.literal));
    if (use.aggregate != nullptr)
      binders.push_back({{use.aggregate->context, first_variables(use.aggregate->group_size)}});
    std::ranges::stable_sort(
        binders, {}, [&](const Literal& literal) { return size_of_predicate(literal.atom.predicate); });

    Question question{{.variable_count = reader.variable_count, .location = reader.location}};
    Bound bound(reader.variable_count);
    const Variables wanted = VariableSet().add(asked.arguments).all();
    for (const Literal& binder : binders) {
      const Variables own = VariableSet().add(binder.atom.arguments).all();
      const double count = question.count * size_of_predicate(binder.atom.predicate);
      const bool helps = std::ranges::any_of(
          own, [&](VariableId id) { return !bound[id] && std::ranges::binary_search(wanted, id); });
      if (binder.sign != Sign::Positive || count > most || !helps || is_partial(holding(binder.atom)) ||
          size_of_predicate(binder.atom.predicate) >= sizes_[asked.predicate]) {
        continue;
      }
      question.rule.body.literals.push_back(binder);
      question.count = count;
      for (const VariableId id : own) bound[id] = true;
    }
    for (size_t column = 0; column < asked.arguments.size(); ++column) {
      if (is_bound(asked.arguments[column], bound) && !is_partial(asked.arguments[column]))
        question.given |= Columns{1} << column;
    }
    return question;
  }

  double most_questions(const Component& component) const {
    auto most = static_cast<double>(context_.tuning.demand_seeds);
    for (const RuleId id : component.rules) {
      for (const Literal& literal : program_.rules[id].body.literals) {
        const double size = size_of_predicate(literal.atom.predicate);
        if (std::isfinite(size)) most = std::max(most, std::sqrt(size));
      }
    }
    return most;
  }

  std::vector<Use> outer_uses(ComponentId number) const {
    std::vector<Use> found;
    for (const PredicateId id : strata_.components[number].predicates) {
      for (auto [at, end] = uses_.equal_range(id); at != end; ++at) {
        const std::vector<Atom>& heads = at->second.rule->heads;
        const PredicateId reader = heads.empty() ? UINT32_MAX : heads[0].predicate;
        const bool is_idle = reader < strata_.component_of.size() &&
                             (strata_.component_of[reader] == number || program_.predicates[reader].deferred);
        if (!is_idle) found.push_back(at->second);
      }
    }
    return found;
  }

  void rewrite(ComponentId number) {
    const Component& component = strata_.components[number];
    const std::vector<Use> uses = outer_uses(number);
    const double most = most_questions(component);
    std::vector<Question> questions;
    for (const Use& use : uses) {
      questions.push_back(question_of(use, most));
      if (questions.back().given == 0) return;
    }
    if (uses.empty()) return;

    const size_t predicate_count = program_.predicates.size();
    DemandedCopies copies(context_, strata_, number);
    std::vector<DemandedCopies::Copy> read;
    for (size_t i = 0; i < uses.size(); ++i)
      read.push_back(
          copies.copy_of(uses[i].rule->body.literals[uses[i].literal].atom.predicate, questions[i].given));
    std::optional<std::vector<Rule>> rules = copies.finish();
    if (!rules) return program_.predicates.resize(predicate_count);

    sizes_.resize(program_.predicates.size(), INFINITY);
    for (size_t i = 0; i < uses.size(); ++i) {
      Atom& asked = uses[i].rule->body.literals[uses[i].literal].atom;
      questions[i].rule.heads = {{read[i].questions, select_columns(asked.arguments, questions[i].given)}};
      rules->push_back(std::move(questions[i].rule));
      asked.predicate = read[i].answers;
      uses[i].rule->shape = nullptr;  // it describes the old body
      double& size = sizes_[read[i].questions];
      if (!component.recursive) size = (std::isfinite(size) ? size : 0) + questions[i].count;
    }
    for (Rule& rule : *rules) add_uses(added_.emplace_back(std::move(rule)));
    for (const PredicateId id : component.predicates) program_.predicates[id].deferred = true;
    for (const RuleId id : component.rules) context_.note(program_.rules[id].location);
  }

  PassContext& context_;
  Program& program_;
  Strata strata_;
  std::vector<double> sizes_;
  std::vector<bool> is_public_;
  std::multimap<PredicateId, Use> uses_;
  std::deque<Rule> added_;
};

}  // namespace

bool compute_on_demand(PassContext& context) {
  const auto is_hidden = [](const Predicate& predicate) { return !predicate.auxiliary && !predicate.shown; };
  return context.program.rules.size() <= kMostRulesForDemand &&
         std::ranges::any_of(context.program.predicates, is_hidden) && Demand(context).run();
}

}  // namespace arete::parse
