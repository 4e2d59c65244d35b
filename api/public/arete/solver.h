// The library's entry point. Solvers share nothing, so each may run on a thread of its own.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arete/error.h"
#include "arete/heuristic.h"
#include "arete/options.h"
#include "arete/propagator.h"
#include "arete/statistics.h"
#include "arete/symbol.h"

namespace arete {

// One answer set, or the consequences so far; atoms that are not shown are then those of the latest answer
// set. Valid until the solver moves on.
class Model {
 public:
  virtual uint64_t number() const = 0;              // from 1, and from 1 again for the optimal ones
  virtual std::vector<Symbol> symbols() const = 0;  // what is shown
  virtual std::vector<Symbol> atoms() const = 0;    // all true atoms, shown or not
  // The text of each shown symbol, without building Symbols.
  virtual void for_each_text(const std::function<void(std::string_view)>& visit) const = 0;
  virtual bool contains(const Symbol& atom) const = 0;
  virtual const std::vector<int64_t>& costs() const = 0;  // highest level first; empty without optimisation
  virtual bool optimality_proven() const = 0;
  virtual std::vector<Symbol> terms() const { return {}; }    // what `#show term : body.` shows
  virtual std::vector<int64_t> levels() const { return {}; }  // of the costs

 protected:
  ~Model() = default;
};

struct Result {
  uint64_t models = 0;
  uint64_t optimal_models = 0;  // those found with their optimality proven
  bool exhausted = false;       // nothing is left to find
  bool interrupted = false;
  bool optimum_found = false;
  bool consequences = false;   // the models were brave or cautious consequences
  std::vector<int64_t> costs;  // of the last model; under Options::best, of the first
  // No answer set costs less. Empty when the solve does not optimise, or no bound is known.
  std::vector<int64_t> lower_bounds;
  // When there is no answer set: assumptions that have none by themselves. Not always the fewest.
  std::vector<Literal> core;

  bool satisfiable() const { return models > 0; }
  bool unsatisfiable() const { return models == 0 && exhausted; }
};

// `#program name(parameters).`, with a value for each parameter.
struct Part {
  std::string name;
  std::vector<Symbol> arguments;
};

// An atom that might be true, as far as grounding can tell.
struct PossibleAtom {
  Symbol atom;
  bool is_fact = false;
  bool is_external = false;
};

struct Signature {
  std::string name;
  uint32_t arity = 0;
  bool positive = true;
};

class Solver {
 public:
  explicit Solver(Options options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  Options& options();  // read when a solve starts

  // These throw InputError. They may be called between solves: each solve sees the whole program.
  // The first two return false, and add nothing, once cancel() has been called for the next solve.
  bool add(std::string text, const std::string& name = "<string>");
  bool load(const std::string& path);  // "-" is standard input
  void add_fact(const Symbol& atom);
  void set_constant(const std::string& name, const Symbol& value);
  void set_external(const Symbol& atom, std::optional<bool> truth);  // no value: free
  void release_external(const Symbol& atom);                         // false from now on, whatever is set
  // Takes back a fact that was added or read. Throws Error, and changes nothing, if there is no such fact.
  void remove_fact(const Symbol& atom);
  std::optional<Symbol> constant(const std::string& name);
  // As add(), with the text under `#program part(parameters).`
  bool add_part(const std::string& part, const std::vector<std::string>& parameters, std::string text,
                const std::string& name = "<string>");
  // Instantiates these parts over the atoms that are known now. Until a call names a part other than base,
  // each solve sees all of base, and no call is needed. The work is done by the next solve.
  void ground(const std::vector<Part>& parts);
  // The same, with functions for the calls @f(...) in these parts. Each is called once for a tuple of
  // arguments, on the solving thread, when a solve needs it. What it throws becomes an InputError at the
  // call.
  void ground(const std::vector<Part>& parts, Functions functions);
  void set_functions(Functions functions);  // for all calls that have no others
  // Does now what cannot wait for a solve: reports the errors of the rules, and makes the calls that follow
  // from the facts. False when it was cancelled.
  bool check();
  bool includes_incmode() const;  // the command then grounds and solves step by step
  void set_heuristic(std::shared_ptr<Heuristic> heuristic);
  void add_propagator(std::shared_ptr<Propagator> propagator);

  // These two may be called during a solve too. The second grounds the predicate in full, and all that it
  // depends on. They throw Error when they are cancelled.
  std::vector<Signature> signatures();
  std::vector<PossibleAtom> possible_atoms(const Signature& predicate);
  // The text that was read under this name, if any.
  std::optional<std::string> source(const std::string& name) const;

  // Calls `on_model` with each answer set until it returns false.
  Result solve(const std::vector<Literal>& assumptions = {},
               const std::function<bool(const Model&)>& on_model = {});

  // The same step by step: start, then next until it returns null, then result.
  void start(const std::vector<Literal>& assumptions = {});
  const Model* next();
  Result result() const;  // so far; also valid after an exception
  // At an answer set: no later one of this solve has all these literals.
  void add_nogood(const std::vector<Literal>& literals);

  // Safe from any thread. Ends the running solve as interrupted, or else the next one.
  void cancel() noexcept;

  Statistics statistics() const;  // of the last solve, also after an exception

  double grounding_seconds() const noexcept;  // as in statistics(), at no cost
  // Of the last solve. Empty unless Options::profile was set.
  Profile profile() const;
  // The same over all solves: counts and times add up, and the rest describes the last.
  Statistics total_statistics() const;
  Profile total_profile() const;

  // A minimal set of constraints that leaves no answer set. Empty when there is none even without
  // constraints. No value when there is an answer set, or when it was cancelled. It searches many times.
  std::optional<std::vector<Statement>> explain(const std::vector<Literal>& assumptions = {});

  // Writes the full ground program in clingo's language. False when it was cancelled.
  bool write_ground_program(std::ostream& out);
  bool write_aspif(std::ostream& out);  // the same for clasp
  // The same with externals as such, and a comment "10 NUMBER ATOM" for each atom, shown or not.
  bool write_annotated_aspif(std::ostream& out);
  // Writes the rules as they will run, after all rewriting. False when it was cancelled.
  bool write_program(std::ostream& out);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace arete
