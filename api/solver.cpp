#include "arete/solver.h"

#include <utility>

#include "api/named_heuristics.h"
#include "api/solve_run.h"
#include "api/stated_facts.h"

namespace arete {

struct Solver::State {
  explicit State(Options initial)
      : options(std::move(initial)), input([this](const Message& message) {
          if (options.on_warning) options.on_warning(message);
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
    if (solves && !guiding && run && run->ask_again(options, assumptions)) return *run;
    auto fresh = std::make_unique<api::SolveRun>(input, options, guiding, assumptions);
    const parse::Reader::Revision& revision = input.reader.revision();
    const bool may_repeat = revision.generations > 0 ||
                            (run ? run->has_same_program() : !assumptions.empty() || revision.externals > 0);
    if (solves && !guiding && may_repeat) fresh->expect_more();
    if (solves && run) fresh->follow(*run);
    run = std::move(fresh);
    running_heuristic = std::move(guiding);
    return *run;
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
  return state_->read([&] { state_->input.reader.read_text(name, std::move(text)); });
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
  std::vector<std::pair<std::string, std::vector<Value>>> named;
  for (const auto& [name, arguments] : parts) {
    std::vector<Value>& values = named.emplace_back(name, std::vector<Value>()).second;
    for (const Symbol& argument : arguments) values.push_back(state_->input.terms.from_symbol(argument));
  }
  state_->input.reader.ground(named);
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
  if (model == nullptr) state_->finish_heuristic();
  return model;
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

std::optional<std::vector<Statement>> Solver::explain(const std::vector<Literal>& assumptions) {
  // A run of its own, so that the result and the profile of the last solve stay.
  if (state_->is_solving) throw Error("explain() cannot be called from inside a solve");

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

bool Solver::write_aspif(std::ostream& out) {
  return state_->begin({}, false).write_ground_program(out, true);
}

}  // namespace arete
