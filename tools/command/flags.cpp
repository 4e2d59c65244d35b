// Declares every flag, once: its names, its help and its effect.
#include "tools/command/flags.h"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <utility>

#include "base/tuning.h"
#include "parse/passes/passes.h"
#include "tools/command/flag_shapes.h"

namespace arete::command {
namespace {

constexpr uint64_t kMostThreads = 1024;

void declare_solving(Flags& flags, Settings& settings) {
  Options& options = settings.options;
  flags.heading("What to solve");
  flags.value(
      "-n,--models", "N", "Find at most N answer sets; 0 is all. A bare N does the same",
      [&](Value text) { options.models = text == "-1" ? std::nullopt : std::optional(read_count(text)); });
  flags.value("-c,--const", "NAME=TERM", "Set a constant, overriding #const",
              [&](Value text) { settings.constants.push_back(read_constant(text)); });
  flags.value("--opt-mode", "MODE[,BOUND...]", "opt, optN, enum or ignore; costs stay within the bounds",
              [&](Value text) {
                using enum OptMode;
                const std::vector<std::string> parts = split_at_commas(text);
                options.opt_mode = read_choice<OptMode>(
                    parts[0], {{"opt", Opt}, {"optN", OptN}, {"enum", Enum}, {"ignore", Ignore}});
                options.opt_bound.clear();
                for (size_t i = 1; i < parts.size(); ++i) options.opt_bound.push_back(read_integer(parts[i]));
              });
  flags.value("--opt-strategy", "METHOD", "auto takes turns among bb (descent), usc (cores) and lns",
              [&](Value text) {
                using enum OptStrategy;
                // What follows a comma, and the numbers, are clingo's variants of its two methods.
                const std::string name = split_at_commas(text)[0];
                options.opt_strategy =
                    is_digits(name)
                        ? (read_count(name, 0, 19) < 4 ? Descent : Cores)
                        : read_choice<OptStrategy>(
                              name,
                              {{"auto", Auto}, {"bb", Descent}, {"usc", Cores}, {"lns", Neighbourhoods}});
              });
  flags.value("--best", "K", "Find the K cheapest answer sets, cheapest first; 0 is all",
              [&](Value text) { options.best = read_count(text); });
  flags.value("-e,--enum-mode", "MODE", "brave or cautious consequences; domRec for minimal answers",
              [&](Value text) {
                using enum EnumMode;
                options.enum_mode = read_choice<EnumMode>(text, {{"auto", Auto},
                                                                 {"brave", Brave},
                                                                 {"cautious", Cautious},
                                                                 {"domRec", Preferred},
                                                                 {"bt", Auto},
                                                                 {"record", Auto}});
              });
  flags.optional_value("--project", "KIND", "auto",
                       "Project onto the atoms of #project, else of #show; or show, project, no",
                       [&](Value text) {
                         using enum Projection;
                         const auto kind = read_choice<std::optional<Projection>>(
                             split_at_commas(text)[0],
                             {{"auto", Auto}, {"show", Shown}, {"project", Declared}, {"no", std::nullopt}});
                         options.project = kind.has_value();
                         options.projection = kind.value_or(Auto);
                       });
  flags.optional_value(
      "--text", "yes|no", "yes", "Print the full ground program instead of solving", [&](Value text) {
        settings.ground_only = read_choice<bool>(
            text, {{"yes", true}, {"1", true}, {"no", false}, {"false", false}, {"0", false}});
        settings.as_aspif = false;
      });
  const auto print_ground = [&](bool as_aspif) {
    settings.ground_only = true;
    settings.as_aspif = as_aspif;
  };
  flags.value("-o,--output", "intermediate|text", "Print the ground program as aspif, or as --text does",
              [=](Value text) {
                print_ground(read_choice<bool>(text, {{"intermediate", true}, {"text", false}}));
              });
  flags.value("--mode", "gringo|clingo|clasp", "gringo prints aspif; the others solve, from rules or aspif",
              [&, print_ground](Value text) {
                if (read_choice<bool>(text, {{"gringo", true}, {"clingo", false}, {"clasp", false}}) &&
                    !settings.ground_only)
                  print_ground(true);
              });
}

void declare_grounding(Flags& flags, Options& options) {
  flags.heading("Grounding");
  flags.value("--grounding", "MODE", "auto, lazy or eager", [&](Value text) {
    using enum Grounding;
    options.grounding = read_choice<Grounding>(text, {{"auto", Auto}, {"lazy", Lazy}, {"eager", Eager}});
  });
  flags.value("--k-constraints", "K|inf", "Ground constraints with up to K unassigned atoms; implies lazy",
              [&](Value text) { options.k_constraints = read_count_or_inf(text); });
  flags.value("--k-rules", "K|inf", "The same for other rules; implies lazy",
              [&](Value text) { options.k_rules = read_count_or_inf(text); });
  flags.toggle("--accumulate", "Keep matched atoms when backtracking; implies lazy", options.accumulate);
}

void declare_heuristics(Flags& flags, Settings& settings) {
  Options& options = settings.options;
  flags.heading("Heuristics");
  flags.value(
      "--heuristic", "NAME", "vsids or a built-in procedural heuristic; Domain means vsids", [&](Value text) {
        const std::string name = split_at_commas(lower_case(text))[0];
        const bool is_clasps = std::set<std::string>{"berkmin", "vmtf", "unit", "none"}.contains(name);
        if (is_clasps) settings.ignored_flags.emplace_back("--heuristic");
        options.heuristic = is_clasps || name == "domain" ? "vsids" : name;
      });
  flags.value("--dom-mod", "KIND,show", "A modifier for all shown atoms, as false,show or 5,16",
              [&](Value text) {
                constexpr std::array kKinds{"", "level", "pos", "true", "neg", "false", "init", "factor"};
                const std::vector<std::string> parts = split_at_commas(lower_case(text));
                options.shown_modifier = is_digits(parts[0]) ? kKinds[read_count(parts[0], 0, 7)]
                                         : parts[0] == "no"  ? ""
                                                             : parts[0];
                if (!options.shown_modifier.empty() &&
                    (parts.size() != 2 || (parts[1] != "show" && parts[1] != "16")))
                  throw Error("only the shown atoms are supported: end it with ,show or ,16");
              });
  flags.value("--heuristic-program", "COMMAND", "Run a procedural heuristic over a pipe",
              [&](Value text) { options.heuristic_program = text; });
  flags.value(
      "--heuristic-ties", "WHO", "Break ties between directives by term or by activity", [&](Value text) {
        using enum HeuristicTies;
        options.heuristic_ties = read_choice<HeuristicTies>(text, {{"term", Term}, {"activity", Activity}});
      });
  flags.toggle("--ignore-heuristics", "Drop all #heuristic directives", options.ignore_heuristics);
  flags.toggle("--query-semantics", "In directives, every match counts and no sign means T",
               options.query_semantics);
  flags.toggle("--trace-decisions", "Print each decision on standard error", settings.trace_decisions);
  flags.value("--seed", "N", "Seed the search", [&](Value text) { options.seed = read_count(text); });
}

void choose_warnings(Value name, Settings& settings) {
  const std::set<std::string> kinds{"atom-undefined",      "file-included",      "global-variable",
                                    "operation-undefined", "variable-unbounded", "other"};
  const bool silences = name.starts_with("no-");
  const std::string kind = name.substr(silences ? 3 : 0);
  if (name == "all" || name == "none") {
    settings.silenced = name == "all" ? std::set<std::string>() : kinds;
  } else if (!kinds.contains(kind)) {
    throw Error(fmt::format("expected all, none, or one of {}, perhaps after no-", fmt::join(kinds, ", ")));
  } else if (silences) {
    settings.silenced.insert(kind);
  } else {
    settings.silenced.erase(kind);
  }
}

void declare_output(Flags& flags, Settings& settings) {
  flags.heading("Output");
  flags.value("--outf", "N", "0 text, 1 as in competitions, 2 JSON, 3 nothing", [&](Value text) {
    using enum Format;
    settings.format = read_choice<Format>(text, {{"0", Text}, {"1", Competition}, {"2", Json}, {"3", None}});
  });
  flags.value("--out-atomf", "FORMAT", "In text, print each atom in place of the %s", [&](Value text) {
    const size_t place = std::min(text.find("%s"), text.find("%0"));
    if (place == std::string::npos) throw Error("expected a %s");
    settings.atom_prefix = with_escapes(text.substr(0, place));
    settings.atom_suffix = with_escapes(text.substr(place + 2));
  });
  flags.value("--out-ifs", "TEXT", "In text, print this between the atoms",
              [&](Value text) { settings.separator = with_escapes(text); });
  flags.value("-f,--filter", "NAME[/ARITY]",
              "Show these predicates instead of #show's; repeat it, or use commas", [&](Value text) {
                for (Value name : split_at_commas(text)) settings.options.filter.push_back(name);
              });
  flags.optional_value("-q,--quiet", "ANSWERS[,COSTS]", "2", "Print 0 all, 1 the last, 2 none",
                       [&](Value text) {
                         std::vector<Print> levels;
                         for (Value part : split_at_commas(text)) {
                           levels.push_back(static_cast<Print>(read_count(part, 0, 2)));
                         }
                         if (levels.size() > 3) throw Error("expected at most three levels");
                         settings.answers = levels[0];
                         settings.costs = levels[levels.size() > 1 ? 1 : 0];
                       });
  flags.optional_value("-V,--verbose", "N", "1", "With 0, print only the answers and the verdict",
                       [&](Value text) { settings.verbose = read_count(text) > 0; });
  flags.optional_value("-s,--stats", "N", "1", "Print statistics, and what the grounding strategy chose",
                       [&](Value text) { settings.statistics = read_count(text, 0, 2) > 0; });
  flags.value("-W,--warn", "all|none|[no-]KIND", "Print warnings or not, also by clingo's kinds",
              [&](Value text) {
                for (Value name : split_at_commas(lower_case(text))) choose_warnings(name, settings);
              });
}

void declare_insight(Flags& flags, Settings& settings) {
  flags.heading("Finding out why");
  flags.optional_value("--profile", "FILE", "",
                       "Cost by rule, on standard error or in a .txt, .json, .html or .dot", [&](Value text) {
                         settings.profiles.push_back(text);
                         settings.options.profile = true;
                       });
  flags.value("--read-profile", "FILE.json", "Show a stored profile as --profile says, instead of solving",
              [&](Value text) {
                if (text.empty()) throw Error("expected the name of a file");
                settings.stored_profile = text;
              });
  flags.toggle("--explain", "Without an answer set, name a minimal set of constraints to blame",
               settings.explain);
  flags.value("--progress", "auto|no", "Show a progress line if standard error is a terminal",
              [&](Value text) {
                settings.progress = read_choice<bool>(text, {{"auto", true}, {"no", false}});
              });
}

std::string describe_tuning() {
  std::string text = fmt::format("{:<24} {:>9}  {:<10} {}\n", "name", "default", "range", "meaning");
  for (const TuningRow& row : tuning_rows()) {
    const std::string range =
        fmt::format("{}..{}", row.least, row.most > UINT32_MAX ? "" : std::to_string(row.most));
    text += fmt::format("{:<24} {:>9}  {:<10} {}\n", row.name, Tuning().*row.value, range, row.help);
  }
  return text;
}

void declare_experiments(Flags& flags, Settings& settings) {
  Options& options = settings.options;
  flags.heading("Experiments");
  flags.value("--tune", "NAME=VALUE|help", "Set a tuning value of search or grounding, or list them",
              [&](Value text) {
                if (text == "help") {
                  settings.information = describe_tuning();
                  return;
                }
                for (Value setting : split_at_commas(text)) {
                  const size_t equals = setting.find('=');
                  if (equals == std::string::npos) throw Error("expected NAME=VALUE, or help");
                  const std::string name = setting.substr(0, equals);
                  Tuning().set(name, options.tuning[name] = read_count(setting.substr(equals + 1)));
                }
              });
  flags.value("--no-pass", "NAME|all", "Switch a rewriting pass off", [&](Value text) {
    for (Value name : split_at_commas(text))
      parse::check_pass_name(options.skipped_passes.emplace_back(name));
  });
  flags.toggle("--print-program", "Print the rules as they will run instead of solving", settings.rules_only);
}

void declare_limits(Flags& flags, Settings& settings) {
  flags.heading("Resources");
  flags.value("-t,--threads,--parallel-mode", "N", "Threads for joins and aggregates; default: all cores",
              [&](Value text) {
                // What follows a comma is clingo's way to share a search; here one thread searches.
                settings.options.threads = read_count(split_at_commas(text)[0], 1, kMostThreads);
              });
  flags.value("--time-limit", "SECONDS", "Stop after this time; 0 is no limit",
              [&](Value text) { settings.time_limit = read_seconds(text); });
  flags.value("--memory-limit", "MB", "Stop at this resident size; 0 is no limit",
              [&](Value text) { settings.memory_limit_mb = read_count(text, 0, UINT32_MAX); });
}

void take_operands(const std::vector<std::string>& operands, Settings& settings) {
  for (Value operand : operands) {
    if (is_digits(operand)) {
      settings.options.models = read_count(operand);
    } else {
      settings.files.push_back(operand);
    }
  }
  if (settings.files.empty()) settings.files.emplace_back("-");
}

void reject_contradictions(const Settings& settings, bool has_operands) {
  const Options& options = settings.options;
  if (settings.explain && settings.ground_only) throw Error("--explain cannot be used with --text");
  if (settings.rules_only && (settings.explain || settings.ground_only))
    throw Error("--print-program cannot be used with --text or --explain");
  if (options.best && (options.enum_mode != EnumMode::Auto || options.opt_mode == OptMode::Ignore))
    throw Error("--best cannot be used with consequences or --opt-mode=ignore");
  if (!settings.stored_profile.empty() && has_operands) throw Error("--read-profile takes no program");
  if (options.grounding == Grounding::Eager &&
      (options.k_constraints || options.k_rules || options.accumulate)) {
    throw Error("--k-constraints, --k-rules and --accumulate cannot be used with --grounding=eager");
  }
}

}  // namespace

Settings read_flags(std::vector<std::string> arguments, Settings settings) {
  CLI::App app("Finds the answer sets of a logic program, grounding only as much as it needs.", "arete");
  app.get_formatter()->column_width(34);
  app.set_version_flag("-v,--version", kVersionLine);
  app.footer(
      "Exit status: 10 satisfiable, 20 unsatisfiable, 30 satisfiable and exhausted, plus 1 when\n"
      "interrupted; 33 out of memory; 65 bad input or another error.");
  std::vector<std::string> operands;
  app.add_option("files", operands, "Programs to read; none or - is standard input")->option_text("...");

  Flags flags(app);
  declare_solving(flags, settings);
  declare_grounding(flags, settings.options);
  declare_heuristics(flags, settings);
  declare_output(flags, settings);
  declare_insight(flags, settings);
  declare_limits(flags, settings);
  declare_experiments(flags, settings);
  declare_clasp_tuning(flags, settings);

  std::for_each(arguments.begin(), std::find(arguments.begin(), arguments.end(), "--"),
                [&](std::string& argument) {
                  flags.complete(argument);
                  flags.spell_out(argument);
                });
  std::reverse(arguments.begin(), arguments.end());  // CLI11 takes them from the back
  try {
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    settings.information = app.help();
  } catch (const CLI::CallForVersion&) {
    settings.information = std::string(kVersionLine) + "\n";
  } catch (const CLI::ParseError& error) {
    throw Error(error.what());
  }
  take_operands(operands, settings);
  reject_contradictions(settings, !operands.empty());
  return settings;
}

}  // namespace arete::command
