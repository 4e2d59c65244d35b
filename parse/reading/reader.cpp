#include "parse/reading/reader.h"

#include "parse/rewrite/build.h"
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

}  // namespace

struct Reader::State {
  LoadContext context;
  Input input;
};

Reader::Reader(Terms& terms, Diagnostics& diagnostics, const Interrupt& interrupt)
    : state_(std::make_unique<State>(State{{terms, diagnostics, interrupt}, {}})) {}

Reader::Reader(Reader&& other) noexcept = default;
Reader::~Reader() = default;

void Reader::read_file(const std::string& path) {
  load_file(state_->context, path, state_->input);
}

void Reader::read_text(const std::string& name, std::string text) {
  load_text(state_->context, name, std::move(text), state_->input);
}

void Reader::add_fact(Value atom) {
  require_atom(state_->context, atom);
  state_->input.added_facts.push_back(atom);
}

void Reader::set_constant(const std::string& name, Value value) {
  if (!is_identifier(name)) {
    state_->context.diagnostics.fail(
        {}, "'" + name + "' cannot name a constant; names start with a lower-case letter");
  }
  state_->input.constants.push_back(
      {state_->context.terms.name(name), {.value = value}, ConstantDefinition::Strength::Caller, {}});
}

void Reader::set_external(Value atom, ExternalValue value) {
  require_atom(state_->context, atom);
  state_->input.external_values.emplace_back(atom, value);
}

Program Reader::build(const BuildOptions& options) {
  return build_program(state_->context, state_->input, options);
}

}  // namespace arete::parse
