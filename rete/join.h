// A query with its current plan. It is planned on first use, and again when a memory has outgrown the plan.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::rete {

struct Plan;

class Join {
 public:
  Join(Runtime& runtime, std::shared_ptr<const Query> query, std::optional<size_t> trigger = {});
  Join(Runtime& runtime, Query query) : Join(runtime, std::make_shared<const Query>(std::move(query))) {}
  Join(Join&& other) noexcept;
  ~Join();

  const Query& query() const { return *query_; }

  // False when the sink stopped it. The sink must not run this join again.
  bool run(const Sink& sink, std::span<const Value> inputs = {});

  // The plan, ready for executors of the caller's own; null when an empty memory rules out every match.
  const Plan* prepare();

 private:
  struct Planned;

  void plan();

  Runtime* runtime_;
  std::shared_ptr<const Query> query_;
  std::optional<size_t> trigger_;
  Meter* meter_;
  std::unique_ptr<Planned> planned_;
};

}  // namespace arete::rete
