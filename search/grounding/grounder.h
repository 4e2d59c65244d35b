// Grounds one component or one constraint in full. The memories hold the atoms that might be true, so the
// network's matches are all the instances there are. An attempt that fails leaves no trace.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "rete/network.h"
#include "search/flow/integer_flow.h"
#include "search/grounding/closure.h"
#include "search/grounding/recursive_sums.h"
#include "search/grounding/rule_query.h"

namespace arete::search {

constexpr uint64_t kNoBudget = UINT64_MAX;

// Ends an attempt whose technique does not fit what it has met.
struct Unsuited : std::exception {};

enum class Attempt : uint8_t { Done, TooLarge, Unsuited };

// By choice rule: the only heads that it is to have.
using Samples = std::map<RuleId, rete::Memory>;

class Grounder {
 public:
  struct Job {
    FixedPart& fixed;
    Closure& closure;
    uint64_t budget;                    // counts instances
    const IntegerFlow* flow = nullptr;  // set to read and make rows with integers
    const Samples* samples = nullptr;
    std::optional<ComponentId> component;
  };

  // All that the work reads must be grounded already.
  static Attempt attempt(const Job& job, const std::function<void(Grounder&)>& work);

  void ground_component();
  void ground_constraint(RuleId id);

  // For the techniques.
  FixedPart& fixed() const { return job_.fixed; }
  rete::Runtime& runtime() const { return job_.fixed.runtime(); }
  Closure& closure() const { return job_.closure; }
  GroundProgram& program() const { return job_.closure.program; }
  const IntegerFlow& flow() const { return *job_.flow; }
  rete::Memory& memory(PredicateId predicate);
  // Visits each instance of the rule at some later run(), with the arguments of its heads and its literals.
  using Visit = std::function<void(const Value* arguments, std::vector<GroundLiteral>& body)>;
  void match(const parse::Rule& rule, Visit visit);
  void run() { network_.run(); }
  // `arguments` has those of all heads, one after another.
  void add_instance(parse::RuleKind kind, std::span<const PredicateId> heads, const Value* arguments,
                    std::span<const GroundLiteral> body);
  // Makes the atom possible or a fact. Returns kFactAtom once it is a fact.
  GroundAtom derive(PredicateId predicate, const Value* arguments, bool is_fact);
  // Adds it when the component has all its rules.
  void defer(RecursiveSum sum) { recursive_sums_.push_back(std::move(sum)); }
  // Throws rete::WorkLimitReached past the budget.
  void spend(uint64_t instances);
  // These two count once the attempt has succeeded.
  void count_stored();
  void note(std::string_view pass, parse::Location statement) {
    job_.closure.rewrites.push_back({pass, statement});
  }

 private:
  explicit Grounder(const Job& job);

  void add_rule(RuleId id);
  RuleQuery query_of(const parse::Rule& rule);
  void split(rete::Query& query);
  bool read_body(const InstanceLayout& layout, const Value* match, size_t width);
  bool add_looked_up(const InstanceLayout::Part& part, const Value* arguments);
  void note_body(GroundAtom head, std::optional<std::span<const GroundLiteral>> body);
  bool is_own(PredicateId predicate) const {
    return fixed().strata().component_of[predicate] == job_.component;
  }

  Job job_;
  bool makes_integer_rows_;
  uint64_t spent_ = 0;
  std::deque<rete::Memory> parts_;  // of split bodies
  rete::Network network_;
  // Atoms of the component that a negative literal has named before any rule derived them.
  boost::unordered_flat_map<PredicateId, rete::Memory> mentioned_;
  std::vector<std::pair<rete::Meter*, uint64_t>> stored_;
  std::vector<RecursiveSum> recursive_sums_;
  std::vector<GroundAtom> heads_;
  std::vector<GroundLiteral> body_;
};

}  // namespace arete::search
