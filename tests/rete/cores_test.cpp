// CPU quotas, read from control groups that the test lays out.
#include "rete/cores.h"

#include <gtest/gtest.h>

#include <fstream>

namespace arete::rete {
namespace {

TEST(CpuQuota, IsTheTightestOnTheWayToTheGroup) {
  std::string folder = ::testing::TempDir() + "arete-XXXXXX";
  const std::filesystem::path root = mkdtemp(folder.data());
  const auto write = [&](const std::string& name, const char* text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  write("own", "0::/pod/job\n");
  write("pod/job/cpu.max", "max 100000\n");
  EXPECT_EQ(cpu_quota(root / "own", root), std::nullopt);
  write("pod/cpu.max", "250000 100000\n");
  EXPECT_EQ(cpu_quota(root / "own", root), 3U);

  write("own", "5:memory:/pod\n4:cpu,cpuacct:/unseen\n");
  write("cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  write("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cpu_quota(root / "own", root), 1U);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace arete::rete
