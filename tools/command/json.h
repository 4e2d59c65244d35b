// JSON as the command writes it.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace arete::command {

using JsonValue = nlohmann::ordered_json;

// Bytes that are not UTF-8 become U+FFFD.
inline std::string dump(const JsonValue& json, int indent = -1) {
  return json.dump(indent, ' ', false, JsonValue::error_handler_t::replace);
}

}  // namespace arete::command
