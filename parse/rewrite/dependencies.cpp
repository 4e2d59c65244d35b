#include "parse/rewrite/dependencies.h"

#include <algorithm>

#include "parse/program/fixedness.h"

namespace arete::parse {
namespace {

// Marks the end of a link that is a site. Sites are numbered after the predicates, once these are known.
constexpr uint32_t kSiteBit = uint32_t{1} << 31;

bool has_positive_literal(const Body& body) {
  return std::any_of(body.literals.begin(), body.literals.end(),
                     [](const Literal& l) { return l.sign == Sign::Positive; });
}

}  // namespace

void Dependencies::link(uint32_t from, const Body& body, bool may_be_positive, bool stratifies) {
  for (const Literal& literal : body.literals) {
    const bool positive = may_be_positive && literal.sign == Sign::Positive;
    links_.push_back({from, literal.atom.predicate, positive, stratifies || !positive});
  }
}

Dependencies::Site Dependencies::add(const Clause& clause) {
  if (clause.heads.empty()) return std::nullopt;
  if (clause.kind == Clause::Kind::Normal && clause.has_plain_body()) {
    link(clause.heads[0].atom.predicate, clause.body, true, false);
    return std::nullopt;
  }
  const uint32_t site = site_count_++ | kSiteBit;
  for (const HeadElement& head : clause.heads) {
    links_.push_back({head.atom.predicate, site, true, false});
    link(head.atom.predicate, head.condition, true, false);
    if (clause.kind != Clause::Kind::Normal) guessed_.push_back(head.atom.predicate);
    if (clause.kind == Clause::Kind::Disjunction) links_.push_back({site, head.atom.predicate, false, true});
  }
  link(site, clause.body, true, false);
  for (const BodyAggregate& aggregate : clause.aggregates) {
    for (const Element& element : aggregate.elements)
      link(site, element.condition, aggregate.sign == Sign::Positive, true);
  }
  for (const Conditional& conditional : clause.conditionals) {
    const std::vector<Body>& alternatives = conditional.alternatives;
    for (const Body& alternative : alternatives) link(site, alternative, true, true);
    link(site, conditional.condition,
         std::any_of(alternatives.begin(), alternatives.end(), has_positive_literal), true);
  }
  return site;
}

uint32_t Dependencies::node_of(uint32_t end) const {
  return (end & kSiteBit) != 0 ? predicate_count_ + (end ^ kSiteBit) : end;
}

void Dependencies::analyse(size_t predicate_count) {
  predicate_count_ = static_cast<uint32_t>(predicate_count);
  const uint32_t node_count = predicate_count_ + site_count_;
  std::vector<Edge> edges;
  for (const Link& link : links_) {
    if (link.positive) edges.emplace_back(node_of(link.from), node_of(link.to));
  }
  positive_ = strongly_connected(node_count, edges);
  has_cycle_.assign(positive_.count, false);
  for (const auto& [from, to] : edges) {
    if (positive_.of[from] == positive_.of[to]) has_cycle_[positive_.of[from]] = true;
  }

  for (const Link& link : links_) {
    if (!link.positive) edges.emplace_back(node_of(link.from), node_of(link.to));
  }
  all_ = strongly_connected(node_count, edges);
  std::vector<bool> guesses(all_.count);
  for (const PredicateId predicate : guessed_) guesses[all_.of[predicate]] = true;
  for (const Link& link : links_) {
    const uint32_t component = all_.of[node_of(link.from)];
    if (link.stratifies && component == all_.of[node_of(link.to)]) guesses[component] = true;
  }
  fixed_ = fixed_components(all_, edges, std::move(guesses));
}

bool Dependencies::is_fixed(PredicateId predicate) const {
  return predicate < predicate_count_ && fixed_[all_.of[predicate]];
}

bool Dependencies::is_fixed(const Body& body) const {
  return std::all_of(body.literals.begin(), body.literals.end(),
                     [&](const Literal& l) { return is_fixed(l.atom.predicate); });
}

bool Dependencies::is_cyclic(const Body& body, Site site) const {
  return site && std::any_of(body.literals.begin(), body.literals.end(), [&](const Literal& literal) {
           return literal.atom.predicate < predicate_count_ &&
                  all_.of[literal.atom.predicate] == all_.of[node_of(*site)];
         });
}

bool Dependencies::is_recursive(const Literal& literal, Site site) const {
  return site && literal.sign == Sign::Positive && literal.atom.predicate < predicate_count_ &&
         positive_.of[literal.atom.predicate] == positive_.of[node_of(*site)];
}

bool Dependencies::is_recursive(const Body& body, Site site) const {
  return std::any_of(body.literals.begin(), body.literals.end(),
                     [&](const Literal& l) { return is_recursive(l, site); });
}

std::optional<uint32_t> Dependencies::positive_cycle(PredicateId predicate) const {
  if (predicate >= predicate_count_ || !has_cycle_[positive_.of[predicate]]) return std::nullopt;
  return positive_.of[predicate];
}

}  // namespace arete::parse
