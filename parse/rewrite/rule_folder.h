// Folds variable-free rules that differ only in their arguments into one rule over a table of facts, so
// that a ground program of a million rules makes a network of few nodes.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <string>

#include "parse/program/program.h"

namespace arete::parse {

class ProgramBuilder;

class RuleFolder {
 public:
  void add(Rule rule);
  // All rules that were added; the builder gets the tables.
  std::vector<Rule> finish(ProgramBuilder& builder);

 private:
  struct Shape {
    size_t first_rule = 0;
    size_t width = 0;
    // Of the rules after the first.
    std::vector<Value> rows;
    std::vector<Location> locations;  // kept only while the shape is too rare to fold
  };

  void unfold(const Shape& shape);
  void fold(const Shape& shape, ProgramBuilder& builder);

  std::vector<Rule> rules_;
  std::vector<Shape> shapes_;
  boost::unordered_flat_map<std::string, size_t> shape_of_;
};

}  // namespace arete::parse
