// Compiles an ordered join to steps. Each test runs as soon as its terms are bound, and an equation
// with one known side is solved for the other, which turns `U1 = U+1` into a look-up.
#include "rete/plan.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "rete/join_order.h"
#include "rete/projection.h"

namespace arete::rete {
namespace {

using parse::Comparison;
using parse::Expr;
using parse::Operator;
using parse::Relation;
using Code = Step::Code;

bool is_plain(const Expr& term) {
  return term.is_variable() || term.is_constant();
}

class Compiler {
 public:
  Compiler(const Query& query, std::optional<size_t> trigger, const Runtime& runtime)
      : query_(query),
        trigger_(trigger),
        runtime_(runtime),
        terms_(runtime.terms),
        bound_(query.variable_count),
        register_of_(query.variable_count),
        uses_(query.variable_count) {}

  Plan compile() {
    for (const parse::VariableId input : query_.inputs) bind(input, new_register());
    sort_out_tests();
    loops_ = join_order(query_, trigger_, runtime_);
    if (trigger_) add_next_loop();
    for (settle(); !loops_.empty(); settle()) add_next_loop();

    const size_t body_end = plan_.steps.size();
    comparisons_.insert(comparisons_.end(), last_assignments_.begin(), last_assignments_.end());
    settle();
    if (!comparisons_.empty() || !equations_.empty() || !filters_.empty()) {
      throw std::logic_error("the planner was given an unsafe query");
    }
    Step emit;
    for (const Expr& output : query_.outputs) emit.operands.push_back(evaluate(output, Code::Build));
    std::sort(tags_.begin(), tags_.end());
    for (const auto& [pattern, tag] : tags_) emit.operands.push_back(tag);
    plan_.steps.push_back(std::move(emit));
    mark_shared_writes(body_end);
    project_dead_registers(plan_, query_);
    return std::move(plan_);
  }

 private:
  struct Equation {
    Register value;
    const Expr* term;
  };

  // An assignment that only the outputs read waits for the end, where it runs least often.
  void sort_out_tests() {
    const auto count = [&](const Expr& term) {
      term.for_each_variable([&](parse::VariableId id) { ++uses_[id]; });
    };
    for (size_t i = 0; i < query_.patterns.size(); ++i) {
      const Pattern& pattern = query_.patterns[i];
      std::for_each(pattern.arguments.begin(), pattern.arguments.end(), count);
      if (pattern.mode == Pattern::Mode::Absent || pattern.mode == Pattern::Mode::Ask) filters_.push_back(i);
    }
    for (const parse::Range& range : query_.ranges) {
      count(range.low);
      count(range.high);
      ++uses_[range.variable];
    }
    for (const Comparison& comparison : query_.comparisons) {
      count(comparison.left);
      count(comparison.right);
    }
    const auto is_lone = [&](const Expr& term) {
      return term.is_variable() && uses_[term.id] == 1 && !bound_[term.id];
    };
    for (const Comparison& comparison : query_.comparisons) {
      const bool last =
          comparison.relation == Relation::Equal && (is_lone(comparison.left) || is_lone(comparison.right));
      (last ? last_assignments_ : comparisons_).push_back(&comparison);
    }
  }

  // Tests without arithmetic go first: they may guard the arithmetic against overflow.
  void settle() {
    while (solve_equations(true) || add_comparisons(true) || add_plain_lookups() || solve_equations(false) ||
           add_comparisons(false) || add_filters()) {
    }
  }

  bool all_bound(const Pattern& pattern) const {
    return std::all_of(pattern.arguments.begin(), pattern.arguments.end(),
                       [&](const Expr& argument) { return is_bound(argument, bound_); });
  }

  bool add_plain_lookups() {
    return std::erase_if(loops_, [&](size_t loop) {
             if (loop >= query_.patterns.size()) return false;
             const Pattern& pattern = query_.patterns[loop];
             if (pattern.mode != Pattern::Mode::Match || !all_bound(pattern)) return false;
             if (!std::all_of(pattern.arguments.begin(), pattern.arguments.end(), is_plain)) return false;
             add_pattern(loop);
             return true;
           }) > 0;
  }

  bool add_filters() {
    return std::erase_if(filters_, [&](size_t number) {
             const Pattern& pattern = query_.patterns[number];
             if (!all_bound(pattern)) return false;
             if (pattern.mode == Pattern::Mode::Ask) {
               add_ask(number);
               return true;
             }
             Step step{
                 .code = Code::Absent, .number = static_cast<uint32_t>(number), .memory = pattern.memory};
             for (const Expr& argument : pattern.arguments)
               step.operands.push_back(evaluate(argument, Code::Find));
             plan_.steps.push_back(std::move(step));
             return true;
           }) > 0;
  }

  bool add_comparisons(bool only_plain) {
    return std::erase_if(comparisons_, [&](const Comparison* comparison) {
             const Expr& left = comparison->left;
             const Expr& right = comparison->right;
             if (only_plain && !(is_plain(left) && is_plain(right))) return false;
             const bool left_bound = is_bound(left, bound_);
             const bool right_bound = is_bound(right, bound_);
             if (left_bound && right_bound) {
               const Register first = evaluate(left, Code::Build);
               add_compare(comparison->relation, first, evaluate(right, Code::Build));
             } else if (comparison->relation == Relation::Equal && (left_bound || right_bound)) {
               const Equation equation{evaluate(left_bound ? left : right, Code::Build),
                                       left_bound ? &right : &left};
               if (!solve(equation, true)) equations_.push_back(equation);
             } else {
               return false;
             }
             return true;
           }) > 0;
  }

  bool solve_equations(bool only_plain) {
    bool progress = false;
    for (const Equation equation : std::exchange(equations_, {})) {
      if (solve(equation, only_plain)) {
        progress = true;
      } else {
        equations_.push_back(equation);
      }
    }
    return progress;
  }

  bool solve(const Equation& equation, bool only_plain) {
    const Expr& term = *equation.term;
    if (term.kind == Expr::Kind::Function) {
      Step step{
          .code = Code::Unpack, .number = term.id, .arity = static_cast<uint32_t>(term.operands.size())};
      step.operands = {equation.value};
      for (uint32_t i = 0; i < term.operands.size(); ++i) load(step, i, term.operands[i]);
      plan_.steps.push_back(std::move(step));
    } else if (only_plain && !is_plain(term)) {
      return false;
    } else if (is_bound(term, bound_)) {
      add_compare(Relation::Equal, equation.value, evaluate(term, Code::Find));
    } else if (term.is_variable()) {
      bind(term.id, equation.value);
    } else if (is_solvable(term, bound_)) {
      invert(equation);
    } else {
      return false;
    }
    return true;
  }

  void invert(const Equation& equation) {
    const Expr& term = *equation.term;
    Step step{.code = Code::Solve, .op = Operator::Minus, .operands = {equation.value}};
    const bool unknown_first = !is_bound(term.operands[0], bound_);
    if (term.op != Operator::Minus) {
      step.operands.push_back(evaluate(term.operands[unknown_first ? 1 : 0], Code::Build));
      step.op = term.op == Operator::Multiply ? Operator::Divide : Operator::Subtract;
      if (term.op == Operator::Subtract && unknown_first) step.op = Operator::Add;
      if (term.op == Operator::Subtract && !unknown_first) std::swap(step.operands[0], step.operands[1]);
    }
    step.target = new_register();
    equations_.push_back({step.target, &term.operands[unknown_first ? 0 : 1]});
    plan_.steps.push_back(std::move(step));
  }

  void add_next_loop() {
    const size_t loop = loops_.front();
    loops_.erase(loops_.begin());
    if (loop < query_.patterns.size()) return add_pattern(loop);
    const parse::Range& range = query_.ranges[loop - query_.patterns.size()];
    if (range.is_call()) return add_call(range);
    Step step{.code = Code::Count, .location = range.low.location};
    step.operands.push_back(evaluate(range.low, Code::Build));
    step.operands.push_back(evaluate(range.high, Code::Build));
    if (bound_[range.variable]) {
      step.code = Code::Within;
      step.operands.push_back(register_of_[range.variable]);
    } else {
      step.target = new_register();
      bind(range.variable, step.target);
    }
    plan_.steps.push_back(std::move(step));
  }

  void add_call(const parse::Range& call) {
    Step step{.code = Code::Call,
              .number = static_cast<uint32_t>(call.high.value.index()),
              .location = call.low.location};
    if (step.location == parse::Location{}) step.location = query_.location;
    step.operands.push_back(evaluate(call.low, Code::Build));
    const Register result = step.target = new_register();
    plan_.steps.push_back(std::move(step));
    if (bound_[call.variable]) return add_compare(Relation::Equal, result, register_of_[call.variable]);
    bind(call.variable, result);
  }

  void add_ask(size_t number) {
    Step step{.code = Code::Ask, .number = static_cast<uint32_t>(number)};
    for (const Expr& argument : query_.patterns[number].arguments) {
      step.operands.push_back(is_bound(argument, bound_) ? evaluate(argument, Code::Build)
                                                         : new_register(Value::undefined()));
    }
    plan_.steps.push_back(std::move(step));
  }

  void add_pattern(size_t number) {
    const Pattern& pattern = query_.patterns[number];
    if (pattern.mode == Pattern::Mode::Announced) add_ask(number);
    Step step{.code = Code::Scan, .number = static_cast<uint32_t>(number), .memory = pattern.memory};
    if (pattern.window != nullptr) {
      // A match of several new rows belongs to the first pattern that has one, so it is found once.
      const bool before_trigger =
          trigger_ && number < *trigger_ && pattern.window == query_.patterns[*trigger_].window;
      step.end = before_trigger ? &pattern.window->old : &pattern.window->seen;
      if (number == trigger_) step.begin = &pattern.window->old;
    }
    std::vector<bool> checked(pattern.arguments.size());
    if (number != trigger_) {
      const BoundParts parts = bound_parts(pattern, bound_);
      for (size_t i = 0; i < parts.terms.size(); ++i) {
        step.operands.push_back(evaluate(*parts.terms[i], Code::Find));
        if (parts.key[i].size() > 1) continue;
        step.checks.push_back({parts.key[i][0], step.operands.back()});
        checked[parts.key[i][0]] = true;
      }
      if (const std::optional<uint32_t> column = narrow_key(*pattern.memory, step.checks, parts.key.size())) {
        step.code = Code::Chain;
        step.index = &pattern.memory->index({{step.checks[*column].column}}, terms_);
        step.operands = {step.checks[*column].target};
        step.once = parts.whole_row;
      } else if (parts.whole_row) {
        step.code = Code::Lookup;
      } else if (!parts.key.empty()) {
        step.code = Code::Chain;
        step.index = &pattern.memory->index(parts.key, terms_);
      }
    }
    for (uint32_t column = 0; column < checked.size(); ++column) {
      if (!checked[column]) load(step, column, pattern.arguments[column]);
    }
    if (pattern.tagged) {
      step.target = new_register();
      tags_.emplace_back(number, step.target);
    }
    plan_.steps.push_back(std::move(step));
  }

  // In a large memory, a column that nearly identifies its row beats the whole key: more joins share its
  // index, and neighbouring values share cache lines. The other columns are then only checked.
  std::optional<uint32_t> narrow_key(Memory& memory, const Step::Transfers& columns, size_t key_size) const {
    constexpr Row kLargeMemory = 4096;
    constexpr double kShortChain = 4.5;
    if (key_size < 2 || memory.size() < kLargeMemory) return std::nullopt;
    for (uint32_t i = 0; i < columns.size(); ++i) {
      if (memory.fan_out({{columns[i].column}}, terms_) <= kShortChain) return i;
    }
    return std::nullopt;
  }

  void load(Step& step, uint32_t column, const Expr& term) {
    step.loads.push_back({column, new_register()});
    equations_.push_back({step.loads.back().target, &term});
  }

  void add_compare(Relation relation, Register left, Register right) {
    plan_.steps.push_back({.code = Code::Compare, .relation = relation, .operands = {left, right}});
  }

  // `construct` is Find where the term is only compared for equality with existing ones.
  Register evaluate(const Expr& term, Code construct) {
    if (term.is_constant()) return new_register(term.value);
    if (term.is_variable()) {
      if (!bound_[term.id]) throw std::logic_error("the planner was given an unsafe query");
      return register_of_[term.id];
    }
    const bool is_function = term.kind == Expr::Kind::Function;
    Step step{.code = is_function ? construct : Code::Compute, .op = term.op, .number = term.id};
    step.location = term.location == parse::Location{} ? query_.location : term.location;
    for (const Expr& operand : term.operands) {
      step.operands.push_back(evaluate(operand, is_function ? construct : Code::Build));
    }
    step.target = new_register();
    return plan_.steps.emplace_back(std::move(step)).target;
  }

  void mark_shared_writes(size_t body_end) {
    for (size_t i = 0; i < plan_.steps.size(); ++i) {
      const Code code = plan_.steps[i].code;
      if (code == Code::Ask || code == Code::Call || (code == Code::Build && i < body_end))
        plan_.splittable = false;
      if (code == Code::Build) plan_.hands_over = true;
    }
    if (plan_.hands_over) {
      plan_.steps.insert(plan_.steps.begin() + static_cast<ptrdiff_t>(body_end),
                         Step{.code = Code::Handover});
    }
  }

  Register new_register(Value value = {}) {
    plan_.registers.push_back(value);
    return static_cast<Register>(plan_.registers.size() - 1);
  }

  void bind(parse::VariableId variable, Register value) {
    bound_[variable] = true;
    register_of_[variable] = value;
  }

  const Query& query_;
  std::optional<size_t> trigger_;
  const Runtime& runtime_;
  const Terms& terms_;
  Plan plan_;
  parse::Bound bound_;
  std::vector<Register> register_of_;
  std::vector<uint32_t> uses_;
  // What is still to be placed.
  std::vector<size_t> loops_;
  std::vector<size_t> filters_;
  std::vector<const Comparison*> comparisons_;
  std::vector<const Comparison*> last_assignments_;
  std::vector<Equation> equations_;
  std::vector<std::pair<size_t, Register>> tags_;
};

}  // namespace

void Plan::prepare(const Query& query) const {
  for (const Step& step : steps) {
    if (step.code == Code::Chain) {
      step.memory->update(*step.index);
      if (step.end == nullptr) step.index->consider_packing(step.memory->row(0), step.memory->arity());
    }
    if (step.code == Code::Lookup || step.code == Code::Absent) step.memory->update_hashes();
  }
  if (query.redundant != nullptr) query.redundant->update_membership();
}

Plan make_plan(const Query& query, std::optional<size_t> trigger, const Runtime& runtime) {
  return Compiler(query, trigger, runtime).compile();
}

}  // namespace arete::rete
