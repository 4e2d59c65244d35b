// Runs the steps from Input to Program: lower each statement to clauses, check their safety, analyse the
// dependencies, and rewrite. Plain rules are finished at once; only the others wait for the analysis.
#pragma once

#include "parse/rewrite/build_options.h"
#include "parse/text/loader.h"

namespace arete::parse {

// Throws InputError.
Program build_program(const LoadContext& context, const Input& input, const BuildOptions& options);
// The caller puts the carried atoms into its predicates. No value if one would have to be split, or the
// externals can have no switches.
std::optional<Program> build_further_program(const LoadContext& context, const Input& input,
                                             const BuildOptions& options, const Carried& carried);

}  // namespace arete::parse
