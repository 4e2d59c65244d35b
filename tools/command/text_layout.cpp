// The text output, line for line as scripts written for clingo expect it.
#include <fmt/format.h>
#include <cmath>

#include "tools/command/display.h"
#include "tools/command/layout.h"

namespace arete::command {
namespace {

class TextLayout final : public Layout {
 public:
  TextLayout(const Settings& settings, Output& output) : settings_(settings), output_(output) {}

  void begin() override {
    if (!settings_.verbose) return;
    const std::string& first = settings_.files.front();
    line("{}", settings_.banner);
    line("Reading from {}{}", first == "-" ? "stdin" : first, settings_.files.size() > 1 ? " ..." : "");
  }

  void begin_solving() override {
    if (settings_.verbose) line("Solving...");
  }

  void answer(const Answer& answer, bool with_symbols, bool with_costs) override {
    if (with_symbols) {
      if (settings_.verbose) line("Answer: {}", answer.number);
      answer.printed ? output_.write(*answer.printed) : write_symbols(answer);
      if (!answer.printed) output_.write("\n");
    }
    if (with_costs) line("Optimization: {}", fmt::join(answer.costs, " "));
  }

  // The levels on which the bounds have met, and then the next.
  void bounds(const Result& so_far) override {
    if (!settings_.verbose || so_far.lower_bounds.empty()) return;
    const size_t last = so_far.lower_bounds.size() - 1;
    std::string met;
    size_t level = 0;
    for (; level < std::min(last, so_far.costs.size()) && so_far.costs[level] == so_far.lower_bounds[level];
         ++level)
      met += fmt::format("{} ", so_far.costs[level]);
    const auto lower = static_cast<double>(so_far.lower_bounds[level]);
    const bool has_error = level < so_far.costs.size() && lower != 0;
    line("Progression : {}{}{}", met, interval(so_far, level),
         has_error
             ? fmt::format(" (Error: {:g})", std::abs(static_cast<double>(so_far.costs[level]) / lower - 1))
             : "");
  }

  void end(const Outcome& outcome) override {
    line("{}", outcome.verdict());
    if (outcome.explanation) print_explanation(*outcome.explanation);
    if (!settings_.verbose && !settings_.statistics) return;
    line("");
    if (outcome.stop_label() != nullptr) row(outcome.stop_label(), "1");
    print_models(outcome);
    if (has_open_bounds(outcome.result)) print_bounds(outcome.result);
    const Times& times = outcome.times;
    row("Calls", "{}", outcome.calls);
    row("Time", "{:.3f}s (Solving: {:.2f}s 1st Model: {:.2f}s Unsat: {:.2f}s)", times.total, times.solving,
        times.first_answer, times.exhausting);
    row("CPU Time", "{:.3f}s", times.cpu);
    if (outcome.statistics) print_statistics(*outcome.statistics);
  }

 private:
  void write_symbols(const Answer& answer) {
    if (settings_.separator == " " && settings_.atom_prefix.empty() && settings_.atom_suffix.empty())
      return output_.write(answer.line());
    for (size_t i = 0; i < answer.size(); ++i)
      print("{}{}{}{}", i == 0 ? "" : settings_.separator, settings_.atom_prefix, answer.symbol(i),
            settings_.atom_suffix);
  }

  static std::string interval(const Result& result, size_t level) {
    return fmt::format("[{};{}]", result.lower_bounds[level],
                       level < result.costs.size() ? std::to_string(result.costs[level]) : "inf");
  }

  void print_bounds(const Result& result) {
    std::vector<std::string> intervals;
    for (size_t level = 0; level < result.lower_bounds.size(); ++level)
      intervals.push_back(interval(result, level));
    row("Bounds", "{}", fmt::join(intervals, " "));
  }

  void print_explanation(const std::vector<Statement>& constraints) {
    line("");
    line("{}", constraints.empty() ? "No constraint is to blame: there is no answer set even without them."
               : constraints.size() == 1 ? "This constraint cannot hold:"
                                         : "These constraints cannot all hold:");
    for (const Statement& constraint : constraints) line("  {}", display_statement(constraint));
  }

  void print_models(const Outcome& outcome) {
    const Result& result = outcome.result;
    const char* more = result.exhausted ? "" : "+";
    row("Models", "{}{}", outcome.earlier_models + result.models, more);
    if (!result.satisfiable()) return;
    if (result.consequences) {
      row(settings_.options.enum_mode == EnumMode::Brave ? "  Brave" : "  Cautious", "{}",
          result.exhausted ? "yes" : "unknown");
    }
    if (!result.costs.empty()) row("  Optimum", "{}", result.optimum_found ? "yes" : "unknown");
    if (result.optimal_models > 1) row("  Optimal", "{}", result.optimal_models);
    if (result.consequences) row("Consequences", "{}{}", outcome.consequences, more);
    if (!result.costs.empty() && settings_.options.opt_mode != OptMode::Enum) {
      row("Optimization", "{}", fmt::join(result.costs, " "));
    }
  }

  void print_statistics(const Statistics& statistics) {
    line("");
    for (const auto& [name, count] : kSearchCounts) row(name, "{}", statistics.*count);
    line("");
    for (const auto& [name, count] : kProblemCounts) row(name, "{}", statistics.*count);
    line("");
    row("Grounding", "{:.3f}s before search", statistics.grounding_seconds);
    for (const auto& [name, predicates] : kPredicateKinds) list(name, statistics.*predicates);
    std::vector<std::string> constraints;
    for (const Position& position : statistics.lazy_constraints)
      constraints.push_back(file_and_line(position));
    list("Lazy", constraints);
    list("Passes", statistics.passes);
    for (const Rewrite& rewrite : statistics.rewrites)
      list("Rewritten", {file_and_line(rewrite.position), rewrite.pass});
    if (statistics.reused || statistics.updated)
      list("Kept", {statistics.reused ? "all that was grounded and learned" : "the fixed atoms"});
    if (statistics.repaired) list("Start", {"a repaired descent"});
    if (!statistics.methods.empty()) line("");
    for (const MethodStatistics& method : statistics.methods) {
      row("Method", "{} (Work: {} Models: {} Lower bounds: {}{})", method.name, method.work, method.models,
          method.lower_bounds, method.proved ? " Proved: yes" : "");
    }
    if (!statistics.directives.empty()) line("");
    for (const DirectiveStatistics& directive : statistics.directives) {
      row("Directive", "{} (Decisions: {} Undone: {})", file_and_line(directive.position),
          directive.decisions, directive.undone);
    }
  }

  void list(const char* name, const std::vector<std::string>& items) {
    if (!items.empty()) line("  {:<11}: {}", name, fmt::join(items, " "));
  }

  template <class... Values>
  void row(const char* name, fmt::format_string<Values...> format, Values&&... values) {
    print("{:<13}: ", name);
    line(format, std::forward<Values>(values)...);
  }

  template <class... Values>
  void line(fmt::format_string<Values...> format, Values&&... values) {
    print(format, std::forward<Values>(values)...);
    output_.write("\n");
  }

  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    fmt::memory_buffer text;
    fmt::format_to(fmt::appender(text), format, std::forward<Values>(values)...);
    output_.write({text.data(), text.size()});
  }

  const Settings& settings_;
  Output& output_;
};

}  // namespace

std::unique_ptr<Layout> text_layout(const Settings& settings, Output& output) {
  return std::make_unique<TextLayout>(settings, output);
}

}  // namespace arete::command
