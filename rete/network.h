// Standing queries over memories that grow and shrink.
//
// The new rows of one memory form a batch, which is joined with what the other memories have shown so
// far. So every match is reported exactly once, when its last row arrives, and again only if one of its
// rows is truncated away and returns.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <memory>
#include <vector>

#include "rete/join.h"

namespace arete::rete {

class Network {
 public:
  // A changing memory as this network reads it.
  struct Feed;

  enum class Progress : uint8_t { Quiet, Worked, Stopped };

  explicit Network(Runtime& runtime);
  ~Network();

  void add(Query query, Sink sink);

  // Null when no query follows the memory; the two calls below accept that.
  Feed* feed(const Memory& memory) const;
  void grew(Feed* feed);
  // Call after truncating. After a sink has stopped a batch, the whole batch must be truncated away.
  static void shrank(Feed* feed);

  // Joins one batch, or runs one query that follows no memory.
  Progress step();
  // Steps until all is quiet. False when a sink stopped.
  bool run();

 private:
  struct Trigger {
    Join join;
    const Sink* sink;
  };

  bool has_seen_all() const;

  Runtime& runtime_;
  std::vector<std::unique_ptr<Sink>> sinks_;
  boost::unordered_flat_map<const Memory*, std::unique_ptr<Feed>> feeds_;
  std::vector<Trigger> unconditional_;
  size_t unconditional_done_ = 0;
  bool has_stepped_ = false;
  Feed* first_waiting_ = nullptr;
  Feed* last_waiting_ = nullptr;
};

}  // namespace arete::rete
