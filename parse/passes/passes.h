// The list of passes, in the order in which they run.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "parse/passes/pass.h"

namespace arete::parse {

// The passes that the grounder finishes.
constexpr std::string_view kPairwise = "pairwise";
constexpr std::string_view kLongBodies = "long-bodies";
constexpr std::string_view kIntegerSums = "integer-sums";
constexpr std::string_view kGuessedNumbers = "guessed-numbers";
constexpr std::string_view kSampledChoices = "sampled-choices";
constexpr std::string_view kChoicesOnDemand = "choices-on-demand";

// These two need all rules of a predicate.
constexpr std::string_view kDemand = "demand";
constexpr std::string_view kConnectivity = "connectivity";

struct Pass {
  std::string_view name;
  bool (*run)(PassContext&);
  enum Kind : uint8_t { Rewrites, Marks, Needed } kind = Rewrites;

  bool is_optional() const { return kind != Needed; }
};

std::span<const Pass> passes();

// Throws Error unless the name is "all", or that of an optional pass.
void check_pass_name(std::string_view name);

void run_passes(Program& program, Terms& terms, const Interrupt& interrupt, const Tuning& tuning,
                std::span<const std::string> switched_off = {});

}  // namespace arete::parse
