// The program that a Solver has been given.
#pragma once

#include "parse/reading/reader.h"

namespace arete::api {

struct Input {
  explicit Input(std::function<void(const Message&)> on_warning) : diagnostics(std::move(on_warning)) {}

  Terms terms;
  parse::Diagnostics diagnostics;
  Interrupt interrupt;
  parse::Reader reader{terms, diagnostics, interrupt};
};

}  // namespace arete::api
