#include "heuristics/procedural/pipe/program_heuristic.h"

#include <algorithm>
#include <array>

#include "arete/error.h"

namespace arete::piped {
namespace {

constexpr std::string_view kGreeting = "arete 1";
constexpr std::array<std::string_view, 7> kEventNames = {"new",      "true",    "unrolled", "inconsistent",
                                                         "conflict", "learned", "restart"};
constexpr size_t kLongestQuote = 100;

std::string quote(const std::string& line) {
  std::string text = line.substr(0, kLongestQuote);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, '?');
  return '\'' + text + (line.size() > kLongestQuote ? "...'" : "'");
}

// The search would name the atom by its AtomId, which the program has never seen.
AtomId existing(const Search& search, AtomId atom) {
  try {
    search.value(atom);
  } catch (const Error&) {
    throw Error("no atom has the number " + word_of({atom}));
  }
  return atom;
}

std::vector<AtomLiteral> existing(const Search& search, std::vector<AtomLiteral> literals) {
  for (const AtomLiteral literal : literals) existing(search, literal.atom);
  return literals;
}

}  // namespace

void ProgramHeuristic::on_start(Search& search) {
  if (!channel_) greet(search);
  listens_.reset();
  preferences_.clear();
  send(search, "start");
  hear_turn(search);
}

void ProgramHeuristic::on_choice_required(Search& search) {
  has_commanded_ = false;
  send(search, "choice");
  hear_turn(search);
  if (!has_commanded_ && !search.cancelled()) fail("was asked for a choice and gave no command");
}

void ProgramHeuristic::on_atom(Search& search, AtomId atom) {
  if (listens_[New]) send(search, "new " + word_of({atom}) + ' ' + search.symbol(atom).to_string());
}

void ProgramHeuristic::on_true(Search& search, AtomLiteral literal) {
  tell(search, True, {&literal, 1});
}

void ProgramHeuristic::on_unrolled(Search& search, AtomLiteral literal) {
  tell(search, Unrolled, {&literal, 1});
}

void ProgramHeuristic::on_inconsistent_choice(Search& search, AtomLiteral choice) {
  tell(search, Inconsistent, {&choice, 1});
}

void ProgramHeuristic::on_conflict(Search& search, std::optional<AtomLiteral> last_valid_choice) {
  tell(search, Conflict, last_valid_choice ? std::span(&*last_valid_choice, 1) : std::span<AtomLiteral>());
}

void ProgramHeuristic::on_nogood_learned(Search& search, std::span<const AtomLiteral> nogood) {
  tell(search, Learned, nogood);
}

void ProgramHeuristic::on_restart(Search& search) {
  tell(search, Restart, {});
}

void ProgramHeuristic::on_finish() {
  if (channel_) channel_->close();
  channel_.reset();
}

void ProgramHeuristic::greet(const Search& search) {
  channel_.emplace(command_);
  send(search, kGreeting);
  const std::optional<std::string> line = receive(search);
  if (line && line != kGreeting)
    fail("must greet with '" + std::string(kGreeting) + "', but sent " + quote(*line));
}

void ProgramHeuristic::tell(const Search& search, Event event, std::span<const AtomLiteral> literals) {
  if (!listens_[event]) return;
  std::string line(kEventNames[event]);
  for (const AtomLiteral literal : literals) line += ' ' + word_of(literal);
  send(search, line);
}

void ProgramHeuristic::hear_turn(Search& search) {
  while (const std::optional<std::string> line = receive(search)) {
    Words words(*line);
    if (words.at_end()) continue;
    const std::string_view verb = words.word();
    if (verb == "fail") fail("failed: " + std::string(words.rest()));
    replies_.clear();
    try {
      if (verb != "done" && !command(search, verb, words) && !answer(search, verb, words) &&
          !set_up(search, verb, words)) {
        throw Error("no line of the protocol begins like that");
      }
      words.expect_end();
    } catch (const Error& error) {
      fail("sent " + quote(*line) + ": " + error.what());
    }
    if (verb == "done") return;
    for (const std::string& reply : replies_) send(search, reply);
  }
}

// These three return whether the verb is theirs.
bool ProgramHeuristic::answer(Search& search, std::string_view verb, Words& words) {
  if (verb == "has") {
    const std::string name(words.word());
    replies_.emplace_back(search.has_predicate(name, words.arity()) ? "yes" : "no");
  } else if (verb == "facts") {
    const std::string name(words.word());
    std::vector<Symbol> facts = search.facts(name, words.arity());
    std::sort(facts.begin(), facts.end());
    replies_.push_back(std::to_string(facts.size()));
    for (const Symbol& fact : facts) replies_.push_back(fact.to_string());
  } else if (verb == "atom") {
    replies_.push_back(word_of({search.atom(Symbol::parse(words.rest()))}));
  } else if (verb == "symbol") {
    replies_.push_back(search.symbol(existing(search, words.atom())).to_string());
  } else if (verb == "value") {
    const std::optional<bool> value = search.value(existing(search, words.atom()));
    replies_.emplace_back(!value ? "unassigned" : *value ? "true" : "false");
  } else if (verb == "conflicts") {
    replies_.push_back(std::to_string(search.conflicts()));
  }
  return !replies_.empty();
}

bool ProgramHeuristic::set_up(Search& search, std::string_view verb, Words& words) {
  if (verb == "subscribe") {
    const std::string name(words.word());
    search.subscribe(name, words.arity());
    return true;
  }
  if (verb != "listen") return false;
  listens_.reset();
  while (!words.at_end()) {
    const auto* const name = std::ranges::find(kEventNames, words.word());
    if (name == kEventNames.end()) throw Error("there is no such event");
    listens_.set(name - kEventNames.begin());
  }
  return true;
}

bool ProgramHeuristic::command(Search& search, std::string_view verb, Words& words) {
  if (verb == "prefer") {
    preferences_.push_back({.atom = existing(search, words.atom()),
                            .activity = words.real(),
                            .factor = words.real(),
                            .sign = static_cast<int>(std::clamp<int64_t>(words.integer(), -1, 1))});
    return true;
  }
  if (verb == "choose") {
    if (words.at_end()) throw Error("there is no literal to choose");
    search.choose(existing(search, words.literals()));
  } else if (verb == "unroll") {
    search.unroll(words.at_end() ? std::nullopt : std::optional(existing(search, words.atom())));
  } else if (verb == "fallback") {
    search.fall_back(words.integer(), std::exchange(preferences_, {}));
  } else if (verb == "constraint") {
    search.add_constraint(existing(search, words.literals()));
  } else {
    return false;
  }
  has_commanded_ = true;
  return true;
}

template <class Action>
auto ProgramHeuristic::with_channel(const Action& action) {
  if (!channel_) fail("has been ended");
  try {
    return action(*channel_);
  } catch (...) {
    channel_.reset();
    throw;
  }
}

void ProgramHeuristic::send(const Search& search, std::string_view line) {
  with_channel([&](LineChannel& channel) { channel.send(line, [&] { return search.cancelled(); }); });
}

std::optional<std::string> ProgramHeuristic::receive(const Search& search) {
  return with_channel(
      [&](LineChannel& channel) { return channel.receive([&] { return search.cancelled(); }); });
}

void ProgramHeuristic::fail(const std::string& cause) {
  channel_.reset();
  throw Error("the heuristic program " + cause);
}

}  // namespace arete::piped
