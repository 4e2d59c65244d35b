#include "heuristics/procedural/builtin/combined_configuration.h"

#include <algorithm>
#include <numeric>

namespace arete::builtin {
namespace {

constexpr Signature kCcpPredicates[] = {{"edge", 2},          {"size", 2},
                                        {"edge_matching", 2}, {"nrofcolors", 1},
                                        {"nrofbins", 1},      {"maxbinsize", 1},
                                        {"maxborder", 1},     {"vertex_color", 2},
                                        {"vertex_bin", 2},    {"edge_matching_selected", 2}};
constexpr uint64_t kRepairsPerVertex = 50;

Symbol counted_from_one(uint32_t number) {
  return Symbol::number(int64_t{number} + 1);
}

}  // namespace

void CombinedConfiguration::read_problem(const Search& search) {
  const Facts facts(search, name_, kCcpPredicates);
  planner_.reset();
  vertices_ = areas_ = {};
  problem_ = {.colours = facts.limit("nrofcolors"),
              .bins = facts.limit("nrofbins"),
              .bin_size = facts.limit("maxbinsize"),
              .most_borders = facts.limit("maxborder")};
  read_graph(facts);
  for (const auto& [name, bit] : {std::pair{"path1", 1}, {"path2", 2}}) {
    for (const auto& row : facts.rows(name, 1)) {
      if (const uint32_t vertex = vertices_.find(row[0]); vertex != kNone)
        problem_.vertices[vertex].paths |= bit;
    }
  }
  for (const auto& row : facts.rows("edge_matching", 2)) {
    const uint32_t border = vertices_.find(row[1]);
    if (border == kNone) continue;
    const uint32_t area = areas_.add(row[0]);
    problem_.borders.resize(areas_.size());
    problem_.borders[area].push_back(border);
    problem_.vertices[border].areas.push_back(area);
  }
  planner_.emplace(problem_, order_);
}

void CombinedConfiguration::read_graph(const Facts& facts) {
  const auto vertex_of = [&](const Symbol& term) {
    const uint32_t vertex = vertices_.add(term);
    problem_.vertices.resize(vertices_.size());
    return vertex;
  };
  for (const auto& row : facts.rows("size", 2)) {
    const uint32_t vertex = vertex_of(row[0]);
    problem_.vertices[vertex].size = facts.amount(row[1], "size/2");
  }
  std::vector<std::pair<uint32_t, uint32_t>> edges;
  for (const auto& row : facts.rows("edge", 2)) edges.push_back({vertex_of(row[0]), vertex_of(row[1])});
  std::vector<bool> has_outgoing(vertices_.size());
  std::vector<bool> has_incoming(vertices_.size());
  for (const auto& [from, to] : edges) {
    problem_.vertices[from].neighbours.push_back(to);
    problem_.vertices[to].neighbours.push_back(from);
    has_outgoing[from] = has_incoming[to] = true;
  }
  for (uint32_t vertex = 0; vertex < vertices_.size(); ++vertex)
    problem_.vertices[vertex].is_end = has_outgoing[vertex] != has_incoming[vertex];
}

PlanFollower::Plan CombinedConfiguration::make_plan(const Search& search, uint64_t effort) {
  planner_->start_over();
  for (uint64_t left = effort * kRepairsPerVertex * vertices_.size();
       left > 0 && !planner_->is_solved() && !search.cancelled(); --left) {
    planner_->repair();
  }
  return {.atoms = atoms_of(planner_->settings())};
}

// Colour by colour, so that a plan with faults gets as far as it can.
std::vector<Symbol> CombinedConfiguration::atoms_of(const CcpSettings& settings) const {
  std::vector<uint32_t> order(settings.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](uint32_t vertex) { return settings[vertex].colour; });
  std::vector<Symbol> atoms;
  std::vector<Symbol> matching;
  for (const uint32_t vertex : order) {
    const auto [colour, bin, area] = settings[vertex];
    const Symbol& name = vertices_[vertex];
    if (colour >= problem_.colours) break;
    atoms.push_back(Symbol::function("vertex_color", {name, counted_from_one(colour)}));
    if (bin != kNone) atoms.push_back(Symbol::function("vertex_bin", {name, counted_from_one(bin)}));
    if (area != kNone) matching.push_back(Symbol::function("edge_matching_selected", {areas_[area], name}));
  }
  atoms.insert(order_.matches_first ? atoms.begin() : atoms.end(), matching.begin(), matching.end());
  return atoms;
}

}  // namespace arete::builtin
