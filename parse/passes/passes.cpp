#include "parse/passes/passes.h"

#include <algorithm>

#include "arete/error.h"

namespace arete::parse {
namespace {

constexpr Pass kPasses[] = {
    {"destructuring", take_terms_apart},
    {kConnectivity, connect_through_one_node},
    {kDemand, compute_on_demand},
    {"beta-memories", store_beta_memories},
    {"value-rules", add_value_rules, Pass::Needed},
    {kPairwise, mark_pairings, Pass::Marks},
    {kLongBodies, mark_long_bodies, Pass::Marks},
    {kIntegerSums, mark_integer_sums, Pass::Marks},
    {kGuessedNumbers, mark_guessed_numbers, Pass::Marks},
    {kSampledChoices, mark_large_choices, Pass::Marks},
    {kChoicesOnDemand, mark_directed_choices, Pass::Marks},
};

}  // namespace

std::span<const Pass> passes() {
  return kPasses;
}

void check_pass_name(std::string_view name) {
  std::string names = "all";
  for (const Pass& pass : kPasses) {
    if (!pass.is_optional()) continue;
    if (name == pass.name || name == "all") return;
    names.append(", ").append(pass.name);
  }
  throw Error("there is no optional pass named '" + std::string(name) + "': choose one of " + names);
}

void run_passes(Program& program, Terms& terms, const Interrupt& interrupt, const Tuning& tuning,
                std::span<const std::string> switched_off) {
  std::ranges::for_each(switched_off, check_pass_name);
  for (const Pass& pass : kPasses) {
    const auto names_it = [&](const std::string& name) { return name == pass.name || name == "all"; };
    if (pass.is_optional() && std::ranges::any_of(switched_off, names_it)) continue;
    PassContext context(program, terms, interrupt, tuning);
    context.pass = pass.name;
    if (pass.run(context) && pass.kind == Pass::Rewrites) program.passes.push_back(pass.name);
  }
}

}  // namespace arete::parse
