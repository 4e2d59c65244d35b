// Symbol::parse, apart from the rest of Symbol because it needs the whole parser.
#include "parse/rewrite/constants.h"
#include "parse/text/decoding.h"
#include "parse/text/ground_parser.h"
#include "parse/text/term_parser.h"

namespace arete {

Symbol Symbol::parse(std::string_view text) {
  using namespace arete::parse;
  Terms terms;
  Diagnostics diagnostics;
  const Interrupt never;
  const uint32_t source = diagnostics.add_source("<term>", decode(std::string(text)));
  const Lexer start(diagnostics.source_text(source), source);
  try {
    Lexer lexer = start;
    const std::optional<Value> plain = GroundParser(terms).term(lexer);
    if (plain && lexer.at(Token::End)) return terms.to_symbol(*plain);

    lexer = start;
    const ast::Term term = TermParser(lexer, terms).term();
    if (!lexer.at(Token::End)) lexer.unexpected("the end of the term");
    const Value value = Constants(terms, never).evaluate(term);
    if (value.is_undefined()) throw StatementError{term.location, "the term is undefined"};
    return terms.to_symbol(value);
  } catch (const StatementError& error) {
    diagnostics.fail(error.location, error.cause);
  }
}

}  // namespace arete
