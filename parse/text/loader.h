// Reads one text and the files that it includes, checks their syntax, and adds them to the Input.
#pragma once

#include "base/interrupt.h"
#include "parse/program/diagnostics.h"
#include "parse/text/input.h"

namespace arete::parse {

struct LoadContext {
  Terms& terms;
  Diagnostics& diagnostics;
  const Interrupt& interrupt;
  // Gets the code of each #script (python), once its text has no other errors.
  std::function<void(const std::string&, const Position&)> run_script;
};

// These throw InputError, and then leave `input` as it was.
void load_file(const LoadContext& context, const std::string& path, Input& input);
// The text begins in the part with the name and the parameters of `part`.
void load_text(const LoadContext& context, const std::string& name, std::string text, Block part,
               Input& input);

}  // namespace arete::parse
