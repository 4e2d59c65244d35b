// Clingo's verdicts and exit statuses.
#include "tools/command/outcome.h"

namespace arete::command {

void Answer::copy_symbols(const Model& model) {
  text_.clear();
  ends_.clear();
  model.for_each_text([this](std::string_view text) { add_symbol(text); });
}

void Answer::add_symbol(std::string_view text) {
  if (!ends_.empty()) text_ += ' ';
  text_ += text;
  ends_.push_back(text_.size());
}

const char* Outcome::verdict() const {
  if (result.satisfiable()) return result.optimum_found ? "OPTIMUM FOUND" : "SATISFIABLE";
  return result.unsatisfiable() ? "UNSATISFIABLE" : "UNKNOWN";
}

const char* Outcome::stop_label() const {
  if (stop == Stop::Signal) return "INTERRUPTED";
  if (stop == Stop::TimeLimit) return "TIME LIMIT";
  return stop == Stop::MemoryLimit || stop == Stop::OutOfMemory ? "MEMORY LIMIT" : nullptr;
}

int Outcome::exit_status() const {
  if (stop == Stop::Error) return kStatusError;
  if (stop == Stop::MemoryLimit || stop == Stop::OutOfMemory) return kStatusOutOfMemory;
  return (result.satisfiable() ? kStatusSatisfiable : 0) + (result.exhausted ? kStatusExhausted : 0) +
         (stop == Stop::None ? 0 : kStatusInterrupted);
}

std::string file_and_line(const Position& position) {
  return position.file + ":" + std::to_string(position.line);
}

}  // namespace arete::command
