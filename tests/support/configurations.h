// The ways to run the solver, all of which must give the same answer sets.
#pragma once

#include <string>
#include <vector>

#include "arete/options.h"

namespace arete::testing {

struct Configuration {
  std::string name;   // letters, digits and underscores, as a test's name needs
  std::string flags;  // the same for the command
  Options options;
};

std::vector<Configuration> configurations();

}  // namespace arete::testing
