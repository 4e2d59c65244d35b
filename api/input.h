// The program that a Solver has been given.
#pragma once

#include "heuristics/propagators/registry.h"
#include "parse/reading/reader.h"

namespace arete::api {

struct Input {
  Input(std::function<void(const Message&)> on_warning,
        std::function<void(const std::string&, const Position&)> on_script)
      : diagnostics(std::move(on_warning)), reader(terms, diagnostics, interrupt, std::move(on_script)) {}

  Terms terms;
  parse::Diagnostics diagnostics;
  Interrupt interrupt;
  parse::Reader reader;
  heuristics::Registry propagators;
};

}  // namespace arete::api
