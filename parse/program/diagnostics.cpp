#include "parse/program/diagnostics.h"

#include <algorithm>

#include "parse/program/characters.h"

namespace arete::parse {
namespace {

constexpr size_t kMaxErrors = 20;
// A generated file may be one long line; a message shows this many bytes on each side of the caret.
constexpr size_t kShownBytes = 100;

size_t count_characters(std::string_view text) {
  return text.size() - static_cast<size_t>(std::count_if(text.begin(), text.end(), is_utf8_continuation));
}

// The part of a line around `begin`, and below it a caret with tildes up to `end`.
std::string underline(std::string_view text, size_t line_start, size_t begin, size_t end) {
  size_t first = begin - std::min(begin - line_start, kShownBytes);
  while (first < begin && is_utf8_continuation(text[first])) ++first;
  size_t last = begin;
  while (last < text.size() && text[last] != '\n' &&
         (last < begin + kShownBytes || is_utf8_continuation(text[last]))) {
    ++last;
  }
  std::string line = first > line_start ? "  ..." : "  ";
  std::string marks(line.size(), ' ');
  for (size_t i = first; i < last; ++i) {
    const char c = text[i];
    const bool is_control = (static_cast<unsigned char>(c) < ' ' && c != '\t') || c == '\x7f';
    line += is_control ? '?' : c;
    if (i < begin && !is_utf8_continuation(c)) marks += c == '\t' ? '\t' : ' ';
  }
  if (last < text.size() && text[last] != '\n') line += "...";
  const size_t width = count_characters(text.substr(begin, std::clamp(end, begin, last) - begin));
  return line + '\n' + marks + '^' + std::string(std::max<size_t>(width, 1) - 1, '~');
}

}  // namespace

Diagnostics::Diagnostics(std::function<void(const Message&)> on_warning)
    : on_warning_(std::move(on_warning)) {
  add_source("", "");
}

uint32_t Diagnostics::add_source(std::string name, std::string text) {
  std::vector<uint32_t> line_starts = {0};
  for (size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
    line_starts.push_back(static_cast<uint32_t>(at + 1));
  }
  sources_.push_back({std::move(name), std::move(text), std::move(line_starts)});
  return static_cast<uint32_t>(sources_.size() - 1);
}

void Diagnostics::warn(Location location, const std::string& cause, const char* kind) {
  if (on_warning_ && warned_.emplace(location.source, location.begin, location.end, cause).second) {
    Message warning = message(Message::Severity::Warning, location, cause);
    warning.kind = kind;
    on_warning_(warning);
  }
}

void Diagnostics::fail(Location location, const std::string& cause) const {
  throw InputError({message(Message::Severity::Error, location, cause)});
}

// Counting from the start of the line each time would be quadratic in a file that is one line.
uint32_t Diagnostics::Source::characters_before(uint32_t offset) const {
  constexpr size_t kBlock = 256;
  const auto count = [&](size_t block, size_t bytes) {
    return characters_before_block[block] +
           static_cast<uint32_t>(count_characters(std::string_view(text).substr(block * kBlock, bytes)));
  };
  while (characters_before_block.size() <= offset / kBlock) {
    const size_t known = characters_before_block.size();
    characters_before_block.push_back(known == 0 ? 0 : count(known - 1, kBlock));
  }
  return count(offset / kBlock, offset % kBlock);
}

Position Diagnostics::position(Location location) const {
  const Source& source = sources_[location.source];
  if (source.text.empty()) return {.file = source.name};
  const auto after = std::upper_bound(source.line_starts.begin(), source.line_starts.end(), location.begin);
  return {source.name, static_cast<uint32_t>(after - source.line_starts.begin()),
          source.characters_before(location.begin) - source.characters_before(after[-1]) + 1};
}

Message Diagnostics::message(Message::Severity severity, Location location, const std::string& cause) const {
  const Position at = position(location);
  std::string text = at.file;
  if (at.line > 0) text += ':' + std::to_string(at.line) + ':' + std::to_string(at.column);
  if (!text.empty()) text += ": ";
  text += (severity == Message::Severity::Error ? "error: " : "warning: ") + cause;
  if (at.line > 0) {
    const Source& source = sources_[location.source];
    text += '\n' + underline(source.text, source.line_starts[at.line - 1], location.begin, location.end);
  }
  return {severity, at, cause, std::move(text)};
}

std::string Diagnostics::excerpt(Location location) const {
  const std::string_view text = std::string_view(source_text(location.source)).substr(0, location.end);
  std::string out;
  bool gap = false;
  for (size_t at = location.begin; at < text.size();) {
    if (starts_comment(text, at) || is_space(text[at])) {
      at = is_space(text[at]) ? at + 1 : comment_end(text, at);
      gap = !out.empty();
      continue;
    }
    if (gap) out += ' ';
    gap = false;
    const size_t end = text[at] == '"' ? string_end(text, at) : at + 1;
    out += text.substr(at, end - at);
    at = end;
  }
  return out;
}

const std::string& Diagnostics::source_name(uint32_t source) const {
  return sources_[source].name;
}

const std::string& Diagnostics::source_text(uint32_t source) const {
  return sources_[source].text;
}

void ErrorList::add(Location location, const std::string& cause) {
  Message message = diagnostics_.message(Message::Severity::Error, location, cause);
  for (const Message& earlier : messages_) {
    if (earlier.text == message.text) return;
  }
  if (messages_.size() == kMaxErrors) {
    messages_.push_back(diagnostics_.message(Message::Severity::Error, {}, "too many errors; stopping here"));
    throw_if_any();
  }
  messages_.push_back(std::move(message));
}

void ErrorList::throw_if_any() const {
  if (!messages_.empty()) throw InputError(messages_);
}

}  // namespace arete::parse
