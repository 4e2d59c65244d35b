#include "rete/cores.h"

#include <algorithm>
#include <fstream>
#include <string>

namespace arete::rete {
namespace {

// Version 2 of control groups has one file, and version 1 has two. No quota is "max" or -1.
std::optional<uint32_t> quota_in(const std::filesystem::path& group) {
  int64_t time = 0;
  int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> time >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (time <= 0 || period <= 0) return std::nullopt;
  return static_cast<uint32_t>(std::min<int64_t>((time - 1) / period + 1, UINT32_MAX));
}

}  // namespace

std::optional<uint32_t> cpu_quota(const std::filesystem::path& memberships,
                                  const std::filesystem::path& groups) {
  std::optional<uint32_t> least;
  std::ifstream lines(memberships);
  for (std::string number, controllers, path; std::getline(lines, number, ':') &&
                                              std::getline(lines, controllers, ':') &&
                                              std::getline(lines, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    // A container may see its own group as the root, so all on the way count.
    std::filesystem::path group = groups / controllers;
    for (const std::filesystem::path& step : std::filesystem::path(path)) {
      group /= step.relative_path();
      if (const std::optional<uint32_t> quota = quota_in(group))
        least = std::min(least.value_or(*quota), *quota);
    }
  }
  return least;
}

}  // namespace arete::rete
