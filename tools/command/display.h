// Figures and program text, made short enough for people to read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "arete/profile.h"

namespace arete::command {

std::string display_count(uint64_t count);  // "9999", "12.3k", "4.0M"
std::string display_bytes(uint64_t bytes);  // "512 B", "1.5 MB"
const char* display_kind(Profile::Kind kind);

// Valid UTF-8 without control characters, which a terminal would obey. Cut to `width` characters.
std::string display_text(std::string_view text, size_t width = SIZE_MAX);
// "FILE:LINE  text"
std::string display_statement(const Statement& statement, size_t text_width = SIZE_MAX);

}  // namespace arete::command
