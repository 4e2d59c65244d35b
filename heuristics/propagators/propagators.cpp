#include "heuristics/propagators/propagators.h"

namespace arete::heuristics {
namespace {

class Overruled final : public search::Leader {
 public:
  Overruled(search::Engine& engine, std::deque<Attachment>& attachments, std::unique_ptr<Leader> leader)
      : engine_(engine), attachments_(attachments), leader_(std::move(leader)) {}

  search::Decision decide() override {
    const search::Decision fallback = leader_ ? leader_->decide() : engine_.decide_by_default();
    if (fallback.kind != search::Decision::Kind::Choice) return fallback;
    for (Attachment& attachment : attachments_) {
      if (const search::Lit lit = attachment.decide(fallback.lit); lit != search::kNoLit)
        return {fallback.kind, lit};
    }
    return fallback;
  }
  void on_conflict(std::span<const search::Lit> learned) override {
    if (leader_) leader_->on_conflict(learned);
  }
  void on_restart() override {
    if (leader_) leader_->on_restart();
  }
  void set_lead(search::Lead lead) override {
    if (leader_) leader_->set_lead(lead);
  }
  bool has_plan() const override { return leader_ && leader_->has_plan(); }
  std::vector<search::Lit> preferences() const override {
    return leader_ ? leader_->preferences() : std::vector<search::Lit>();
  }
  void retire() override {
    if (leader_) leader_->retire();
  }

 private:
  search::Engine& engine_;
  std::deque<Attachment>& attachments_;
  std::unique_ptr<Leader> leader_;
};

}  // namespace

Propagators::Propagators(search::Engine& engine, Registry& registry)
    : engine_(engine), numbering_(engine, registry) {
  engine.solver().settle();
  for (size_t entry = 0; entry < registry.entries.size(); ++entry)
    attachments_.emplace_back(engine, numbering_, registry, entry).init();
  for (Attachment& attachment : attachments_) engine.solver().add_propagator(attachment);
}

std::unique_ptr<search::Leader> Propagators::before(std::unique_ptr<search::Leader> leader) {
  if (std::ranges::none_of(attachments_, &Attachment::decides)) return leader;
  return std::make_unique<Overruled>(engine_, attachments_, std::move(leader));
}

void Propagators::finish() {
  for (Attachment& attachment : attachments_) {
    attachment.undo(0, 0);
    engine_.solver().remove_propagator(attachment);
  }
}

}  // namespace arete::heuristics
