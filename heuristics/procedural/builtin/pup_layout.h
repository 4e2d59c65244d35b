// A partial placement of zones and sensors on units, and the tests that show early that it is a dead end.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "heuristics/procedural/builtin/facts.h"
#include "heuristics/procedural/builtin/pup_problem.h"

namespace arete::builtin {

class PupLayout {
 public:
  explicit PupLayout(const PupProblem& problem);

  // Units are opened in order, and elements are removed in the reverse order of their placement.
  void place(uint32_t element, uint32_t unit);
  void remove(uint32_t element);

  uint32_t unit_of(uint32_t element) const { return unit_of_[element]; }
  uint32_t used_units() const { return used_; }
  // The unplaced elements that have a placed neighbour.
  std::span<const uint32_t> frontier() const { return frontier_; }

  struct Option {
    uint32_t unit;
    uint32_t new_links;
  };
  // Up to `most` units that can take the element. Unused units are alike, so only the first one counts.
  // Valid until the next call.
  std::span<const Option> options(uint32_t element, uint32_t most = kNone);

  // Whether the units around this one, and those around its partners, can take what must go there.
  bool has_room_around(uint32_t unit);
  // Whether the places that the frontier can still reach suffice. Every unplaced element must be connected
  // to a placed one.
  bool has_room_for_rest();

 private:
  struct Link {
    uint32_t unit;
    uint32_t uses;
  };
  struct Unit {
    std::array<std::vector<uint32_t>, 2> elements;  // by kind
    std::vector<Link> links;
  };

  uint32_t room(uint32_t unit, uint32_t kind) const {
    return problem_.capacity - static_cast<uint32_t>(units_[unit].elements[kind].size());
  }
  uint32_t spare_links(uint32_t unit) const {
    return problem_.most_partners - static_cast<uint32_t>(units_[unit].links.size());
  }
  bool are_partners(uint32_t unit, uint32_t other) const;
  void add_link(uint32_t from, uint32_t to);
  void drop_link(uint32_t from, uint32_t to);
  void leave_frontier(uint32_t element);
  void consider(uint32_t unit, uint32_t kind);
  bool has_room_for_neighbours(uint32_t unit, uint32_t kind);

  const PupProblem& problem_;
  std::vector<Unit> units_;
  uint32_t used_ = 0;
  std::array<uint32_t, 2> unplaced_;  // by kind
  std::vector<uint32_t> unit_of_;
  std::vector<uint32_t> placed_neighbours_;
  std::vector<uint32_t> frontier_;

  std::vector<uint32_t> anchors_;  // the units of an element's neighbours
  std::vector<Option> options_;
  std::vector<uint32_t> pending_;
  std::vector<uint8_t> reached_;  // by 2 * unit + kind
};

}  // namespace arete::builtin
