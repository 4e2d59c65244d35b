// The profile as tables of text, with each statement last so that its length disturbs no column.
#include <fmt/format.h>

#include <algorithm>

#include "tools/command/display.h"
#include "tools/command/profile_formats.h"

namespace arete::command {
namespace {

constexpr size_t kStatementWidth = 160;

std::string seconds_cell(double seconds) {
  return fmt::format("{:.3f}s", seconds);
}

template <class Entry>
double total_seconds(const std::vector<Entry>& entries) {
  double total = 0;
  for (const Entry& entry : entries) total += entry.seconds;
  return total;
}

template <class Entry>
std::string subject_of(const Entry& entry) {
  return display_statement(entry.statement, kStatementWidth);
}

std::string subject_of(const Profile::Memory& memory) {
  return memory.name;
}

// Those with a count, the highest first.
template <class Entry>
std::vector<Entry> ranked(std::vector<Entry> entries, uint64_t Entry::*count) {
  std::erase_if(entries, [&](const Entry& entry) { return entry.*count == 0; });
  std::ranges::stable_sort(entries, std::greater(), count);
  return entries;
}

using Cells = std::vector<std::string>;

template <class Entry, class CellsOf>
std::string table(const char* subject, const std::vector<Entry>& entries, size_t most_rows,
                  const Cells& headings, const CellsOf& cells_of) {
  if (entries.empty()) return "";
  std::string text = fmt::format("\n{:>9}  {}\n", fmt::join(headings, " "), subject);
  for (size_t i = 0; i < std::min(most_rows, entries.size()); ++i) {
    text += fmt::format("{:>9}  {}\n", fmt::join(cells_of(entries[i]), " "), subject_of(entries[i]));
  }
  if (entries.size() > most_rows)
    text += fmt::format("... and {} more; --profile=FILE.txt lists all\n", entries.size() - most_rows);
  return text;
}

Cells rule_cells(const Profile::Rule& rule) {
  return {seconds_cell(rule.seconds),  display_count(rule.matches), display_count(rule.instances),
          display_count(rule.nogoods), display_bytes(rule.bytes),   display_kind(rule.kind)};
}

Cells aggregate_cells(const Profile::Aggregate& aggregate) {
  const auto changes = static_cast<double>(aggregate.updates + aggregate.undos);
  const bool measured = changes > 0 && aggregate.seconds > 0;
  return {seconds_cell(aggregate.seconds),
          display_count(aggregate.groups),
          display_count(aggregate.updates),
          display_count(aggregate.undos),
          measured ? fmt::format("{:.0f}", aggregate.seconds * 1e9 / changes) : "-",
          display_count(aggregate.serial_batches),
          display_count(aggregate.parallel_batches)};
}

Cells directive_cells(const Profile::Directive& directive) {
  return {seconds_cell(directive.seconds), display_count(directive.matches),
          display_count(directive.decisions), display_count(directive.undone)};
}

Cells bound_cells(const Profile::Aggregate& aggregate) {
  return {display_count(aggregate.bound_updates), display_count(aggregate.propagations),
          display_count(aggregate.explanations)};
}

std::string search_tables(const Profile& profile, size_t most_rows) {
  const auto conflicts = [](const auto& entry) { return Cells{display_count(entry.conflicts)}; };
  return table("bounds of", ranked(profile.aggregates, &Profile::Aggregate::bound_updates), most_rows,
               {"updates", "implied", "explained"}, bound_cells) +
         table("involve the atoms of", ranked(profile.rules, &Profile::Rule::conflicts), most_rows,
               {"conflicts"}, conflicts) +
         table("involve the predicate", ranked(profile.memories, &Profile::Memory::conflicts), most_rows,
               {"conflicts"}, conflicts);
}

std::string remarks(const Profile& profile, size_t most_rows) {
  std::string text;
  for (size_t i = 0; i < std::min(most_rows, profile.rules.size()); ++i) {
    const Profile::Rule& rule = profile.rules[i];
    if (!rule.passes.empty())
      text += fmt::format("Ran as {}: {}\n", fmt::join(rule.passes, ", "), subject_of(rule));
    if (!rule.advice.empty()) text += fmt::format("Advice: {}\n  {}\n", subject_of(rule), rule.advice);
  }
  return text.empty() ? text : "\n" + text;
}

const char* early_stop_note(const Profile& profile) {
  const bool early = !profile.timeline.empty() && profile.timeline.back().phase == Progress::Phase::Grounding;
  return early ? "The search had not begun, so \"open\" only means not fixed.\n" : "";
}

}  // namespace

std::string profile_as_text(const Profile& profile, size_t most_rows) {
  const double rules = total_seconds(profile.rules);
  const double directives = total_seconds(profile.directives);
  return fmt::format("Profile: {:.3f}s (rules {:.3f}s, directives {:.3f}s, search and the rest {:.3f}s)\n",
                     profile.seconds, rules, directives,
                     std::max(0.0, profile.seconds - rules - directives)) +
         early_stop_note(profile) +
         table("rule", profile.rules, most_rows,
               {"time", "matches", "instances", "nogoods", "memory", "kind"}, rule_cells) +
         table("aggregate", profile.aggregates, most_rows,
               {"time", "groups", "updates", "undos", "ns/update", "serial", "parallel"}, aggregate_cells) +
         table("directive", profile.directives, most_rows, {"time", "matches", "decisions", "undone"},
               directive_cells) +
         search_tables(profile, most_rows) + remarks(profile, most_rows);
}

}  // namespace arete::command
