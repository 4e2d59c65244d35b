#include "search/optimisation/schedule.h"

#include <algorithm>
#include <optional>

#include "base/check.h"

namespace arete::search {

Schedule::Turn Schedule::next(const ByMethod<bool>& is_able) {
  std::optional<size_t> chosen;
  for (size_t i = 0; i < kMethodKinds; ++i) {
    if (is_able[i] && (!chosen || accounts_[i].charged < accounts_[*chosen].charged)) chosen = i;
  }
  ARETE_CHECK(chosen.has_value(), "some method is able to work");
  // A method that has had to wait does not get all that work back.
  for (Account& account : accounts_) account.charged = std::max(account.charged, accounts_[*chosen].charged);
  constexpr double kLongestTurn = 1e12;
  const auto work = static_cast<uint64_t>(turn_work_);
  turn_work_ = std::min(kLongestTurn, turn_work_ * static_cast<double>(tuning_.turn_growth) / 100);
  return {static_cast<MethodKind>(*chosen), work};
}

double Schedule::favour(MethodKind method) const {
  const auto rate = [](const Account& account) { return account.gain / (account.work + 1); };
  const double best = rate(std::ranges::max(accounts_, {}, rate));
  return best <= 0 ? 1 : 1 + static_cast<double>(tuning_.favour - 1) * rate(accounts_(method)) / best;
}

void Schedule::record(MethodKind method, uint64_t work, double gain) {
  constexpr double kFading = 0.6;
  Account& account = accounts_(method);
  account.gain = kFading * account.gain + gain;
  account.work = kFading * account.work + static_cast<double>(work);
  account.charged += static_cast<double>(work) / favour(method);
}

}  // namespace arete::search
