// Not the peak that getrusage reports: a process inherits that from its parent.
#include "api/resident_memory.h"

#include <fcntl.h>
#include <unistd.h>

#include <cinttypes>
#include <cstdio>

namespace arete::api {

uint64_t resident_bytes() {
  char text[128] = {};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const bool known = read(file, text, sizeof text - 1) > 0;
  close(file);
  uint64_t pages = 0;
  if (!known || std::sscanf(text, "%*s %" SCNu64, &pages) != 1) return 0;
  return pages * sysconf(_SC_PAGESIZE);
}

}  // namespace arete::api
