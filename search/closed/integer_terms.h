// The integers of a ground program. A form is a linear combination of bases, and a base is a sum of literals,
// a guess, or a function of earlier forms. A comparison is a free atom that stands for "form >= bound".
#pragma once

#include <map>
#include <tuple>

#include "search/closed/ground_program.h"

namespace arete::search {

using FormId = uint32_t;
using BaseId = uint32_t;

struct Form {
  struct Part {
    BaseId base;
    int64_t factor;
    friend auto operator<=>(const Part&, const Part&) = default;
  };

  std::vector<Part> parts;  // by base
  int64_t constant = 0;
  friend auto operator<=>(const Form&, const Form&) = default;
};

struct Base {
  enum class Kind : uint8_t {
    Sum,       // of `weights`
    Guess,     // any number in its range
    Name,      // the only option
    Greatest,  // of the options whose condition holds, and of `low`
    Gated,     // the only option if its condition holds, else 0
    Quotient,  // the only option, which is not negative, over `divisor`
  };
  struct Option {
    GroundLiteral condition;
    FormId form;
    friend auto operator<=>(const Option&, const Option&) = default;
  };

  Kind kind;
  int64_t low = 0;
  int64_t high = 0;
  int64_t magnitude = 0;  // no less than the absolute values of all that it unfolds to
  uint32_t origin;        // the aggregate that it comes from, if any
  std::vector<WeightedLiteral> weights;
  std::vector<Option> options;
  int64_t divisor = 1;
};

struct IntegerTerms {
  struct Mark {
    size_t forms;
    size_t bases;
    GroundAtom atoms;
  };
  // A form without a constant or a common factor, whose first factor is positive, and its bound.
  using Comparison = std::pair<FormId, int64_t>;

  // The kind, bounds, divisor and options of a base that is a function of forms.
  using Definition = std::tuple<Base::Kind, int64_t, int64_t, int64_t, std::vector<Base::Option>>;

  Mark mark(const GroundProgram& program) const { return {forms.size(), bases.size(), program.atom_count()}; }
  void truncate(Mark mark);

  std::vector<Form> forms;
  std::vector<Base> bases;
  std::map<Form, FormId> form_ids;
  std::map<Definition, BaseId> functions;  // so that equal ones are one base
  std::map<Comparison, GroundAtom> comparisons;
  std::map<GroundAtom, Comparison> meanings;  // the same the other way round
  // For atoms that are derived from integers: the body of the only rule, or no value if there are several.
  std::map<GroundAtom, std::optional<std::vector<GroundLiteral>>> bodies;
  std::map<int64_t, FormId, std::greater<>> costs;  // by level
};

}  // namespace arete::search
