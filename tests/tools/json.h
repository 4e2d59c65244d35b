// Reads the command's JSON output.
#pragma once

#include <nlohmann/json.hpp>

#include "tests/tools/command.h"

namespace arete::testing {

using Json = nlohmann::json;

// The value at a JSON pointer, written compactly. Throws if the output is not valid.
inline std::string at(const Finished& run, const char* pointer) {
  return Json::parse(run.out).at(Json::json_pointer(pointer)).dump();
}

}  // namespace arete::testing
