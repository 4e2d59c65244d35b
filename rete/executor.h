// Runs a plan: nested loops over registers, with no allocation and no virtual call for a row.
#pragma once

#include <span>
#include <vector>

#include "rete/plan.h"
#include "rete/recent_rows.h"
#include "rete/runtime.h"

namespace arete::rete {

// Thrown in a task that would have to change something shared, or whose buffer is full. The caller then
// repeats the task's work itself.
class NeedsCaller : public std::exception {};

class Executor {
 public:
  // A task only reads what is shared, and keeps its work to itself.
  enum class Role : uint8_t { Caller, Task };

  Executor(const Query& query, const Plan& plan, Runtime& runtime, Role role);

  // The plan must have been prepared. False when the sink stopped it.
  bool run(std::span<const Value> inputs, const Sink& sink);

  uint64_t work() const { return work_; }

 private:
  enum class Result : uint8_t { Failed, Found, Stopped };

  Result advance(const Step* step);
  Result scan(const Step* step, Row begin, Row end);
  Result seek(const Step* step, Row begin, Row end);
  Result chain(const Step* step);
  Result count(const Step* step);
  Result call(const Step* step);
  bool load_row(const Step& step, Row row, const Value* values);
  const Value* gather(const Step& step);
  bool lookup(const Step& step);
  bool unpack(const Step& step);
  bool compare(const Step& step) const;
  Result emit(const Step& step);
  Value* next_match(size_t width);
  void make_room(size_t width);

  bool flush();
  void poll();

  // arithmetic.cpp
  bool compute(const Step& step);
  bool compute_slowly(const Step& step);
  bool has_integer_ends(const Step& step);
  bool reject_undefined(const Step& step);

  // parallel_scan.cpp
  struct Share;
  struct Tally;
  // Whether a task's matches are finished rows for the query's redundant memory.
  bool reports_rows() const { return query_.redundant != nullptr && !plan_.hands_over; }
  Tally tally(Row position) const;
  Result split_scan(const Step* step, Row begin, Row end);
  Result run_wave(const Step* step, std::span<Share> shares);
  void run_share(const Step* step, Share& share) const;
  void drop_redundant();
  Result merge_share(const Step* step, Share& share);

  const Query& query_;
  const Plan& plan_;
  Runtime& runtime_;
  Role role_;
  const Sink* sink_ = nullptr;  // null in a task that only fills its buffer
  std::vector<Value> registers_;
  std::vector<Value> operands_;
  std::vector<Value> buffer_;
  size_t buffered_words_ = 0;
  size_t buffered_ = 0;
  size_t sifted_ = 0;  // the buffered matches that drop_redundant has kept
  RecentRows recent_;
  uint64_t emitted_ = 0;    // in this run
  uint64_t delivered_ = 0;  // matches that the sink has had
  bool sifts_ = false;      // tasks call drop_redundant
  bool splitting_ = false;
  uint64_t work_ = 0;
  uint64_t reported_work_ = 0;
};

}  // namespace arete::rete
