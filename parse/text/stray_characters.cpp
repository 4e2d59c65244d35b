#include "parse/text/stray_characters.h"

#include <fmt/core.h>

#include "parse/text/decoding.h"

namespace arete::parse {
namespace {

struct Lookalike {
  std::u32string_view characters;
  const char* name;
  const char* advice;
};

constexpr Lookalike kLookalikes[] = {
    {U"\u2190\u27f5\u21d0\u27f8", "an arrow", "type ':-'"},
    {U"\u2192\u27f6\u21d2\u27f9", "an arrow", "type the rule as 'head :- body'"},
    {U"\u219c\u21dc", "a wavy arrow", "type ':~'"},
    {U"\u201c\u201d\u201e\u00ab\u00bb\u2033", "a curly quote", "type '\"'"},
    {U"\u2018\u2019\u201a\u2032\u00b4`", "a curly quote", "type \" around a string, or ' for a prime"},
    {U"\u2212", "a Unicode minus", "type '-'"},
    {U"\u2010\u2011\u2012\u2013\u2014", "a dash", "type '-'"},
    {U"\u2264\u2a7d", "a less-or-equal sign", "type '<='"},
    {U"\u2265\u2a7e", "a greater-or-equal sign", "type '>='"},
    {U"\u2260", "a not-equal sign", "type '!='"},
    {U"\u00ac\u223c", "a negation sign", "type 'not', or '-' for classical negation"},
    {U"\u2227", "a conjunction sign", "type ','"},
    {U"\u2228\u2223", "a disjunction sign", "type '|'"},
    {U"\u00d7\u00b7\u22c5\u2217", "a multiplication sign", "type '*'"},
    {U"\u00f7\u2215", "a division sign", "type '/'"},
    {U"\u2026", "an ellipsis", "type '..'"},
    {U"\u221e", "an infinity sign", "type '#sup'"},
    {U"\u22a4", "a top sign", "type '#true'"},
    {U"\u22a5", "a bottom sign", "type '#false'"},
    {U"\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", "a no-break or typographic space",
     "type a plain space"},
    {U"\u2028\u2029\u0085", "a Unicode line separator", "type a plain line break"},
    {U"\u00ad\u200b\u200c\u200d\u200e\u200f\u2060", "an invisible mark", "delete it"},
    {U"\ufb00\ufb01\ufb02\ufb03\ufb04", "a ligature", "type its letters one by one"},
};

}  // namespace

std::string explain_stray_character(std::string_view text) {
  if (text[0] == kUndecodable) return "this character is not valid UTF-8; save the file as UTF-8";
  const Character stray = first_character(text);
  const auto code = static_cast<uint32_t>(stray.code);
  if (code < ' ' || code == 0x7f)
    return fmt::format("unexpected control character U+{:04X}; is this a text file?", code);
  std::string start = fmt::format("unexpected character '{}'", text.substr(0, stray.size));
  for (const Lookalike& known : kLookalikes) {
    if (known.characters.find(stray.code) != std::u32string_view::npos) {
      return fmt::format("{} (U+{:04X}, {}); {}", start, code, known.name, known.advice);
    }
  }
  if (code == '$') return "constraint terms with '$' are not supported";
  if (code == '\'') return start + "; a string takes double quotes";
  if (code == '!') return start + "; type 'not' for negation, or '!=' for inequality";
  if (code < 0x80) return start;
  if (code > 0xff00 && code < 0xff5f) {
    return fmt::format("{} (U+{:04X}, a full-width form); type '{}'", start, code,
                       static_cast<char>(code - 0xfee0));
  }
  return fmt::format("{} (U+{:04X}); outside strings and comments, use ASCII only", start, code);
}

}  // namespace arete::parse
