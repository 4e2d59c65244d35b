// Writes a Program as text, for --print-program. Apart from heuristics the text is in clingo's
// language and has the same answer sets: each aggregate appears as the rules that it stands for.
#pragma once

#include <string>

#include "parse/program/program.h"

namespace arete::parse {

std::string print(const Program& program, const Terms& terms);

}  // namespace arete::parse
