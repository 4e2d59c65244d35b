// The facts that the caller gave directly, in their order. They get an index only when one is taken back.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>

#include "base/terms.h"

namespace arete::parse {

class AddedFacts {
 public:
  const std::vector<Value>& atoms() const { return atoms_; }  // may repeat one

  void add(Value atom) {
    if (!is_indexed_ || places_.try_emplace(atom.bits(), atoms_.size()).second) atoms_.push_back(atom);
  }

  // False when it is not there.
  bool remove(Value atom) {
    if (!is_indexed_) {
      is_indexed_ = true;
      for (const Value earlier : std::exchange(atoms_, {})) add(earlier);
    }
    const auto found = places_.find(atom.bits());
    if (found == places_.end()) return false;
    atoms_[found->second] = atoms_.back();
    places_.at(atoms_.back().bits()) = found->second;
    places_.erase(found);
    atoms_.pop_back();
    return true;
  }

  void for_each_value(const Terms::Renumber& visit) {
    for (Value& atom : atoms_) visit(atom);
    places_ = {};
    is_indexed_ = false;
  }

 private:
  std::vector<Value> atoms_;
  boost::unordered_flat_map<uint64_t, size_t> places_;
  bool is_indexed_ = false;
};

}  // namespace arete::parse
