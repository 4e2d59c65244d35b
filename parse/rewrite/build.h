// Runs the steps from Input to Program: lower each statement to clauses, check their safety, analyse the
// dependencies, and rewrite. Plain rules are finished at once; only the others wait for the analysis.
#pragma once

#include "parse/rewrite/build_options.h"
#include "parse/text/loader.h"

namespace arete::parse {

// Throws InputError.
Program build_program(const LoadContext& context, const Input& input, const BuildOptions& options);

}  // namespace arete::parse
