// Runs random programs against clingo, and shrinks those on which Arete differs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/support/configurations.h"
#include "tests/support/random/families.h"

namespace arete::testing {

// The solver runs in forks, so that a crash or a hang is a failure like any other.
// The caller must therefore have no other threads.
class Soak {
 public:
  explicit Soak(std::vector<Configuration> configurations) : configurations_(std::move(configurations)) {}

  // Empty unless the seed's program fails: then a shrunk program, under comments on how to reproduce it.
  std::string run(const Family& family, uint64_t seed, bool with_directives = true);
  std::string summary() const;

  uint64_t agreed = 0;
  uint64_t unsatisfiable = 0;  // among those agreed
  uint64_t failed = 0;
  uint64_t without_reference = 0;  // too many answer sets, or clingo contradicts itself

 private:
  std::vector<Configuration> configurations_;
};

}  // namespace arete::testing
