// Ends the work on one statement. The next one is still looked at, so that a run reports several errors.
#pragma once

#include <string>

#include "parse/program/location.h"

namespace arete::parse {

struct StatementError {
  Location location;
  std::string cause;
};

}  // namespace arete::parse
