// Keeps the source texts, and turns locations into messages.
#pragma once

#include <deque>
#include <functional>
#include <set>
#include <string>
#include <tuple>

#include "arete/error.h"
#include "parse/program/location.h"

namespace arete::parse {

class Diagnostics {
 public:
  explicit Diagnostics(std::function<void(const Message&)> on_warning = {});

  uint32_t source_count() const { return static_cast<uint32_t>(sources_.size()); }
  // Each pair of location and cause is reported once.
  void warn(Location location, const std::string& cause, const char* kind = "other");
  // Throws InputError.
  [[noreturn]] void fail(Location location, const std::string& cause) const;

  Position position(Location location) const;
  // The text at the location on one line, without comments.
  std::string excerpt(Location location) const;
  // The name and the decoded text of each source.
  const std::string& source_name(uint32_t source) const;
  const std::string& source_text(uint32_t source) const;

  // Source 0 is nameless and empty, so that a default Location is about no place.
  uint32_t add_source(std::string name, std::string text);
  Message message(Message::Severity severity, Location location, const std::string& cause) const;

 private:
  struct Source {
    std::string name;
    std::string text;
    std::vector<uint32_t> line_starts;
    mutable std::vector<uint32_t> characters_before_block;  // filled as far as positions were asked for

    uint32_t characters_before(uint32_t offset) const;
  };

  std::function<void(const Message&)> on_warning_;
  std::deque<Source> sources_;  // a deque, since lexers hold views of the texts
  std::set<std::tuple<uint32_t, uint32_t, uint32_t, std::string>> warned_;
};

// Gathers errors, so that one run reports several.
class ErrorList {
 public:
  explicit ErrorList(const Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  // Skips a repeated error. Throws InputError once the list is too long to be of use.
  void add(Location location, const std::string& cause);
  void throw_if_any() const;

 private:
  const Diagnostics& diagnostics_;
  std::vector<Message> messages_;
};

}  // namespace arete::parse
