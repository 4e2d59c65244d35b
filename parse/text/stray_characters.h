// Explains a character that the language has no use for, most often one pasted from a paper.
#pragma once

#include <string>
#include <string_view>

namespace arete::parse {

// About the first character of a decoded text.
std::string explain_stray_character(std::string_view text);

}  // namespace arete::parse
