// Keeps the source texts, and turns locations into messages.
#pragma once

#include <functional>
#include <string>

#include "arete/error.h"
#include "parse/location.h"

namespace arete::parse {

class Diagnostics {
 public:
  explicit Diagnostics(std::function<void(const Message&)> on_warning = {});

  // Each pair of location and cause is reported once.
  void warn(Location location, const std::string& cause);
  // Throws InputError.
  [[noreturn]] void fail(Location location, const std::string& cause) const;

  Position position(Location location) const;
  // The text at the location on one line, without comments.
  std::string excerpt(Location location) const;
  // The name and the decoded text of each source.
  size_t source_count() const;
  const std::string& source_name(uint32_t source) const;
  const std::string& source_text(uint32_t source) const;
};

}  // namespace arete::parse
