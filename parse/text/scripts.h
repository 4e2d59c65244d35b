// Cuts the code out of `#script (python) ... #end.`
#pragma once

#include "parse/text/lexer.h"

namespace arete::parse {

constexpr const char* kNoInterpreter =
    "a script needs Python: run it with the command, or after enable_python()";

struct Script {
  Location opening;  // the code begins on its line
  std::string_view code;
};

// The lexer reads `text`, is at "#script", and is left behind the statement. Throws StatementError.
Script read_script(Lexer& lexer, std::string_view text);

}  // namespace arete::parse
