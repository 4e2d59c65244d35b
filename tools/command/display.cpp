// Counts go by thousands and bytes by 1024, as --memory-limit does.
#include "tools/command/display.h"

#include <fmt/format.h>

#include "tools/command/json.h"
#include "tools/command/outcome.h"

namespace arete::command {
namespace {

std::string with_prefix(uint64_t amount, double step, std::string_view gap, std::string_view unit) {
  double scaled = static_cast<double>(amount) / step;
  const char* prefix = "kMGTPE";
  for (; scaled >= step - 0.05; ++prefix) scaled /= step;
  return fmt::format("{:.1f}{}{}{}", scaled, gap, *prefix, unit);
}

}  // namespace

std::string display_count(uint64_t count) {
  return count < 10'000 ? std::to_string(count) : with_prefix(count, 1000, "", "");
}

std::string display_bytes(uint64_t bytes) {
  return bytes < 1024 ? fmt::format("{} B", bytes) : with_prefix(bytes, 1024, " ", "B");
}

const char* display_kind(Profile::Kind kind) {
  return kind == Profile::Kind::Fixed ? "fixed" : kind == Profile::Kind::Closed ? "closed" : "open";
}

std::string display_text(std::string_view text, size_t width) {
  const auto valid = JsonValue::parse(dump(text)).get<std::string>();
  std::string shown;
  size_t characters = 0;
  for (const unsigned char byte : valid) {
    const bool starts_character = (byte & 0xC0) != 0x80;
    if (starts_character && characters++ == width) return shown + "...";
    shown += byte < ' ' || byte == 0x7F ? '?' : static_cast<char>(byte);
  }
  return shown;
}

std::string display_statement(const Statement& statement, size_t text_width) {
  return display_text(file_and_line(statement.position)) + "  " + display_text(statement.text, text_width);
}

}  // namespace arete::command
