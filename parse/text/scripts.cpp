#include "parse/text/scripts.h"

namespace arete::parse {

Script read_script(Lexer& lexer, std::string_view text) {
  constexpr std::string_view kEnd = "#end";
  Location opening = lexer.location();
  lexer.advance();
  lexer.expect(Token::LeftParen, "'('");
  if (lexer.text() != "python") lexer.fail("only scripts in Python are supported");
  lexer.advance();
  if (!lexer.at(Token::RightParen)) lexer.unexpected("')'");
  opening.end = lexer.location().end;
  for (size_t end = text.find(kEnd, opening.end); end != std::string_view::npos;
       end = text.find(kEnd, end + 1)) {
    const size_t dot = text.find_first_not_of(" \t\r\n", end + kEnd.size());
    if (dot == std::string_view::npos || text[dot] != '.') continue;
    lexer = Lexer(text, opening.source, static_cast<uint32_t>(dot + 1));
    return {opening, text.substr(opening.end, end - opening.end)};
  }
  throw StatementError{opening, "the script has no closing '#end.'"};
}

}  // namespace arete::parse
