#include "arete/solver.h"

#include <utility>

#include "api/inspection.h"
#include "api/named_heuristics.h"
#include "api/solve_run.h"
#include "api/stated_facts.h"
#include "api/totals.h"
#include "parse/text/scripts.h"

namespace arete {

struct Solver::State {
  explicit State(Options initial)
      : options(std::move(initial)),
        input(
            [this](const Message& message) {
              if (options.on_warning) options.on_warning(message);
            },
            [this](const std::string& code, const Position& opening) {
              if (!options.on_script) throw Error(parse::kNoInterpreter);
              options.on_script(code, opening);
            }) {}

  // A cancellation that cuts reading short stays requested, so the next solve ends as interrupted.
  bool read(const std::function<void()>& action) {
    try {
      input.interrupt.check();
      action();
      return true;
    } catch (const Interrupted&) {
      return false;
    }
  }

  Value atom(const Symbol& symbol) {
    if (symbol.type() != SymbolType::Function || symbol.name().empty())
      throw Error(symbol.to_string() + " is not an atom");
    return input.terms.from_symbol(symbol);
  }

  // Switches and scopes cost a little, so only a run that is likely to be asked again gets them.
  api::SolveRun& begin(const std::vector<Literal>& assumptions, bool solves = true) {
    if (is_solving) throw Error("a solve cannot be started from inside another one of the same solver");
    for (const Literal& literal : assumptions) atom(literal.atom);
    std::shared_ptr<Heuristic> guiding = api::select_heuristic(options, heuristic);
    running_heuristic = nullptr;
    if (run) finish_propagators();
    Statistics counts = run ? api::add_up(earlier_counts, run->own_counts()) : earlier_counts;
    Profile profile = run ? api::add_up(earlier_profile, run->profile()) : earlier_profile;
    const bool may_keep = solves && !guiding && input.propagators.entries.empty();
    const bool frees_terms = is_time_to_free_terms();
    if (!may_keep || !run || frees_terms || !run->ask_again(options, assumptions)) {
      auto fresh = std::make_unique<api::SolveRun>(input, options, guiding, assumptions);
      const parse::Reader::Revision& revision = input.reader.revision();
      if (may_keep && (revision.generations > 0 ||
                       (run ? run->has_same_rules() : !assumptions.empty() || revision.externals > 0)))
        fresh->expect_more();
      if (frees_terms) fresh->start_from(free_terms());
      if (solves && run) fresh->follow(*run);
      run = std::move(fresh);
    }
    earlier_counts = std::move(counts);
    earlier_profile = std::move(profile);
    running_heuristic = std::move(guiding);
    return *run;
  }

  // The terms of removed facts, and all that was derived from them, are freed once they may outweigh the
  // rest.
  bool is_time_to_free_terms() {
    constexpr size_t kSpareTerms = 4000;
    if (!run) return false;
    if (live_terms == 0 || removals == 0) live_terms = input.terms.size();
    return input.terms.size() > 2 * live_terms + kSpareTerms;
  }

  // Ends the run, which holds terms. Returns its last answer.
  std::vector<Value> free_terms() {
    std::vector<Value> answer = run->last_answer();
    run.reset();
    stated.reset();
    input.terms.keep_only([&](const Terms::Renumber& visit) {
      input.reader.for_each_value(visit);
      input.propagators.for_each_value(visit);
      for (Value& atom : answer) visit(atom);
    });
    live_terms = 0;
    return answer;
  }

  void finish_propagators() {
    const Solving solving(*this);
    run->finish_propagators();
  }

  template <class Ask>
  auto inspect(const Ask& ask) {
    try {
      api::Inspection inspection(input, options);
      return ask(inspection);
    } catch (const Interrupted&) {
      throw Error("the solver was cancelled before it had the answer");
    }
  }

  bool remove_stated_fact(Value fact) {
    if (!stated || stated_revision != input.reader.revision().texts) {
      stated.reset();
      stated.emplace(input);
      stated_revision = input.reader.revision().texts;
    }
    if (!stated->take(fact)) return false;
    input.reader.remove_stated_fact(fact);
    return true;
  }

  void finish_heuristic() {
    if (const std::shared_ptr<Heuristic> finished = std::move(running_heuristic)) finished->on_finish();
  }

  // Marks the stretches in which the library calls the user's code.
  class Solving {
   public:
    explicit Solving(State& state) : flag_(state.is_solving), before_(std::exchange(flag_, true)) {}
    Solving(const Solving&) = delete;
    Solving& operator=(const Solving&) = delete;
    ~Solving() { flag_ = before_; }

   private:
    bool& flag_;
    bool before_;
  };

  Options options;
  api::Input input;
  std::shared_ptr<Heuristic> heuristic;
  std::shared_ptr<Heuristic> running_heuristic;  // until it has been told that its solve is over
  std::unique_ptr<api::SolveRun> run;
  std::optional<api::StatedFacts> stated;
  uint64_t stated_revision = 0;
  Statistics earlier_counts;  // these two of the solves before the last
  Profile earlier_profile;
  uint64_t removals = 0;
  size_t live_terms = 0;  // after the first solve, or the first since terms were freed
  bool is_solving = false;
};

Solver::Solver(Options options) : state_(std::make_unique<State>(std::move(options))) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

Options& Solver::options() {
  return state_->options;
}

bool Solver::add(std::string text, const std::string& name) {
  return add_part("base", {}, std::move(text), name);
}

bool Solver::load(const std::string& path) {
  return state_->read([&] { state_->input.reader.read_file(path); });
}

void Solver::add_fact(const Symbol& atom) {
  state_->input.reader.add_fact(state_->atom(atom));
}

void Solver::set_constant(const std::string& name, const Symbol& value) {
  state_->input.reader.set_constant(name, state_->input.terms.from_symbol(value));
}

void Solver::set_external(const Symbol& atom, std::optional<bool> truth) {
  using parse::ExternalValue;
  const ExternalValue value = !truth   ? ExternalValue::Free
                              : *truth ? ExternalValue::True
                                       : ExternalValue::False;
  state_->input.reader.set_external(state_->atom(atom), value);
}

void Solver::release_external(const Symbol& atom) {
  state_->input.reader.release_external(state_->atom(atom));
}

void Solver::remove_fact(const Symbol& atom) {
  const Value fact = state_->atom(atom);
  bool was_stated = false;
  if (!state_->read([&] { was_stated = state_->remove_stated_fact(fact); }))
    throw Error("the solver was cancelled before " + atom.to_string() + " was removed");
  if (!state_->input.reader.remove_added_fact(fact) && !was_stated)
    throw Error(atom.to_string() + " cannot be removed, since it is not a fact");
  ++state_->removals;
}

std::optional<Symbol> Solver::constant(const std::string& name) {
  std::optional<Value> value;
  state_->read([&] { value = state_->input.reader.constant(name); });
  return value ? std::optional(state_->input.terms.to_symbol(*value)) : std::nullopt;
}

bool Solver::add_part(const std::string& part, const std::vector<std::string>& parameters, std::string text,
                      const std::string& name) {
  return state_->read([&] { state_->input.reader.read_text(name, std::move(text), part, parameters); });
}

void Solver::ground(const std::vector<Part>& parts) {
  ground(parts, nullptr);
}

void Solver::ground(const std::vector<Part>& parts, Functions functions) {
  std::vector<std::pair<std::string, std::vector<Value>>> named;
  for (const auto& [name, arguments] : parts) {
    std::vector<Value>& values = named.emplace_back(name, std::vector<Value>()).second;
    for (const Symbol& argument : arguments) values.push_back(state_->input.terms.from_symbol(argument));
  }
  state_->input.reader.ground(named, std::move(functions));
}

void Solver::set_functions(Functions functions) {
  if (state_->is_solving) throw Error("the functions cannot be replaced during a solve");
  state_->input.reader.set_functions(std::move(functions));
}

bool Solver::check() {
  return state_->read([&] { api::Inspection(state_->input, state_->options).make_fixed_calls(); });
}

std::vector<Signature> Solver::signatures() {
  return state_->inspect([](api::Inspection& inspection) { return inspection.signatures(); });
}

std::vector<PossibleAtom> Solver::possible_atoms(const Signature& predicate) {
  return state_->inspect([&](api::Inspection& inspection) { return inspection.possible_atoms(predicate); });
}

std::optional<std::string> Solver::source(const std::string& name) const {
  const parse::Diagnostics& sources = state_->input.diagnostics;
  for (uint32_t source = sources.source_count(); source-- > 1;) {
    if (sources.source_name(source) == name) return sources.source_text(source);
  }
  return std::nullopt;
}

void Solver::add_propagator(std::shared_ptr<Propagator> propagator) {
  if (!propagator || state_->is_solving) throw Error("a propagator is added between solves, and is not null");
  state_->input.propagators.entries.push_back({std::move(propagator)});
}

void Solver::add_nogood(const std::vector<Literal>& literals) {
  if (!state_->run) throw Error("a nogood can be added only at an answer set");
  for (const Literal& literal : literals) state_->atom(literal.atom);
  state_->run->add_nogood(literals);
}

bool Solver::includes_incmode() const {
  return state_->input.reader.includes_incmode();
}

void Solver::set_heuristic(std::shared_ptr<Heuristic> heuristic) {
  state_->heuristic = std::move(heuristic);
}

Result Solver::solve(const std::vector<Literal>& assumptions,
                     const std::function<bool(const Model&)>& on_model) {
  api::SolveRun& run = state_->begin(assumptions);
  const State::Solving solving(*state_);
  while (const Model* model = run.next()) {
    if (on_model && !on_model(*model)) break;
  }
  state_->finish_heuristic();
  run.finish_propagators();
  return run.result();
}

void Solver::start(const std::vector<Literal>& assumptions) {
  state_->begin(assumptions);
}

const Model* Solver::next() {
  if (!state_->run) throw Error("next() needs a start() before it");
  if (state_->is_solving) throw Error("next() cannot be called from inside a solve");
  const State::Solving solving(*state_);
  const Model* model = state_->run->next();
  if (model != nullptr) return model;
  state_->finish_heuristic();
  state_->run->finish_propagators();
  return nullptr;
}

Result Solver::result() const {
  return state_->run ? state_->run->result() : Result{};
}

void Solver::cancel() noexcept {
  state_->input.interrupt.request();
}

Statistics Solver::statistics() const {
  return state_->run ? state_->run->statistics() : Statistics{};
}

double Solver::grounding_seconds() const noexcept {
  return state_->run ? state_->run->grounding_seconds() : 0;
}

Profile Solver::profile() const {
  return state_->run ? state_->run->profile() : Profile{};
}

Statistics Solver::total_statistics() const {
  return api::add_up(state_->earlier_counts, statistics());
}

Profile Solver::total_profile() const {
  return api::add_up(state_->earlier_profile, profile());
}

std::optional<std::vector<Statement>> Solver::explain(const std::vector<Literal>& assumptions) {
  // A run of its own, so that the result and the profile of the last solve stay.
  if (state_->is_solving) throw Error("explain() cannot be called from inside a solve");
  if (!state_->input.propagators.entries.empty()) throw Error("explain() is not supported with propagators");

  const State::Solving solving(*state_);
  Options options = state_->options;
  options.on_decision = nullptr;
  return api::SolveRun(state_->input, std::move(options), nullptr, assumptions).explain();
}

bool Solver::write_program(std::ostream& out) {
  return state_->begin({}, false).write_program(out);
}

bool Solver::write_ground_program(std::ostream& out) {
  return state_->begin({}, false).write_ground_program(out, false);
}

bool Solver::write_annotated_aspif(std::ostream& out) {
  return state_->read([&] { api::Inspection(state_->input, state_->options).write_annotated_aspif(out); });
}

bool Solver::write_aspif(std::ostream& out) {
  return state_->begin({}, false).write_ground_program(out, true);
}

}  // namespace arete
