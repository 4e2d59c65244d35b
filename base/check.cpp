#include "base/check.h"

#include <cstdio>
#include <cstdlib>

namespace arete {

void fail_check(const char* file, int line, const char* contract) noexcept {
  std::fprintf(stderr, "%s:%d: broken contract: %s\n", file, line, contract);
  std::abort();
}

}  // namespace arete
