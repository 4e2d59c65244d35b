// Turns the bytes of a file, as any editor saves them, into UTF-8 with \n for line ends.
#pragma once

#include <string>
#include <string_view>

namespace arete::parse {

// Stands for what was not valid in the file's encoding. Only comments may hold it.
constexpr char kUndecodable = '\x1a';

std::string decode(std::string bytes);

struct Character {
  char32_t code = 0;
  size_t size = 0;
};

// Of a decoded text that is not empty.
Character first_character(std::string_view text);

}  // namespace arete::parse
