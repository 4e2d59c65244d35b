// How a flag is declared to CLI11, and the flags that are only accepted. For flags.cpp alone.
#pragma once

#include <fmt/format.h>
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "tools/command/flag_values.h"
#include "tools/command/flags.h"

namespace arete::command {

using Value = const std::string&;
using Effect = std::function<void(Value)>;

// The three shapes of flag. Each may be repeated, and takes effect every time.
class Flags {
 public:
  explicit Flags(CLI::App& app) : app_(app) {}

  void heading(Value title) { app_.option_defaults()->group(title); }

  void toggle(Value names, Value help, bool& setting) { app_.add_flag(names, setting, help); }

  void value(Value names, Value placeholder, Value help, const Effect& effect) {
    attach(app_.add_option(names)->description(help), effect)->option_text(placeholder);
  }

  // The value may be left out, so it must be attached: --quiet=1 or -q1.
  void optional_value(Value names, Value placeholder, Value implied, Value help, const Effect& effect) {
    const Effect or_implied = [=](Value text) { effect(text == "true" ? implied : text); };
    attach(app_.add_flag(names, help), or_implied)->option_text("[=" + placeholder + "]");
  }

  // --opt-m is --opt-mode, unless another flag begins the same.
  void complete(std::string& argument) const {
    if (!argument.starts_with("--")) return;
    const std::string given = argument.substr(2, argument.find('=') - 2);
    std::vector<std::string> names;
    for (const CLI::Option* option : std::as_const(app_).get_options()) {
      for (Value name : option->get_lnames()) {
        if (name == given) return;
        if (name.starts_with(given)) names.push_back(name);
      }
    }
    if (names.size() > 1) throw Error(fmt::format("--{} may mean --{}", given, fmt::join(names, " or --")));
    if (names.size() == 1) argument.replace(2, given.size(), names[0]);
  }

  // CLI11 would read -V0 as two flags. Programs that embed clingo also write "-n 0" as one word.
  void spell_out(std::string& argument) const {
    if (argument.size() > 3 && argument[0] == '-' && argument[2] == ' ') argument.erase(2, 1);
    if (argument.size() < 3 || argument[0] != '-' || !is_digits(argument.substr(2, 1))) return;
    if (const CLI::Option* option = app_.get_option_no_throw(argument.substr(0, 2))) {
      argument = option->get_name() + "=" + argument.substr(2);
    }
  }

 private:
  static CLI::Option* attach(CLI::Option* option, const Effect& effect) {
    return option->take_all()->each([option, effect](Value text) {
      try {
        effect(text);
      } catch (const Error& error) {
        throw Error("bad value '" + text + "' for " + option->get_name() + ": " + error.what());
      }
    });
  }

  CLI::App& app_;
};

// None of these changes the answer sets. They are not in the help.
inline void declare_clasp_tuning(Flags& flags, Settings& settings) {
  flags.heading("");
  const auto ignoring = [&](Value name) {
    return [&settings, name](Value /*text*/) { settings.ignored_flags.push_back(name); };
  };
  for (const char* name : {"--configuration",   "--sign-def",         "--rand-freq",
                           "--restarts",        "--deletion",         "--del-init",
                           "--del-grow",        "--del-cfl",          "--del-max",
                           "--del-glue",        "--del-on-restart",   "--eq",
                           "--trans-ext",       "--opt-heuristic",    "--opt-usc-shrink",
                           "--score-res",       "--score-other",      "--strengthen",
                           "--loops",           "--contraction",      "--rand-prob",
                           "--block-restarts",  "--counter-restarts", "--shuffle",
                           "--share",           "--distribute",       "--integrate",
                           "--global-restarts", "--forget-on-step",   "--reset-restarts"})
    flags.value(name, "VALUE", "", ignoring(name));
  for (const char* name :
       {"--single-shot", "--sign-fix", "--sat-prepro", "--save-progress", "--restart-on-model", "--backprop",
        "--init-moms", "--no-init-moms", "--local-restarts", "--no-gamma", "--otfs", "--reverse-arcs",
        "--update-lbd", "--lookahead", "--del-estimate", "--berk-huang", "--vsids-acids", "--fast-exit",
        "--keep-facts"})
    flags.optional_value(name, "VALUE", "", "", ignoring(name));
}

}  // namespace arete::command
