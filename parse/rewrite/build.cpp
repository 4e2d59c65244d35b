#include "parse/rewrite/build.h"

#include <deque>

#include "parse/rewrite/clause_rewriter.h"
#include "parse/rewrite/heuristics.h"
#include "parse/rewrite/safety.h"
#include "parse/rewrite/statement_lowering.h"
#include "parse/rewrite/warnings.h"
#include "parse/text/statement_parser.h"

namespace arete::parse {
namespace {

class Build {
 public:
  Build(const LoadContext& context, const Input& input, const BuildOptions& options)
      : input_(input),
        workspace_{context.terms,
                   context.diagnostics,
                   context.interrupt,
                   options,
                   ProgramBuilder(context.terms, !options.keep_statements_apart),
                   {}},
        errors_(context.diagnostics),
        constants_(context.terms, context.interrupt),
        sink_([this](Clause clause) { add_clause(std::move(clause)); }),
        lowering_(workspace_, constants_, input, sink_) {}

  Program run() {
    constants_.define(input_.constants, errors_);
    errors_.throw_if_any();
    add_facts();
    for (const Location location : input_.statements) add_statement(location);
    errors_.throw_if_any();

    workspace_.dependencies.analyse(workspace_.builder.program().predicates.size());
    for (; !waiting_.empty(); waiting_.pop_front()) {
      attempt(
          [&] { rewrite_clause(workspace_, std::move(waiting_.front().first), waiting_.front().second); });
    }
    errors_.throw_if_any();
    forbid_contradictions();
    if (!workspace_.options.ignore_heuristics) add_atom_modifiers(workspace_);
    lowering_.finish();

    warn_about_undefined_predicates(workspace_);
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

  void add_facts() {
    ProgramBuilder& builder = workspace_.builder;
    for (const FactTable& table : input_.tables) {
      attempt([&] {
        builder.add_facts(builder.defined(table.name, table.arity, table.first_fact),
                          constants_.substitute(table, workspace_.diagnostics));
      });
    }
    for (const Value atom : input_.added_facts) {
      workspace_.interrupt.check();
      const std::span<const Value> arguments = workspace_.terms.arguments_of(atom);
      builder.add_fact(builder.defined(workspace_.terms.name_of(atom), arguments.size(), {}), arguments);
    }
  }

  void add_statement(Location location) {
    const std::string_view text = workspace_.diagnostics.source_text(location.source);
    Lexer lexer(text.substr(0, location.end), location.source, location.begin);
    for (const ast::Statement& statement :
         StatementParser(lexer, workspace_.terms, workspace_.interrupt).next()) {
      attempt([&] { lowering_.lower(statement); });
    }
  }

  void add_clause(Clause clause) {
    if (!check_safety(clause, workspace_.diagnostics, errors_)) throw Reported();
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
  Workspace workspace_;
  ErrorList errors_;
  Constants constants_;
  ClauseSink sink_;
  StatementLowering lowering_;
  std::deque<std::pair<Clause, Dependencies::Site>> waiting_;
};

}  // namespace

Program build_program(const LoadContext& context, const Input& input, const BuildOptions& options) {
  return Build(context, input, options).run();
}

}  // namespace arete::parse
