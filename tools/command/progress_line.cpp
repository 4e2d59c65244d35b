// The cursor rests at the start of the line, so whatever else reaches the terminal starts in its first
// column.
#include "tools/command/progress_line.h"

#include <fmt/format.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "tools/command/display.h"

namespace arete::command {
namespace {

constexpr std::chrono::milliseconds kRedrawPeriod{150};
constexpr size_t kWidestLine = 250;

bool can_erase_lines() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

// Not as a background job, and not while the terminal is held, which would hold up the watchdog.
bool may_draw() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  pollfd state{STDERR_FILENO, POLLOUT, 0};
  return (foreground <= 0 || foreground == getpgrp()) && poll(&state, 1, 0) > 0;
}

size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

ProgressLine::ProgressLine(bool wanted) : is_on_(wanted && can_erase_lines()) {}

void ProgressLine::refresh() {
  if (!is_on_ || text_.empty()) return;
  const Clock::time_point now = Clock::now();
  if (now < due_ || !may_draw()) return;
  due_ = now + kRedrawPeriod;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(now - started_).count();
  char line[kWidestLine];
  // A line that wraps could not be erased.
  std::snprintf(line, std::min(terminal_width(), sizeof line), "%llds %s", static_cast<long long>(seconds),
                text_.c_str());
  std::fprintf(stderr, "\r%s\x1b[K\r", line);
  is_shown_ = true;
}

void ProgressLine::erase() {
  if (!is_on_) return;
  due_ = std::max(due_, Clock::now() + kRedrawPeriod);
  if (std::exchange(is_shown_, false)) std::fputs("\r\x1b[K", stderr);
}

void ProgressLine::turn_off() {
  erase();
  is_on_ = false;
}

std::string describe_progress(const Progress& progress, bool explaining) {
  const bool searching = progress.phase == Progress::Phase::Searching;
  std::string text = explaining ? "explaining" : searching ? "searching" : "grounding";
  text += fmt::format(": {} atoms, {} instances", display_count(progress.atoms),
                      display_count(progress.instances));
  if (searching) text += fmt::format(", {} conflicts", display_count(progress.conflicts));
  text += ", " + display_bytes(progress.resident_bytes);
  if (!progress.costs.empty()) text += fmt::format(", cost {}", fmt::join(progress.costs, " "));
  if (!progress.lower_bounds.empty())
    text += fmt::format(", at least {}", fmt::join(progress.lower_bounds, " "));
  if (progress.rule) {
    Statement rule = *progress.rule;
    rule.position.file.erase(0, rule.position.file.rfind('/') + 1);  // room is short
    text += ", " + display_statement(rule, kWidestLine);
  }
  // So that bytes are columns.
  std::erase_if(text, [](unsigned char byte) { return (byte & 0xC0) == 0x80; });
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte > '~'; }, '?');
  return text;
}

}  // namespace arete::command
