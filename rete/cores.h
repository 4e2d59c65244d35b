// How many threads are worth starting here.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace arete::rete {

// The cores that the tightest CPU quota of this process's control groups pays for, rounded up.
std::optional<uint32_t> cpu_quota(const std::filesystem::path& memberships = "/proc/self/cgroup",
                                  const std::filesystem::path& groups = "/sys/fs/cgroup");

}  // namespace arete::rete
