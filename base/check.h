// Contracts. The tests, the soak and the sanitizer builds check them; a release build drops them.
#pragma once

namespace arete {

#ifdef NDEBUG
constexpr bool kChecks = false;
#else
constexpr bool kChecks = true;
#endif

// Prints the place and the broken contract, and aborts.
[[noreturn]] void fail_check(const char* file, int line, const char* contract) noexcept;

}  // namespace arete

// The condition must have no effect. It is compiled in every build, so that it cannot rot.
#define ARETE_CHECK(condition, contract) \
  (!::arete::kChecks || (condition) ? void() : ::arete::fail_check(__FILE__, __LINE__, contract))
