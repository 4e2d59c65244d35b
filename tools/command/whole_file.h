// Files that are written whole or not at all. Both functions throw Error with the path and the cause.
#pragma once

#include <string>
#include <string_view>

namespace arete::command {

// Leaves nothing behind.
void check_writable(const std::string& path);
void write_whole_file(const std::string& path, std::string_view text);

}  // namespace arete::command
