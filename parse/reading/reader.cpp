#include "parse/reading/reader.h"

#include <utility>

#include "parse/rewrite/build.h"
#include "parse/rewrite/constants.h"
#include "parse/text/lexer.h"

namespace arete::parse {
namespace {

bool is_identifier(std::string_view text) {
  const Lexer lexer(text, 0);
  return lexer.at(Token::Identifier) && lexer.text().size() == text.size();
}

void require_atom(const LoadContext& context, Value atom) {
  if (atom.is_function() && is_identifier(context.terms.identifier(context.terms.name_of(atom)))) return;
  std::string text;
  context.terms.print(atom, text);
  context.diagnostics.fail({}, text + " is not an atom");
}

Name checked_name(const LoadContext& context, const std::string& name, const std::string& thing) {
  if (!is_identifier(name))
    context.diagnostics.fail(
        {}, "'" + name + "' cannot name " + thing + "; names start with a lower-case letter");
  return context.terms.name(name);
}

}  // namespace

struct Reader::State {
  LoadContext context;
  Input input;
  Calls calls{context.terms, context.diagnostics};
  std::optional<std::vector<FactChange>> fact_changes;
};

Reader::Reader(Terms& terms, Diagnostics& diagnostics, const Interrupt& interrupt,
               std::function<void(const std::string&, const Position&)> run_script)
    : state_(std::make_unique<State>(State{{terms, diagnostics, interrupt, std::move(run_script)}})) {}

Reader::Reader(Reader&& other) noexcept = default;
Reader::~Reader() = default;

void Reader::note_reading(const std::function<void()>& read) {
  const size_t constants = state_->input.constants.size();
  read();
  revision_.constants += state_->input.constants.size() - constants;
  ++revision_.texts;
}

void Reader::read_file(const std::string& path) {
  note_reading([&] { load_file(state_->context, path, state_->input); });
}

void Reader::read_text(const std::string& name, std::string text, const std::string& part,
                       std::span<const std::string> parameters) {
  Block block{checked_name(state_->context, part, "a part")};
  for (const std::string& parameter : parameters)
    block.parameters.push_back(checked_name(state_->context, parameter, "a parameter"));
  note_reading([&] { load_text(state_->context, name, std::move(text), std::move(block), state_->input); });
}

void Reader::ground(std::span<const std::pair<std::string, std::vector<Value>>> parts, Functions functions) {
  Input& input = state_->input;
  Generation generation;
  for (const auto& [name, arguments] : parts) {
    if (name == "base" && arguments.empty()) {
      generation.tables = input.tables.size();
      generation.statements = input.statements.size();
    }
    for (size_t block = 0; block < input.blocks.size(); ++block) {
      if (state_->context.terms.identifier(input.blocks[block].name) == name &&
          input.blocks[block].parameters.size() == arguments.size())
        generation.instances.push_back({block, arguments});
    }
  }
  const bool has_functions = functions != nullptr;
  if (!input.generations.empty()) generation.scope = input.generations.back().scope;
  if (has_functions || input.has_grounded_parts || !generation.instances.empty())
    generation.scope = state_->calls.add_scope(std::move(functions));
  const bool repeats = !has_functions && !input.generations.empty() && !input.has_grounded_parts &&
                       generation.instances.empty() && generation.tables == input.generations.back().tables &&
                       generation.statements == input.generations.back().statements;
  if (repeats) return;
  input.has_grounded_parts |= !generation.instances.empty();
  input.generations.push_back(std::move(generation));
  if (has_functions || input.has_grounded_parts) ++revision_.texts;
  if (input.has_grounded_parts) revision_.generations = input.generations.size();
}

void Reader::set_functions(Functions functions) {
  state_->calls.set_default(std::move(functions));
  ++revision_.texts;
  ++revision_.constants;
}

Calls& Reader::calls() {
  return state_->calls;
}

// A long list costs more than starting over, which a change of the constants asks for.
void Reader::note_change(FactChange change) {
  constexpr size_t kMostChanges = 1'000'000;
  ++revision_.facts;
  if (!state_->fact_changes) return;
  state_->fact_changes->push_back(change);
  if (state_->fact_changes->size() < kMostChanges) return;
  state_->fact_changes.reset();
  ++revision_.constants;
}

std::vector<Reader::FactChange> Reader::take_fact_changes() {
  return std::exchange(state_->fact_changes, std::vector<FactChange>()).value_or(std::vector<FactChange>());
}

void Reader::for_each_value(const Terms::Renumber& visit) {
  state_->fact_changes.reset();
  state_->input.for_each_value(visit);
  state_->calls.for_each_value(visit);
}

void Reader::add_fact(Value atom) {
  require_atom(state_->context, atom);
  state_->input.added_facts.add(atom);
  note_change({atom, true, false});
}

bool Reader::remove_added_fact(Value atom) {
  if (!state_->input.added_facts.remove(atom)) return false;
  note_change({atom, false, false});
  return true;
}

void Reader::remove_stated_fact(Value atom) {
  state_->input.removed_facts[atom.bits()] = {atom, state_->context.diagnostics.source_count()};
  note_change({atom, false, true});
}

void Reader::set_constant(const std::string& name, Value value) {
  using Strength = ConstantDefinition::Strength;
  const Name constant = checked_name(state_->context, name, "a constant");
  std::erase_if(state_->input.constants, [&](const ConstantDefinition& earlier) {
    return earlier.name == constant && earlier.strength == Strength::Caller;
  });
  state_->input.constants.push_back({constant, {.value = value}, Strength::Caller, {}});
  ++revision_.constants;
  ++revision_.texts;
}

std::optional<Value> Reader::constant(const std::string& name) {
  const LoadContext& context = state_->context;
  Constants constants(context.terms, context.interrupt);
  ErrorList errors(context.diagnostics);
  constants.define(state_->input.constants, errors);
  errors.throw_if_any();
  const std::optional<Value> value = constants.find(checked_name(context, name, "a constant"));
  return value && value->is_undefined() ? std::nullopt : value;
}

void Reader::set_external(Value atom, ExternalValue value) {
  require_atom(state_->context, atom);
  Input::Setting& setting = state_->input.external_values[atom.bits()];
  if (!setting.is_released) setting = {atom, value};
  ++revision_.externals;
}

void Reader::release_external(Value atom) {
  set_external(atom, ExternalValue::False);
  state_->input.external_values[atom.bits()].is_released = true;
}

std::optional<ExternalValue> Reader::external_value(Value atom) const {
  const auto found = state_->input.external_values.find(atom.bits());
  return found == state_->input.external_values.end() ? std::nullopt : std::optional(found->second.value);
}

bool Reader::is_released(Value atom) const {
  const auto found = state_->input.external_values.find(atom.bits());
  return found != state_->input.external_values.end() && found->second.is_released;
}

bool Reader::includes_incmode() const {
  return state_->input.includes_incmode;
}

Program Reader::build(const BuildOptions& options) {
  return build_program(state_->context, state_->input, options);
}

std::optional<Program> Reader::build_further(const BuildOptions& options, const Carried& carried) {
  return build_further_program(state_->context, state_->input, options, carried);
}

}  // namespace arete::parse
