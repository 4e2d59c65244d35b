#pragma once

#include <cstdint>

namespace arete::api {

// Of the whole process, now; 0 when the system does not say. Allocates nothing.
uint64_t resident_bytes();

}  // namespace arete::api
