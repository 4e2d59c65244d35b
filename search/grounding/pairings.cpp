#include "search/grounding/pairings.h"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "base/storage/grouped.h"
#include "parse/passes/passes.h"
#include "search/core/sum_counters.h"

namespace arete::search {
namespace {

class PairedSides {
 public:
  PairedSides(Grounder& grounder, const parse::Pairing& pairing)
      : grounder_(grounder),
        terms_(grounder.runtime().terms),
        relations_(pairing.relations),
        keys_(pairing.key_size),
        // Then the things on the left are the earlier ones.
        is_mirrored_(!relations_.empty() && is_lower_bound(relations_[0])) {
    if (is_mirrored_) std::ranges::transform(relations_, relations_.begin(), parse::mirrored);
    list(pairing.left, !is_mirrored_);
    list(pairing.right, is_mirrored_);
  }
  PairedSides(const PairedSides&) = delete;
  PairedSides& operator=(const PairedSides&) = delete;

  size_t size() const { return things_.size(); }
  double count_pairs() const {
    double pairs = 0;
    for (const auto& [left, right] : counts_) pairs += static_cast<double>(left) * right;
    return relations_.empty() ? pairs : pairs / 2;
  }

  Exclusions forbid_pairs() {
    const Grouped<uint32_t> by_key(keys_.size(), [&](const auto& add) {
      for (uint32_t number = 0; number < things_.size(); ++number) add(things_[number].key, number);
    });
    for (rete::Row key = 0; key < keys_.size(); ++key) {
      if (counts_[key].first == 0 || counts_[key].second == 0) continue;
      grounder_.runtime().interrupt.check();
      order_.assign(by_key[key].begin(), by_key[key].end());
      find_places();
      for (size_t column = 1; column < relations_.size(); ++column) require_all_pairs(column);
      forbid_pairs_of_key();
    }
    return std::move(exclusions_);
  }

 private:
  struct Thing {
    rete::Row key;
    GroundLiteral literal;
    bool is_left;
  };
  // The things of one key that are equal in the first comparison: left ones from `begin`, right ones from
  // `middle`.
  struct Place {
    size_t begin, middle, end;
  };

  void list(const parse::Rule& side, bool is_left) {
    grounder_.match(side, [this, is_left](const Value* arguments, std::vector<GroundLiteral>& body) {
      const auto [key, is_new] = keys_.insert(arguments);
      if (is_new) counts_.emplace_back();
      ++(is_left ? counts_[key].first : counts_[key].second);
      things_.push_back({key, body.size() == 1 ? body[0] : conjunction(body), is_left});
      compared_.insert(compared_.end(), arguments + keys_.arity(),
                       arguments + keys_.arity() + relations_.size());
      if (things_.size() % 4 == 0) grounder_.spend(1);
    });
  }

  // The same for both sides.
  GroundLiteral conjunction(std::vector<GroundLiteral>& body) {
    std::ranges::sort(body);
    const auto [entry, is_new] = conjunctions_.try_emplace(body);
    if (is_new) entry->second = grounder_.program().all_of(body);
    return entry->second;
  }

  Value compared(size_t position, size_t column) const {
    return compared_[order_[position] * relations_.size() + column];
  }
  const Thing& thing(size_t position) const { return things_[order_[position]]; }

  void find_places() {
    const auto order = [&](uint32_t left, uint32_t right) {
      return relations_.empty()
                 ? 0
                 : terms_.compare(compared_[left * relations_.size()], compared_[right * relations_.size()]);
    };
    std::ranges::sort(order_, [&](uint32_t left, uint32_t right) {
      if (const int first = order(left, right); first != 0) return first < 0;
      return std::pair(!things_[left].is_left, things_[left].literal) <
             std::pair(!things_[right].is_left, things_[right].literal);
    });
    places_.clear();
    for (size_t at = 0; at < order_.size(); ++at) {
      if (at == 0 || order(order_[at - 1], order_[at]) != 0) places_.push_back({at, at, at});
      places_.back().middle += thing(at).is_left ? 1 : 0;
      ++places_.back().end;
    }
  }

  // A further comparison must hold for all pairs that the first lets through.
  void require_all_pairs(size_t column) const {
    using enum parse::Relation;
    const parse::Relation relation = relations_[column];
    if (relation == NotEqual && relations_[0] != LessEqual) {
      boost::unordered_flat_map<Value, size_t> place_of;
      for (const Place& place : places_) {
        for (size_t at = place.begin; at < place.end; ++at) {
          if (place_of.try_emplace(compared(at, column), place.begin).first->second != place.begin)
            throw Unsuited();
        }
      }
      return;
    }
    if (relation == NotEqual || relations_[0] != Less) throw Unsuited();
    std::optional<Value> hardest;  // of the earlier things on the left
    for (const Place& place : places_) {
      for (size_t at = place.middle; at < place.end && hardest; ++at) {
        if (!holds(relation, terms_.compare(*hardest, compared(at, column)))) throw Unsuited();
      }
      for (size_t at = place.begin; at < place.middle; ++at) {
        if (!hardest || holds(relation, terms_.compare(*hardest, compared(at, column))))
          hardest = compared(at, column);
      }
    }
  }

  GroundLiteral any_between(size_t begin, size_t end) const {
    if (end == begin + 1) return thing(begin).literal;
    std::vector<GroundLiteral> literals;
    for (size_t at = begin; at < end; ++at) literals.push_back(thing(at).literal);
    return grounder_.program().any_of(std::move(literals));
  }

  bool has_same_sides(const Place& place) const {
    const size_t count = place.middle - place.begin;
    for (size_t i = 0; i < count && place.middle + i < place.end; ++i) {
      if (thing(place.begin + i).literal != thing(place.middle + i).literal) return false;
    }
    return place.end - place.middle == count;
  }

  void forbid_pairs_of_key() {
    const parse::Relation relation = relations_.empty() ? parse::Relation::LessEqual : relations_[0];
    if (relation != parse::Relation::LessEqual &&
        std::ranges::all_of(places_, [&](const Place& place) { return has_same_sides(place); })) {
      return allow_at_most_one();
    }
    climb_ladder(relation == parse::Relation::LessEqual);
    if (relation != parse::Relation::NotEqual) return;
    std::ranges::reverse(places_);
    climb_ladder(false);
  }

  void allow_at_most_one() {
    std::vector<GroundLiteral>& group = exclusions_.emplace_back();
    std::vector<WeightedLiteral> weights;
    for (const Place& place : places_)
      weights.push_back({group.emplace_back(any_between(place.begin, place.middle))});
    if (group.size() < 2) return;
    GroundProgram& program = grounder_.program();
    const GroundAtom several = program.add_atom();
    program.add_weight_rule(several, 2, weights, kNoOrigin);
    program.forbid({GroundLiteral(several)});
    grounder_.count_stored();
  }

  void climb_ladder(bool includes_own_place) {
    GroundProgram& program = grounder_.program();
    std::vector<GroundLiteral> earlier;
    for (const Place& place : places_) {
      const auto add_left = [&] {
        for (size_t at = place.begin; at < place.middle; ++at) earlier.push_back(thing(at).literal);
      };
      if (includes_own_place) add_left();
      if (place.middle < place.end && !earlier.empty()) {
        earlier = {program.any_of(std::move(earlier))};
        for (size_t at = place.middle; at < place.end; ++at) program.forbid({earlier[0], thing(at).literal});
        grounder_.spend(place.end - place.begin);
        grounder_.count_stored();
      }
      if (!includes_own_place) add_left();
    }
  }

  Grounder& grounder_;
  const Terms& terms_;
  std::vector<parse::Relation> relations_;
  rete::Memory keys_;
  bool is_mirrored_;
  std::vector<std::pair<uint32_t, uint32_t>> counts_;  // by key: left and right
  std::vector<Thing> things_;
  std::vector<Value> compared_;  // for each thing, one for each relation
  std::map<std::vector<GroundLiteral>, GroundLiteral> conjunctions_;
  std::vector<uint32_t> order_;  // the things of one key
  std::vector<Place> places_;
  Exclusions exclusions_;
};

}  // namespace

void ground_pairings(Grounder& grounder, const parse::Rule& constraint) {
  std::deque<PairedSides> listed;
  for (const parse::Pairing& pairing : constraint.shape->pairings) listed.emplace_back(grounder, pairing);
  grounder.run();
  double pairs = 0;
  double things = 0;
  for (const PairedSides& sides : listed) {
    pairs += sides.count_pairs();
    things += static_cast<double>(sides.size()) / 2;
  }
  // A few thousand binary clauses cost nothing, and propagate faster than any group.
  const Tuning& tuning = grounder.runtime().tuning;
  if (pairs <
      std::max(things, static_cast<double>(tuning.few_things)) * static_cast<double>(tuning.pairing_gain))
    throw Unsuited();
  const rete::Charge charge(grounder.runtime().profiler, grounder.runtime().meter(constraint.location));
  std::vector<Exclusions> exclusions;
  exclusions.reserve(listed.size());
  for (PairedSides& sides : listed) exclusions.push_back(sides.forbid_pairs());
  std::ranges::move(exclusions, std::back_inserter(grounder.closure().exclusions));
  grounder.note(parse::kPairwise, constraint.location);
}

}  // namespace arete::search
