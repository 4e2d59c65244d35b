// How a run is laid out on standard output: as text, as in competitions or as JSON, all after clingo's.
#pragma once

#include <memory>
#include <utility>

#include "tools/command/flags.h"
#include "tools/command/outcome.h"
#include "tools/command/output.h"

namespace arete::command {

// The base prints nothing.
class Layout {
 public:
  virtual ~Layout() = default;
  virtual void begin() {}
  virtual void begin_solving() {}
  virtual void answer(const Answer& /*answer*/, bool /*with_symbols*/, bool /*with_costs*/) {}
  virtual void bounds(const Result& /*so_far*/) {}
  virtual void end(const Outcome& /*outcome*/) {}
};

std::unique_ptr<Layout> text_layout(const Settings& settings, Output& output);
std::unique_ptr<Layout> competition_layout(Output& output);
std::unique_ptr<Layout> json_layout(const Settings& settings, Output& output);

// Whether the summary is to say how far the optimum may be.
inline bool has_open_bounds(const Result& result) {
  return !result.lower_bounds.empty() && !result.optimum_found && !result.exhausted;
}

// The figures of --stats, under the names that both layouts give them.
template <class Field>
using Named = std::pair<const char*, Field Statistics::*>;

constexpr Named<uint64_t> kSearchCounts[] = {{"Choices", &Statistics::choices},
                                             {"Conflicts", &Statistics::conflicts},
                                             {"Restarts", &Statistics::restarts}};
constexpr Named<uint64_t> kProblemCounts[] = {{"Atoms", &Statistics::atoms},
                                              {"Instances", &Statistics::instances},
                                              {"Variables", &Statistics::variables},
                                              {"Nogoods", &Statistics::nogoods}};
constexpr Named<std::vector<std::string>> kPredicateKinds[] = {
    {"Fixed", &Statistics::fixed}, {"Closed", &Statistics::closed}, {"Open", &Statistics::open}};

}  // namespace arete::command
