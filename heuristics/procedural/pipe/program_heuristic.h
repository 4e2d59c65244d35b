// A heuristic that is another program, spoken to in the line protocol of docs/procedural-heuristics.md.
#pragma once

#include <bitset>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arete/heuristic.h"
#include "heuristics/procedural/pipe/line_channel.h"
#include "heuristics/procedural/pipe/words.h"

namespace arete::piped {

// The process lives from the first on_start to on_finish or the first error.
class ProgramHeuristic final : public Heuristic {
 public:
  explicit ProgramHeuristic(std::string command) : command_(std::move(command)) {}

  void on_start(Search& search) override;
  void on_choice_required(Search& search) override;
  void on_atom(Search& search, AtomId atom) override;
  void on_true(Search& search, AtomLiteral literal) override;
  void on_unrolled(Search& search, AtomLiteral literal) override;
  void on_inconsistent_choice(Search& search, AtomLiteral choice) override;
  void on_conflict(Search& search, std::optional<AtomLiteral> last_valid_choice) override;
  void on_nogood_learned(Search& search, std::span<const AtomLiteral> nogood) override;
  void on_restart(Search& search) override;
  void on_finish() override;

 private:
  enum Event : uint8_t { New, True, Unrolled, Inconsistent, Conflict, Learned, Restart, EventCount };

  void greet(const Search& search);
  void tell(const Search& search, Event event, std::span<const AtomLiteral> literals);
  void hear_turn(Search& search);
  bool answer(Search& search, std::string_view verb, Words& words);
  bool set_up(Search& search, std::string_view verb, Words& words);
  bool command(Search& search, std::string_view verb, Words& words);
  void send(const Search& search, std::string_view line);
  std::optional<std::string> receive(const Search& search);
  template <class Action>
  auto with_channel(const Action& action);
  [[noreturn]] void fail(const std::string& cause);

  std::string command_;
  std::optional<LineChannel> channel_;
  std::bitset<EventCount> listens_;
  std::vector<Preference> preferences_;  // for the next fallback
  std::vector<std::string> replies_;     // to the line at hand
  bool has_commanded_ = false;
};

}  // namespace arete::piped
