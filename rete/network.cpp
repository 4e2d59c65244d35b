#include "rete/network.h"

#include <algorithm>

#include "rete/trigger_index.h"

namespace arete::rete {

struct Network::Feed {
  const Memory* memory = nullptr;
  Window window;
  std::vector<Trigger> triggers;
  TriggerIndex index;
  bool waiting = false;
  Feed* next_waiting = nullptr;
};

Network::Network(Runtime& runtime) : runtime_(runtime) {}
Network::~Network() = default;

void Network::add(Query query, Sink sink) {
  ARETE_CHECK(!has_stepped_, "all queries are added before the first step");
  const Sink* receiver = sinks_.emplace_back(std::make_unique<Sink>(std::move(sink))).get();
  const auto shared = std::make_shared<Query>(std::move(query));
  bool follows_memory = false;
  for (size_t i = 0; i < shared->patterns.size(); ++i) {
    Pattern& pattern = shared->patterns[i];
    if (!pattern.changes) continue;
    std::unique_ptr<Feed>& source = feeds_[pattern.memory];
    if (!source) {
      source = std::make_unique<Feed>();
      source->memory = pattern.memory;
      grew(source.get());
    }
    pattern.window = &source->window;
    source->index.add(pattern.arguments);
    source->triggers.push_back({Join(runtime_, shared, i), receiver});
    follows_memory = true;
  }
  if (!follows_memory) unconditional_.push_back({Join(runtime_, shared), receiver});
}

Network::Feed* Network::feed(const Memory& memory) const {
  const auto found = feeds_.find(&memory);
  return found == feeds_.end() ? nullptr : found->second.get();
}

void Network::grew(Feed* feed) {
  if (feed == nullptr || feed->waiting) return;
  feed->waiting = true;
  feed->next_waiting = nullptr;
  (first_waiting_ == nullptr ? first_waiting_ : last_waiting_->next_waiting) = feed;
  last_waiting_ = feed;
}

void Network::shrank(Feed* feed) {
  if (feed != nullptr) feed->window.seen = std::min(feed->window.seen, feed->memory->size());
}

Network::Progress Network::step() {
  has_stepped_ = true;
  if (unconditional_done_ < unconditional_.size()) {
    Trigger trigger = std::move(unconditional_[unconditional_done_++]);
    return trigger.join.run(*trigger.sink) ? Progress::Worked : Progress::Stopped;
  }
  while (first_waiting_ != nullptr) {
    Feed& source = *first_waiting_;
    first_waiting_ = source.next_waiting;
    source.waiting = false;
    if (source.window.seen == source.memory->size()) continue;
    ARETE_CHECK(source.window.seen < source.memory->size(), "the network is told when a memory shrinks");
    source.window = {source.window.seen, source.memory->size()};
    for (const uint32_t number : source.index.select(*source.memory, source.window)) {
      Trigger& trigger = source.triggers[number];
      if (!trigger.join.run(*trigger.sink)) return Progress::Stopped;
    }
    return Progress::Worked;
  }
  ARETE_CHECK(has_seen_all(), "the network is told when a memory grows");
  return Progress::Quiet;
}

// Only for a small network, so that checking stays linear.
bool Network::has_seen_all() const {
  constexpr size_t kMostFeeds = 64;
  return feeds_.size() > kMostFeeds || std::ranges::all_of(feeds_, [](const auto& entry) {
           return entry.second->window.seen == entry.first->size();
         });
}

bool Network::run() {
  Progress progress = Progress::Worked;
  while (progress == Progress::Worked) progress = step();
  return progress == Progress::Quiet;
}

}  // namespace arete::rete
