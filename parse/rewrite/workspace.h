// What all steps of one build share.
#pragma once

#include "base/interrupt.h"
#include "parse/program/diagnostics.h"
#include "parse/rewrite/build_options.h"
#include "parse/rewrite/dependencies.h"
#include "parse/rewrite/program_builder.h"

namespace arete::parse {

struct Workspace {
  Terms& terms;
  Diagnostics& diagnostics;
  const Interrupt& interrupt;
  const BuildOptions& options;
  ProgramBuilder builder;
  Dependencies dependencies;
};

}  // namespace arete::parse
