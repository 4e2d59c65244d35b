// What all steps of one build share.
#pragma once

#include "base/interrupt.h"
#include "parse/program/diagnostics.h"
#include "parse/rewrite/build_options.h"
#include "parse/rewrite/dependencies.h"
#include "parse/rewrite/program_builder.h"

namespace arete::parse {

class Generations;

struct Workspace {
  Terms& terms;
  Diagnostics& diagnostics;
  const Interrupt& interrupt;
  const BuildOptions& options;
  ProgramBuilder builder;
  Dependencies dependencies;
  bool splits_predicates = false;      // among generations
  uint32_t scope = 0;                  // of the functions that the statement in hand calls
  Generations* generations = nullptr;  // only while a program of several parts is lowered
};

}  // namespace arete::parse
