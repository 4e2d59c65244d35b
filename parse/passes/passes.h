// The list of passes, in the order in which they run.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "parse/passes/pass.h"

namespace arete::parse {

struct Pass {
  std::string_view name;
  bool (*run)(PassContext&);
  bool is_optional = true;
};

std::span<const Pass> passes();

// Throws Error unless the name is "all", or that of an optional pass.
void check_pass_name(std::string_view name);

void run_passes(Program& program, Terms& terms, const Interrupt& interrupt,
                std::span<const std::string> switched_off = {});

}  // namespace arete::parse
