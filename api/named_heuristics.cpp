#include "api/named_heuristics.h"

#include "heuristics/procedural/builtin/catalogue.h"
#include "heuristics/procedural/pipe/program_heuristic.h"

namespace arete::api {

std::shared_ptr<Heuristic> select_heuristic(const Options& options, std::shared_ptr<Heuristic> own) {
  std::shared_ptr<Heuristic> selected = std::move(own);
  std::string description = "the one given to set_heuristic";
  const auto select = [&](std::shared_ptr<Heuristic> heuristic, const std::string& its_description) {
    if (selected) {
      throw Error("a search can have only one procedural heuristic, but there are " + description + " and " +
                  its_description);
    }
    selected = std::move(heuristic);
    description = its_description;
  };
  if (options.heuristic != "vsids") {
    std::shared_ptr<Heuristic> named = builtin::make_heuristic(options.heuristic);
    if (!named) {
      std::string names = "vsids";
      for (const std::string& name : builtin::heuristic_names()) names += ", " + name;
      throw Error("unknown heuristic '" + options.heuristic + "': choose one of " + names);
    }
    select(std::move(named), options.heuristic);
  }
  if (!options.heuristic_program.empty())
    select(std::make_shared<piped::ProgramHeuristic>(options.heuristic_program), "a heuristic program");
  return selected;
}

}  // namespace arete::api
