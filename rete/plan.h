// A join as a straight program over registers. Each step fails, passes once, or loops over rows.
#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>
#include <vector>

#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::rete {

using Register = uint32_t;
constexpr Register kNoRegister = UINT32_MAX;
using Registers = boost::container::small_vector<Register, 4>;

struct Step {
  enum class Code : uint8_t {
    Scan,      // loops over the rows from *begin to *end
    Chain,     // loops over the index chain of the operands
    Count,     // loops target from operand 0 to operand 1
    Call,      // loops target over the results of the call in operand 0, in the scope `number`
    Lookup,    // the operands are a row
    Absent,    // they are not
    Within,    // operand 2 is a number from operand 0 to operand 1
    Compare,   // operand 0 relation operand 1
    Compute,   // target = op(operands)
    Solve,     // likewise, to undo an operation: quiet, and division must be exact
    Build,     // target = name(operands)
    Find,      // likewise, but undefined if the term does not exist yet
    Unpack,    // operand 0 is name(...), whose arguments are loaded
    Ask,       // calls Query::ask with the operands
    Handover,  // a task leaves the remaining steps, which build terms, to the merge
    Emit,      // the operands are a match
  };
  struct Transfer {
    uint32_t column;
    Register target;
  };
  using Transfers = boost::container::small_vector<Transfer, 3>;

  Code code = Code::Emit;
  parse::Operator op = parse::Operator::Add;
  parse::Relation relation = parse::Relation::Equal;
  bool once = false;         // at most one row matches, or what the loop binds is never read
  bool until_found = false;  // nothing that is bound from here on is reported: one match is enough
  mutable bool warned = false;
  uint32_t number = 0;            // a function's Name, or the number of the pattern
  uint32_t arity = 0;             // of the function to unpack
  Register target = kNoRegister;  // for steps that match rows: where the tag goes
  Registers operands;
  Transfers checks;  // columns that must equal a register
  Transfers loads;
  Memory* memory = nullptr;
  Index* index = nullptr;
  const Row* begin = nullptr;  // null: the first row
  const Row* end = nullptr;    // null: all rows
  parse::Location location;

  bool loops() const { return code <= Code::Call; }
};

struct Plan {
  std::vector<Step> steps;
  std::vector<Value> registers;  // constants in place; the inputs come first
  bool splittable = true;        // tasks can run it without changing anything shared
  bool hands_over = false;

  // Brings the hash tables that the steps read up to date.
  void prepare(const Query& query) const;
};

// With a trigger, that pattern reads only the batch in its window, and is joined first.
Plan make_plan(const Query& query, std::optional<size_t> trigger, const Runtime& runtime);

}  // namespace arete::rete
