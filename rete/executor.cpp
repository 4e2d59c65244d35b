#include "rete/executor.h"

#include <algorithm>

namespace arete::rete {
namespace {

using Code = Step::Code;

constexpr size_t kTaskBufferWords = size_t{1} << 18;
constexpr uint64_t kPollMask = 0x3fff;

Row end_of(const Step& step) {
  return step.end != nullptr ? *step.end : step.memory->size();
}

}  // namespace

Executor::Executor(const Query& query, const Plan& plan, Runtime& runtime, Role role)
    : query_(query), plan_(plan), runtime_(runtime), role_(role), registers_(plan.registers) {
  size_t widest = 0;
  for (const Step& step : plan.steps) widest = std::max(widest, step.operands.size());
  operands_.resize(widest);
}

bool Executor::run(std::span<const Value> inputs, const Sink& sink) {
  std::copy(inputs.begin(), inputs.end(), registers_.begin());
  sink_ = &sink;
  buffered_ = buffered_words_ = emitted_ = 0;
  splitting_ = false;
  recent_.stop();
  const bool finished = advance(plan_.steps.data()) != Result::Stopped && flush();
  poll();
  return finished;
}

inline const Value* Executor::gather(const Step& step) {
  Value* out = operands_.data();
  for (const Register operand : step.operands) *out++ = registers_[operand];
  return operands_.data();
}

[[gnu::always_inline]] inline bool Executor::load_row(const Step& step, Row row, const Value* values) {
  Value* registers = registers_.data();
  for (const Step::Transfer check : step.checks) {
    if (values[check.column] != registers[check.target]) return false;
  }
  for (const Step::Transfer load : step.loads) registers[load.target] = values[load.column];
  if (step.target != kNoRegister) registers[step.target] = Value::small(step.memory->tag(row));
  if ((++work_ & kPollMask) == 0) poll();
  return true;
}

inline bool Executor::lookup(const Step& step) {
  const Memory& memory = *step.memory;
  const Value* values = gather(step);
  const Row row = memory.find(values, memory.hash(values));
  if (row >= end_of(step)) return false;
  if (step.target != kNoRegister) registers_[step.target] = Value::small(memory.tag(row));
  return true;
}

inline bool Executor::unpack(const Step& step) {
  const Value term = registers_[step.operands[0]];
  if (!term.is_function() || runtime_.terms.name_of(term) != step.number) return false;
  const auto arguments = runtime_.terms.arguments_of(term);
  if (arguments.size() != step.arity) return false;
  for (const Step::Transfer load : step.loads) registers_[load.target] = arguments[load.column];
  return true;
}

inline bool Executor::compare(const Step& step) const {
  const Value left = registers_[step.operands[0]];
  const Value right = registers_[step.operands[1]];
  if (step.relation == parse::Relation::Equal) return left == right;
  if (step.relation == parse::Relation::NotEqual) return left != right;
  if (!left.is_small() || !right.is_small()) return holds(step.relation, runtime_.terms.compare(left, right));
  return holds(step.relation,
               left.small_number() < right.small_number() ? -1 : static_cast<int>(left != right));
}

inline Value* Executor::next_match(size_t width) {
  if (buffered_words_ + width > buffer_.size()) [[unlikely]]
    make_room(width);
  Value* match = buffer_.data() + buffered_words_;
  buffered_words_ += width;
  ++buffered_;
  return match;
}

void Executor::make_room(size_t width) {
  if (sink_ == nullptr && buffer_.size() > kTaskBufferWords) {
    drop_redundant();
    if (buffered_words_ + width > buffer_.size() / 2) throw NeedsCaller();
  } else {
    buffer_.resize(2 * (buffered_words_ + width));
  }
}

[[gnu::always_inline]] inline Executor::Result Executor::emit(const Step& step) {
  const Value* registers = registers_.data();
  const Register* operands = step.operands.data();
  const auto column = [=](size_t i) { return registers[operands[i]]; };
  if (recent_.is_started() && recent_.repeats(column)) return Result::Found;
  const size_t width = step.operands.size();
  Value* match = next_match(width);
  for (size_t i = 0; i < width; ++i) match[i] = column(i);
  if (++emitted_ == runtime_.tuning.matches_before_caching && query_.redundant != nullptr && width > 0)
    recent_.start(width);
  return buffered_ < runtime_.tuning.batch_size || sink_ == nullptr || flush() ? Result::Found
                                                                               : Result::Stopped;
}

Executor::Result Executor::advance(const Step* step) {
  for (bool passed = true; passed; ++step) {
    switch (step->code) {
      case Code::Scan: {
        const Row begin = step->begin != nullptr ? *step->begin : 0;
        const Row end = end_of(*step);
        const bool may_split = end - begin >= runtime_.tuning.fewest_rows_to_split && role_ == Role::Caller &&
                               !splitting_ && plan_.splittable && !step->once && !step->until_found;
        if (step->until_found && !step->once && end - begin >= runtime_.tuning.fewest_rows_to_sample)
          return seek(step, begin, end);
        return may_split ? split_scan(step, begin, end) : scan(step, begin, end);
      }
      case Code::Chain:
        return chain(step);
      case Code::Count:
        return count(step);
      case Code::Call:
        return call(step);
      case Code::Lookup:
        passed = lookup(*step);
        break;
      case Code::Absent:
        passed = !lookup(*step);
        break;
      case Code::Within: {
        const Value* ends = gather(*step);
        passed = has_integer_ends(*step) && runtime_.terms.compare(ends[0], ends[2]) <= 0 &&
                 runtime_.terms.compare(ends[2], ends[1]) <= 0;
        break;
      }
      case Code::Compare:
        passed = compare(*step);
        break;
      case Code::Compute:
      case Code::Solve:
        passed = compute(*step);
        break;
      case Code::Build:
        if (role_ == Role::Task) throw NeedsCaller();
        registers_[step->target] =
            runtime_.terms.function(step->number, {gather(*step), step->operands.size()});
        break;
      case Code::Find:
        registers_[step->target] =
            runtime_.terms.find_function(step->number, {gather(*step), step->operands.size()});
        break;
      case Code::Unpack:
        passed = unpack(*step);
        break;
      case Code::Ask:
        passed = query_.ask(step->number, gather(*step));
        break;
      case Code::Handover:
        if (sink_ != nullptr) break;
        std::copy(registers_.begin(), registers_.end(), next_match(registers_.size()));
        return Result::Found;
      case Code::Emit:
        return emit(*step);
    }
  }
  return Result::Failed;
}

Executor::Result Executor::scan(const Step* step, Row begin, Row end) {
  const bool emits_next = step[1].code == Code::Emit;
  Result result = Result::Failed;
  for (Row row = begin; row < end; ++row) {
    if (!load_row(*step, row, step->memory->row(row))) continue;
    result = std::max(result, emits_next ? emit(step[1]) : advance(step + 1));
    if (result == Result::Stopped || step->once || (step->until_found && result == Result::Found)) break;
  }
  return result;
}

// Witnesses cluster when the rows are sorted, so ever finer samples come before the full scan.
Executor::Result Executor::seek(const Step* step, Row begin, Row end) {
  constexpr Row kRefinement = 8;
  for (Row stride = (end - begin) / kRefinement; stride >= kRefinement; stride /= kRefinement) {
    for (uint64_t row = begin; row < end; row += stride) {
      const Result result = load_row(*step, static_cast<Row>(row), step->memory->row(static_cast<Row>(row)))
                                ? advance(step + 1)
                                : Result::Failed;
      if (result != Result::Failed) return result;
    }
  }
  return scan(step, begin, end);
}

Executor::Result Executor::chain(const Step* step) {
  RowHash hash;
  for (const Register operand : step->operands) hash.add(registers_[operand]);
  const Index& index = *step->index;
  const Row end = end_of(*step);
  const bool emits_next = step[1].code == Code::Emit;
  Result result = Result::Failed;
  // False when the loop is over.
  const auto visit = [&](Row row, const Value* values) __attribute__((always_inline)) {
    if (row >= end || !load_row(*step, row, values)) return true;
    result = std::max(result, emits_next ? emit(step[1]) : advance(step + 1));
    return result != Result::Stopped && !step->once && !(step->until_found && result == Result::Found);
  };
  const Row packed_size = index.packed_size();
  Row row = index.first(hash.get());
  for (; row != kNoRow && row >= packed_size; row = index.next(row)) {
    if (!visit(row, step->memory->row(row))) return result;
  }
  if (row == kNoRow) return result;
  const size_t stride = step->memory->arity() + 1;
  for (const Value* at = index.packed(row);
       at->is_small() && visit(static_cast<Row>(at->small_number()), at + 1);)
    at += stride;
  return result;
}

Executor::Result Executor::count(const Step* step) {
  if (!has_integer_ends(*step)) return Result::Failed;
  Terms& terms = runtime_.terms;
  const int64_t last = terms.number_of(registers_[step->operands[1]]);
  Result result = Result::Failed;
  for (int64_t number = terms.number_of(registers_[step->operands[0]]); number <= last; ++number) {
    if (role_ == Role::Task && !Value::fits_small(number)) throw NeedsCaller();
    registers_[step->target] = terms.number(number);
    if ((++work_ & kPollMask) == 0) poll();
    result = std::max(result, advance(step + 1));
    if (result == Result::Stopped || step->once || (step->until_found && result == Result::Found)) break;
    if (number == INT64_MAX) break;
  }
  return result;
}

Executor::Result Executor::call(const Step* step) {
  if (role_ == Role::Task) throw NeedsCaller();
  Result result = Result::Failed;
  for (const Value value : runtime_.calls->results(step->number, registers_[step->operands[0]],
                                                   step->location, query_.hypothetical)) {
    registers_[step->target] = value;
    if ((++work_ & kPollMask) == 0) poll();
    result = std::max(result, advance(step + 1));
    if (result == Result::Stopped || step->once || (step->until_found && result == Result::Found)) break;
  }
  return result;
}

bool Executor::flush() {
  if (buffered_ == 0) return true;
  const Matches matches{buffer_.data(), buffered_, plan_.steps.back().operands.size()};
  delivered_ += buffered_;
  buffered_ = buffered_words_ = 0;
  return (*sink_)(matches);
}

void Executor::poll() {
  if (role_ == Role::Task) return runtime_.interrupt.check();
  const uint64_t new_work = work_ - reported_work_;
  reported_work_ = work_;
  runtime_.add_work(new_work);
}

}  // namespace arete::rete
