#include "heuristics/procedural/builtin/catalogue.h"

#include "heuristics/procedural/builtin/combined_configuration.h"
#include "heuristics/procedural/builtin/partner_units.h"

namespace arete::builtin {
namespace {

using enum PlanFollower::Afterwards;

struct PupVariant {
  const char* name;
  UnitOrder order;
};
struct CcpVariant {
  const char* name;
  CcpOrder order;
  PlanFollower::Afterwards afterwards;
};

constexpr PupVariant kPupVariants[] = {{"quickpup", UnitOrder::NewFirst},
                                       {"quickpup-star", UnitOrder::UsedFirst},
                                       {"pred", UnitOrder::NearFirst}};
constexpr CcpVariant kCcpVariants[] = {{"a1a2", {.matches_first = true}, Persist},
                                       {"a2f", {}, FallBack},
                                       {"a2fo", {.ends_first = true}, FallBack},
                                       {"a2afo", {.ends_first = true}, Alternate}};

}  // namespace

std::vector<std::string> heuristic_names() {
  std::vector<std::string> names;
  for (const PupVariant& variant : kPupVariants) names.emplace_back(variant.name);
  for (const CcpVariant& variant : kCcpVariants) names.emplace_back(variant.name);
  return names;
}

std::shared_ptr<Heuristic> make_heuristic(const std::string& name) {
  for (const PupVariant& variant : kPupVariants) {
    if (name == variant.name) return std::make_shared<PartnerUnits>(name, variant.order);
  }
  for (const CcpVariant& variant : kCcpVariants) {
    if (name == variant.name)
      return std::make_shared<CombinedConfiguration>(name, variant.order, variant.afterwards);
  }
  return nullptr;
}

}  // namespace arete::builtin
