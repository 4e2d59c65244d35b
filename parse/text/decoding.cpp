#include "parse/text/decoding.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>

namespace arete::parse {
namespace {

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

bool is_character(utf::code_point code) {
  return code != utf::illegal && code != utf::incomplete;
}

template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |= static_cast<Unit>(uint32_t{static_cast<unsigned char>(bytes[i])} << 8 * place);
  }
  std::string text;
  for (auto at = units.cbegin(); at != units.cend();) {
    const auto start = at;
    const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.cend());
    if (is_character(code)) {
      utf::utf_traits<char>::encode(code, std::back_inserter(text));
    } else {
      text += kUndecodable;
      at = start + 1;
    }
  }
  if (bytes.size() % sizeof(Unit) != 0) text += '\0';  // so that a file cut short is refused
  return text;
}

void mark_invalid_utf8(std::string& text) {
  const auto is_high = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  for (auto at = text.begin(); (at = std::find_if(at, text.end(), is_high)) != text.end();) {
    const auto start = at;
    if (!is_character(utf::utf_traits<char>::decode(at, text.end()))) {
      *start = kUndecodable;
      at = start + 1;
    }
  }
}

// A program starts with an ASCII character, so zero bytes give a wide encoding away even without a mark.
std::string to_utf8(std::string bytes) {
  const auto is_zero = [&](size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (is_zero(2) && is_zero(3) && !is_zero(0)) return from_wide<char32_t>(bytes, false);
  if (is_zero(0) && is_zero(1) && !is_zero(3)) return from_wide<char32_t>(bytes, true);
  if (bytes.starts_with("\xff\xfe") || (!is_zero(0) && is_zero(1))) return from_wide<char16_t>(bytes, false);
  if (bytes.starts_with("\xfe\xff") || (is_zero(0) && !is_zero(1))) return from_wide<char16_t>(bytes, true);
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // the end-of-file mark of DOS
  mark_invalid_utf8(bytes);
  return bytes;
}

void unify_line_ends(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

std::string decode(std::string bytes) {
  std::string text = to_utf8(std::move(bytes));
  if (constexpr auto kMark = "\xef\xbb\xbf"sv; text.starts_with(kMark)) text.erase(0, kMark.size());
  unify_line_ends(text);
  return text;
}

Character first_character(std::string_view text) {
  const char* at = text.data();
  const utf::code_point code = utf::utf_traits<char>::decode(at, text.data() + text.size());
  return {code, static_cast<size_t>(at - text.data())};
}

}  // namespace arete::parse
