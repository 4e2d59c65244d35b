// The network as a Graphviz graph: memories are ellipses, and rules are boxes that list their join plans.
#include <fmt/format.h>

#include <set>

#include "tools/command/display.h"
#include "tools/command/profile_formats.h"

namespace arete::command {
namespace {

// One line of a label. Graphviz would read backslashes and entities in it.
std::string dot_line(std::string_view text, const char* ending) {
  constexpr size_t kWidth = 120;
  std::string line;
  for (const char letter : display_text(text, kWidth)) {
    if (letter == '"' || letter == '\\') line += '\\';
    line += letter;
    if (letter == '&') line += "amp;";
  }
  return line + ending;
}

std::string rule_label(const Profile& profile, const Profile::Rule& rule) {
  std::string label = dot_line(display_statement(rule.statement), "\\l");
  label += fmt::format("{}, {:.3f}s, {} matches, {} instances\\l", display_kind(rule.kind), rule.seconds,
                       display_count(rule.matches), display_count(rule.instances));
  for (const std::vector<Profile::PlanStep>& plan : rule.plans) {
    const char* lead = "plan: ";
    for (const Profile::PlanStep& step : plan) {
      const std::string subject = step.memory ? profile.memories[*step.memory].name + " " : "";
      label += dot_line(std::exchange(lead, "      ") + subject + step.action, "\\l");
    }
  }
  return label;
}

}  // namespace

std::string profile_as_dot(const Profile& profile) {
  std::string dot = "digraph network {\n  node [fontname=\"monospace\", fontsize=10];\n";
  std::set<size_t> used;
  for (size_t i = 0; i < profile.rules.size(); ++i) {
    const Profile::Rule& rule = profile.rules[i];
    // An instance may have thousands of facts with intervals, and they join nothing.
    if (rule.reads.empty() && rule.kind == Profile::Kind::Fixed) continue;
    dot += fmt::format("  r{} [shape=box, label=\"{}\"];\n", i, rule_label(profile, rule));
    for (const size_t memory : rule.reads) dot += fmt::format("  m{} -> r{};\n", memory, i);
    for (const size_t memory : rule.writes) dot += fmt::format("  r{} -> m{};\n", i, memory);
    used.insert(rule.reads.begin(), rule.reads.end());
    used.insert(rule.writes.begin(), rule.writes.end());
  }
  for (const size_t i : used) {
    const Profile::Memory& memory = profile.memories[i];
    dot += fmt::format("  m{} [style={}, label=\"{}{}, {} rows, {}\"];\n", i,
                       memory.auxiliary ? "dashed" : "filled", dot_line(memory.name, "\\n"),
                       display_kind(memory.kind), display_count(memory.rows), display_bytes(memory.bytes));
  }
  return dot + "}\n";
}

}  // namespace arete::command
