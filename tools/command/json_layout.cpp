// The JSON output, with clingo's keys. Answers are streamed; only the summary is built as a document.
#include <algorithm>
#include <cmath>

#include "tools/command/json.h"
#include "tools/command/layout.h"

namespace arete::command {
namespace {

bool needs_escaping(std::string_view text) {
  const auto is_special = [](unsigned char byte) {
    return byte < ' ' || byte > '~' || byte == '"' || byte == '\\';
  };
  // A block of fixed size, without an early exit, compiles to vector instructions.
  constexpr size_t kBlock = 64;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    unsigned char found = 0;
    for (size_t i = 0; i < kBlock; ++i) found |= static_cast<unsigned char>(is_special(text[i]));
    if (found != 0) return true;
  }
  return std::any_of(text.begin(), text.end(), is_special);
}

double to_milliseconds(double seconds) {
  return std::round(seconds * 1000) / 1000;
}

JsonValue describe(const Statistics& statistics) {
  JsonValue json;
  for (const auto& [name, count] : kSearchCounts) json["Core"][name] = statistics.*count;
  for (const auto& [name, count] : kProblemCounts) json["Problem"][name] = statistics.*count;
  JsonValue& grounding = json["Grounding"];
  grounding["Time"] = to_milliseconds(statistics.grounding_seconds);
  for (const auto& [name, predicates] : kPredicateKinds) grounding[name] = statistics.*predicates;
  JsonValue& lazy = grounding["Lazy"] = JsonValue::array();
  for (const Position& position : statistics.lazy_constraints) lazy.push_back(file_and_line(position));
  grounding["Passes"] = statistics.passes;
  JsonValue& rewritten = grounding["Rewritten"] = JsonValue::array();
  for (const Rewrite& rewrite : statistics.rewrites)
    rewritten.push_back({{"Position", file_and_line(rewrite.position)}, {"Pass", rewrite.pass}});
  grounding["Repaired"] = statistics.repaired;
  for (const MethodStatistics& method : statistics.methods) {
    json["Methods"].push_back({{"Name", method.name},
                               {"Work", method.work},
                               {"Models", method.models},
                               {"Lower bounds", method.lower_bounds},
                               {"Proved", method.proved}});
  }
  JsonValue& directives = json["Directives"] = JsonValue::array();
  for (const DirectiveStatistics& directive : statistics.directives) {
    directives.push_back({{"Position", file_and_line(directive.position)},
                          {"Decisions", directive.decisions},
                          {"Undone", directive.undone}});
  }
  return json;
}

JsonValue describe(const std::vector<Statement>& constraints) {
  JsonValue json = JsonValue::array();
  for (const Statement& constraint : constraints)
    json.push_back({{"Position", file_and_line(constraint.position)}, {"Text", constraint.text}});
  return json;
}

JsonValue describe_models(const Outcome& outcome, bool brave) {
  const Result& result = outcome.result;
  JsonValue json = {{"Number", outcome.earlier_models + result.models},
                    {"More", result.exhausted ? "no" : "yes"}};
  if (!result.satisfiable()) return json;
  if (result.consequences) {
    json[brave ? "Brave" : "Cautious"] = result.exhausted ? "yes" : "unknown";
    // Until the end, cautious candidates may still go, and the number of brave ones to come is not known.
    const bool certain = brave || result.exhausted;
    json["Consequences"]["True"] = certain ? outcome.consequences : 0;
    if (!brave || result.exhausted) json["Consequences"]["Open"] = certain ? 0 : outcome.consequences;
  }
  if (!result.costs.empty()) {
    json["Optimum"] = result.optimum_found ? "yes" : "unknown";
    json["Optimal"] = std::max<uint64_t>(result.optimal_models, result.optimum_found ? 1 : 0);
    json["Costs"] = result.costs;
  }
  return json;
}

class JsonLayout final : public Layout {
 public:
  JsonLayout(const Settings& settings, Output& output) : settings_(settings), output_(output) {}

  void begin() override {
    std::string inputs;
    for (const std::string& file : settings_.files) {
      inputs.append(inputs.empty() ? "" : ", ").append(dump(file == "-" ? "stdin" : file));
    }
    output_.write("{\n  \"Solver\": " + dump(settings_.banner) + ",\n  \"Input\": [\n    " + inputs +
                  "\n  ],\n  \"Call\": [\n    {\n");
  }

  void begin_solving() override {
    if (!std::exchange(has_solved_, true)) return;
    output_.write(std::exchange(has_witnesses_, false) ? "\n      ]\n    },\n    {\n" : "    },\n    {\n");
  }

  void answer(const Answer& answer, bool with_symbols, bool with_costs) override {
    output_.write(has_witnesses_ ? ",\n        {\n" : "      \"Witnesses\": [\n        {\n");
    has_witnesses_ = true;
    if (with_symbols) {
      open_list("\"Value\"");
      write_symbols(answer);
    }
    if (with_costs) {
      if (with_symbols) output_.write("\n          ],\n");
      open_list("\"Costs\"");
      for (size_t i = 0; i < answer.costs.size(); ++i) {
        output_.write((i == 0 ? "" : ", ") + std::to_string(answer.costs[i]));
      }
    }
    close_witness();
  }

  void end(const Outcome& outcome) override {
    close_witness();  // still open if memory ran out within it
    output_.write(has_witnesses_ ? "\n      ]\n    }\n  ]," : "    }\n  ],");
    JsonValue summary;
    summary["Result"] = outcome.verdict();
    if (outcome.stop_label() != nullptr) summary[outcome.stop_label()] = 1;
    if (outcome.explanation) summary["Explanation"] = describe(*outcome.explanation);
    summary["Models"] = describe_models(outcome, settings_.options.enum_mode == EnumMode::Brave);
    if (has_open_bounds(outcome.result))
      summary["Bounds"] = {{"Lower", outcome.result.lower_bounds}, {"Upper", outcome.result.costs}};
    summary["Calls"] = outcome.calls;
    const Times& times = outcome.times;
    summary["Time"] = {{"Total", to_milliseconds(times.total)},
                       {"Solve", to_milliseconds(times.solving)},
                       {"Model", to_milliseconds(times.first_answer)},
                       {"Unsat", to_milliseconds(times.exhausting)},
                       {"CPU", to_milliseconds(times.cpu)}};
    if (outcome.statistics) summary["Stats"] = describe(*outcome.statistics);
    // Without its opening brace, the summary continues the object that begin() opened.
    output_.write(std::string_view(dump(summary, 2)).substr(1));
    output_.write("\n");
  }

 private:
  void open_list(std::string_view key) {
    output_.write("          ");
    output_.write(key);
    output_.write(": [\n            ");
    in_witness_ = true;
  }

  void close_witness() {
    if (std::exchange(in_witness_, false)) output_.write("\n          ]\n        }");
  }

  // One test of the whole line spares most answers a test of each symbol.
  void write_symbols(const Answer& answer) {
    const bool may_need_escaping = needs_escaping(answer.line());
    for (size_t i = 0; i < answer.size(); ++i) {
      const std::string_view text = answer.symbol(i);
      const std::string_view separator = i == 0 ? "" : ", ";
      if (may_need_escaping && needs_escaping(text)) {
        output_.write(std::string(separator) + dump(text));
      } else {
        for (const std::string_view part : {separator, kQuote, text, kQuote}) output_.write(part);
      }
    }
  }

  static constexpr std::string_view kQuote = "\"";

  const Settings& settings_;
  Output& output_;
  bool has_solved_ = false;
  bool has_witnesses_ = false;
  bool in_witness_ = false;
};

}  // namespace

std::unique_ptr<Layout> json_layout(const Settings& settings, Output& output) {
  return std::make_unique<JsonLayout>(settings, output);
}

}  // namespace arete::command
