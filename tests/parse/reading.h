// A Reader with all that it needs, and its results as strings that tests can compare with literals.
#pragma once

#include <gmock/gmock.h>

#include "parse/passes/print.h"
#include "parse/reading/reader.h"

namespace arete::parse {

using Texts = std::vector<std::string>;

// "line:column: cause"
inline std::string brief(const Message& message) {
  return std::to_string(message.position.line) + ':' + std::to_string(message.position.column) + ": " +
         message.cause;
}

struct Reading {
  Reading() = default;
  explicit Reading(const std::string& text) { reader.read_text("test.lp", text); }

  Value term(const std::string& text) { return terms.from_symbol(Symbol::parse(text)); }
  std::string printed(const BuildOptions& options = {}) { return print(reader.build(options), terms); }
  // Without the #show lines at the end.
  std::string rules(const BuildOptions& options = {}) {
    const std::string text = printed(options);
    return text.substr(0, text.find("#show.\n"));
  }

  Texts warnings;
  Terms terms;
  Diagnostics diagnostics{[this](const Message& message) { warnings.push_back(brief(message)); }};
  Interrupt interrupt;
  Reader reader{terms, diagnostics, interrupt};
};

template <class Work>
Texts errors_from(const Work& work) {
  Texts errors;
  try {
    work();
  } catch (const InputError& error) {
    for (const Message& message : error.messages()) errors.push_back(brief(message));
  }
  return errors;
}

inline Texts errors_in(const std::string& text) {
  return errors_from([&] { Reading(text).reader.build({}); });
}

inline std::string rules_of(const std::string& text, const BuildOptions& options = {}) {
  return Reading(text).rules(options);
}

inline std::string repeat(const std::string& text, size_t count) {
  std::string repeated;
  for (size_t i = 0; i < count; ++i) repeated += text;
  return repeated;
}

}  // namespace arete::parse
