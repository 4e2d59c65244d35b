// The built-in procedural heuristics by name. This directory uses the library's public interface alone.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "arete/heuristic.h"

namespace arete::builtin {

std::vector<std::string> heuristic_names();
std::shared_ptr<Heuristic> make_heuristic(const std::string& name);  // null for an unknown name

}  // namespace arete::builtin
