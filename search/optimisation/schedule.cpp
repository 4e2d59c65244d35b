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

bool Schedule::trusts_cores() const {
  const Account& cores = accounts_(MethodKind::Cores);
  return are_bounds_near_ && 5 * cores.idle_work <= 4 * cores.total_work;
}

// Descent also proves, and shows no gain while it does. The last cores are the hardest, and show none either.
double Schedule::least_favour(MethodKind method) const {
  if (method == MethodKind::Descent) return 2;
  if (method == MethodKind::Cores) return trusts_cores() ? static_cast<double>(tuning_.favour) : 1;
  const Account& account = accounts_(method);
  return 2 * account.idle_work > account.total_work ? static_cast<double>(tuning_.stale_share) / 100 : 1;
}

// A method is favoured as far as its recent pace would close the gap in the work that all have had so far.
double Schedule::favour(MethodKind method) const {
  const Account& account = accounts_(method);
  const double reach = account.gain / (account.work + 1) * total_work_;
  const double most =
      static_cast<double>(tuning_.favour) / (trusts_cores() && method != MethodKind::Cores ? 3 : 1);
  return std::max(least_favour(method), std::min(reach * static_cast<double>(tuning_.horizon), most));
}

void Schedule::record(MethodKind method, uint64_t work, double gain) {
  constexpr double kFading = 0.6;
  Account& account = accounts_(method);
  total_work_ += static_cast<double>(work);
  account.total_work += static_cast<double>(work);
  account.idle_work = gain > 0 ? 0 : account.idle_work + static_cast<double>(work);
  account.gain = kFading * account.gain + gain;
  account.work = kFading * account.work + static_cast<double>(work);
  account.charged += static_cast<double>(work) / favour(method);
}

}  // namespace arete::search
