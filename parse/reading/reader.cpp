#include "parse/reading/reader.h"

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
};

Reader::Reader(Terms& terms, Diagnostics& diagnostics, const Interrupt& interrupt)
    : state_(std::make_unique<State>(State{{terms, diagnostics, interrupt}, {}})) {}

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

void Reader::ground(std::span<const std::pair<std::string, std::vector<Value>>> parts) {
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
  const bool repeats = !input.generations.empty() && !input.has_grounded_parts &&
                       generation.instances.empty() && generation.tables == input.generations.back().tables &&
                       generation.statements == input.generations.back().statements;
  if (repeats) return;
  input.has_grounded_parts |= !generation.instances.empty();
  input.generations.push_back(std::move(generation));
  if (!input.has_grounded_parts) return;
  ++revision_.texts;
  revision_.generations = input.generations.size();
}

void Reader::add_fact(Value atom) {
  require_atom(state_->context, atom);
  state_->input.added_facts.add(atom);
  ++revision_.facts;
}

bool Reader::remove_added_fact(Value atom) {
  if (!state_->input.added_facts.remove(atom)) return false;
  ++revision_.facts;
  return true;
}

void Reader::remove_stated_fact(Value atom) {
  state_->input.removed_facts[atom.bits()] = {atom, state_->context.diagnostics.source_count()};
  ++revision_.facts;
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

bool Reader::includes_incmode() const {
  return state_->input.includes_incmode;
}

Program Reader::build(const BuildOptions& options) {
  return build_program(state_->context, state_->input, options);
}

}  // namespace arete::parse
