#include "parse/rewrite/build.h"

#include <algorithm>
#include <deque>

#include "parse/rewrite/clause_rewriter.h"
#include "parse/rewrite/generations.h"
#include "parse/rewrite/heuristics.h"
#include "parse/rewrite/implied_ranges.h"
#include "parse/rewrite/removed_facts.h"
#include "parse/rewrite/safety.h"
#include "parse/rewrite/statement_lowering.h"
#include "parse/rewrite/warnings.h"
#include "parse/text/statement_parser.h"

namespace arete::parse {
namespace {

bool is_fact(const ast::Statement& statement) {
  const ast::Body& body = statement.body;
  if (statement.kind != ast::Statement::Kind::Rule || statement.head.size() != 1) return false;
  const ast::Element& head = statement.head[0];
  return !head.conditional && head.literal->is_atom() && head.literal->sign == Sign::Positive &&
         body.literals.empty() && body.conditionals.empty() && body.aggregates.empty();
}

class Build {
 public:
  Build(const LoadContext& context, const Input& input, const BuildOptions& options,
        const Generations::Signatures& split, const Carried* carried = nullptr)
      : input_(input),
        carried_(carried),
        workspace_{context.terms,
                   context.diagnostics,
                   context.interrupt,
                   options,
                   ProgramBuilder(context.terms, !options.keep_statements_apart),
                   {},
                   !split.empty()},
        errors_(context.diagnostics),
        constants_(context.terms, context.interrupt),
        sink_([this](Clause clause) { add_clause(std::move(clause)); }),
        lowering_(workspace_, constants_, input, sink_),
        removed_(workspace_, input) {
    if (input.has_grounded_parts)
      workspace_.generations = &generations_.emplace(workspace_, sink_, split, input.generations.size());
  }

  // Returns the predicates that must be split first, if any.
  Generations::Signatures lower() {
    constants_.define(input_.constants, errors_);
    errors_.throw_if_any();
    if (generations_) {
      add_generations();
    } else {
      if (!input_.generations.empty()) workspace_.scope = input_.generations.back().scope;
      add_tables(0, input_.tables.size());
      add_callers_facts();
      for (const Location location : input_.statements) add_statement(location);
    }
    errors_.throw_if_any();
    workspace_.generations = nullptr;
    return generations_ ? generations_->review() : Generations::Signatures();
  }

  Program finish() {
    workspace_.dependencies.analyse(workspace_.builder.program().predicates.size());
    for (; !waiting_.empty(); waiting_.pop_front()) {
      attempt(
          [&] { rewrite_clause(workspace_, std::move(waiting_.front().first), waiting_.front().second); });
    }
    errors_.throw_if_any();
    forbid_contradictions();
    if (!workspace_.options.ignore_heuristics) add_atom_modifiers(workspace_);
    lowering_.finish(carried_ == nullptr);
    if (!workspace_.options.shown_modifier.empty()) add_default_modifiers(workspace_);
    if (generations_) generations_->finish();
    if (workspace_.options.only_stated_facts) return workspace_.builder.finish();

    warn_about_parts(input_, workspace_.terms, workspace_.diagnostics);
    // A part that is still to come may define them.
    if (input_.blocks.empty() || input_.generations.empty()) warn_about_undefined_predicates(workspace_);
    Program program = workspace_.builder.finish();
    warn_about_idle_directives(program, workspace_.terms, workspace_.diagnostics);
    return program;
  }

 private:
  // Stops a statement whose errors are recorded, so that each of its pools does not repeat them.
  struct Reported {};

  template <class Work>
  void attempt(const Work& work) {
    workspace_.interrupt.check();
    try {
      work();
    } catch (const StatementError& error) {
      errors_.add(error.location, error.cause);
    } catch (const Reported&) {
      return;
    }
  }

  // Base is instantiated each time that it is named, as any part.
  void add_generations() {
    carried_ != nullptr ? add_carried() : add_callers_facts();
    size_t tables = 0;
    size_t statements = 0;
    for (uint32_t number = 0; number < input_.generations.size(); ++number) {
      const Generation& generation = input_.generations[number];
      const size_t first_table = std::exchange(tables, std::max(tables, generation.tables));
      const size_t first_statement = std::exchange(statements, std::max(statements, generation.statements));
      if (carried_ != nullptr && number < carried_->generations) {
        for (size_t i = first_statement; i < statements; ++i) declare(input_.statements[i]);
        continue;
      }
      generations_->begin(number);
      workspace_.scope = generation.scope;
      add_tables(first_table, generation.tables);
      for (size_t i = 0; i < generation.statements; ++i) add_statement(input_.statements[i]);
      for (const auto& [block, arguments] : generation.instances) {
        constants_.set_parameters(input_.blocks[block].parameters, arguments);
        for (const Location location : input_.blocks[block].statements) add_statement(location);
      }
      constants_.set_parameters({}, {});
    }
    for (; tables < input_.tables.size(); ++tables) warn_about_base(input_.tables[tables].first_fact);
    for (; statements < input_.statements.size(); ++statements) {
      if (!declare(input_.statements[statements])) warn_about_base(input_.statements[statements]);
    }
  }

  // False unless it holds for the whole program.
  bool declare(Location location) {
    return std::ranges::all_of(parse_again(location),
                               [&](const ast::Statement& statement) { return lowering_.declare(statement); });
  }

  // A choice that never applies keeps a predicate from being taken for fixed.
  void add_carried() {
    const auto guess = [&](PredicateId predicate) {
      const Atom none =
          workspace_.builder.auxiliary("carried", first_variables(workspace_.builder[predicate].arity));
      add_clause(plain_clause({predicate, none.arguments}, holding(none), {}, Clause::Kind::Choice));
    };
    for (const auto& [name, arity, is_guessed] : carried_->predicates) {
      const PredicateId predicate = workspace_.builder.defined(name, arity, {});
      if (is_guessed) guess(predicate);
    }
    if (carried_->has_shown_terms) guess(lowering_.shown_terms());
  }

  void warn_about_base(Location location) {
    if (!std::exchange(has_warned_about_base_, true))
      workspace_.diagnostics.warn(
          location, "the part 'base' has not been grounded since this was added, so it is left out");
  }

  PredicateId fact_predicate(Name name, size_t arity, Location location) {
    const PredicateId predicate = workspace_.builder.defined(name, arity, location);
    return generations_ ? generations_->holding_facts(predicate, location) : predicate;
  }

  void add_tables(size_t first, size_t end) {
    for (; first < end; ++first) {
      const FactTable& table = input_.tables[first];
      attempt([&] {
        std::shared_ptr<Facts> facts =
            removed_.filter(table, constants_.substitute(table, workspace_.diagnostics));
        workspace_.builder.add_facts(fact_predicate(table.name, table.arity, table.first_fact),
                                     std::move(facts));
      });
    }
  }

  void add_callers_facts() {
    if (workspace_.options.only_stated_facts) return;
    boost::unordered_flat_map<uint64_t, PredicateId> predicates;
    for (const Value atom : input_.added_facts.atoms()) {
      workspace_.interrupt.check();
      const Name name = workspace_.terms.name_of(atom);
      const size_t arity = workspace_.terms.arguments_of(atom).size();
      const auto [entry, is_new] = predicates.try_emplace(signature_key(name, arity));
      if (is_new) entry->second = fact_predicate(name, arity, {});
      workspace_.builder.add_fact(entry->second, workspace_.terms.arguments_of(atom));
    }
  }

  std::vector<ast::Statement> parse_again(Location location) {
    const std::string_view text = workspace_.diagnostics.source_text(location.source);
    Lexer lexer(text.substr(0, location.end), location.source, location.begin);
    return StatementParser(lexer, workspace_.terms, workspace_.interrupt).next();
  }

  void add_statement(Location location) {
    for (const ast::Statement& statement : parse_again(location)) {
      is_at_fact_ = is_fact(statement);
      if (is_at_fact_ || !workspace_.options.only_stated_facts) attempt([&] { lowering_.lower(statement); });
    }
    is_at_fact_ = false;
  }

  void add_clause(Clause clause) {
    if (!is_safe(clause)) {
      add_implied_ranges(clause);
      if (!check_safety(clause, workspace_.diagnostics, errors_)) throw Reported();
    }
    if (is_at_fact_ && clause.kind == Clause::Kind::Normal && clause.body.literals.empty()) {
      const PredicateId head = clause.heads[0].atom.predicate;
      removed_.filter(clause, generations_ ? generations_->original(head) : head);
    }
    const Dependencies::Site site = workspace_.dependencies.add(clause);
    if (needs_analysis(clause)) {
      waiting_.emplace_back(std::move(clause), site);
    } else {
      rewrite_clause(workspace_, std::move(clause), site);
    }
  }

  // :- p(X), -p(X).
  void forbid_contradictions() {
    ProgramBuilder& builder = workspace_.builder;
    for (PredicateId id = 0; id < builder.program().predicates.size(); ++id) {
      const std::optional<Location> location = builder.mentions(id).defined;
      if (!location || !is_negative(builder[id].name)) continue;
      const std::optional<PredicateId> opposite = builder.find(negated(builder[id].name), builder[id].arity);
      if (!opposite || !builder.mentions(*opposite).defined) continue;
      const std::vector<Expr> columns = first_variables(builder[id].arity);
      builder.add_constraint(conjoin(holding({*opposite, columns}), holding({id, columns})), *location);
    }
  }

  const Input& input_;
  const Carried* carried_;
  Workspace workspace_;
  ErrorList errors_;
  Constants constants_;
  ClauseSink sink_;
  StatementLowering lowering_;
  RemovedFacts removed_;
  std::optional<Generations> generations_;
  bool is_at_fact_ = false;
  bool has_warned_about_base_ = false;
  std::deque<std::pair<Clause, Dependencies::Site>> waiting_;
};

// The value of such an external could not be assumed.
bool has_guessed_externals(const Program& program) {
  const auto is_guessed = [&](const auto& list) { return program.predicates[list.first].needs_closing; };
  return std::ranges::any_of(program.external_switches, [&](const ExternalSwitches& switches) {
    return std::ranges::any_of(switches.lists, is_guessed);
  });
}

}  // namespace

Program build_program(const LoadContext& context, const Input& input, const BuildOptions& options) {
  std::optional<Build> build(std::in_place, context, input, options, Generations::Signatures());
  const Generations::Signatures split = build->lower();
  if (!split.empty() && !options.only_stated_facts) build.emplace(context, input, options, split).lower();
  Program program = build->finish();
  if (options.lists_externals || !has_guessed_externals(program)) return program;
  BuildOptions without = options;
  without.switches_externals = false;
  return build_program(context, input, without);
}

std::optional<Program> build_further_program(const LoadContext& context, const Input& input,
                                             const BuildOptions& options, const Carried& carried) {
  Build build(context, input, options, {}, &carried);
  if (!build.lower().empty()) return std::nullopt;
  Program program = build.finish();
  if (has_guessed_externals(program)) return std::nullopt;
  return program;
}

}  // namespace arete::parse
