#include "heuristics/procedural/pipe/line_channel.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <thread>

#include "arete/error.h"

namespace arete::piped {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kPollMilliseconds = 20;
constexpr std::chrono::milliseconds kTimeToEnd{300};
constexpr size_t kChunk = size_t{1} << 16;
constexpr size_t kMostUnreadMegabytes = 64;

}  // namespace

LineChannel::LineChannel(const std::string& command)
    : child_(command, to_child_.read_end(), from_child_.write_end()) {
  from_child_.close_write_end();
  fcntl(to_child_.write_end(), F_SETFL, O_NONBLOCK);
}

void LineChannel::send(std::string_view line, const GiveUp& give_up) {
  outgoing_.append(line).push_back('\n');
  while (outgoing_.size() - written_ > kChunk && !give_up()) {
    if (!transfer()) fail_as_gone();
  }
}

std::optional<std::string> LineChannel::receive(const GiveUp& give_up) {
  while (!give_up()) {
    if (const size_t end = incoming_.find('\n', scanned_); end != std::string::npos) {
      std::string line = incoming_.substr(taken_, end - taken_);
      if (line.ends_with('\r')) line.pop_back();
      taken_ = scanned_ = end + 1;
      return line;
    }
    incoming_.erase(0, taken_);
    taken_ = 0;
    scanned_ = incoming_.size();
    write_some();
    if (!transfer()) fail_as_gone();
  }
  return std::nullopt;
}

void LineChannel::close() {
  const Clock::time_point deadline = Clock::now() + kTimeToEnd;
  while (!outgoing_.empty() && Clock::now() < deadline && !child_.ending()) {
    pollfd output{to_child_.write_end(), POLLOUT, 0};
    poll(&output, 1, kPollMilliseconds);
    write_some();
  }
  to_child_.close_write_end();
  await_ending(deadline);
}

// Waits briefly until bytes can move either way. False when the child will send no more.
bool LineChannel::transfer() {
  if (incoming_.size() - taken_ > kMostUnreadMegabytes << 20) {
    throw Error("the heuristic program sent more than " + std::to_string(kMostUnreadMegabytes) +
                " MB in one line or without reading");
  }
  pollfd ends[] = {{from_child_.read_end(), POLLIN, 0},
                   {outgoing_.empty() ? -1 : to_child_.write_end(), POLLOUT, 0}};
  // A process that the child left behind may keep its output open.
  if (poll(ends, 2, kPollMilliseconds) == 0 && child_.ending() && poll(ends, 1, 0) == 0) return false;
  if (ends[1].revents != 0) write_some();
  return ends[0].revents == 0 || read_some();
}

bool LineChannel::read_some() {
  char bytes[kChunk];
  const ssize_t count = read(from_child_.read_end(), bytes, sizeof bytes);
  if (count > 0) incoming_.append(bytes, count);
  return count > 0 || (count < 0 && errno == EINTR);
}

void LineChannel::write_some() {
  if (outgoing_.empty()) return;
  const ssize_t count =
      write(to_child_.write_end(), outgoing_.data() + written_, outgoing_.size() - written_);
  if (count > 0) written_ += count;
  if (written_ * 2 < outgoing_.size()) return;
  outgoing_.erase(0, written_);
  written_ = 0;
}

void LineChannel::await_ending(Clock::time_point deadline) const {
  while (!child_.ending() && Clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

// The output closes a moment before the exit status is known.
void LineChannel::fail_as_gone() const {
  await_ending(Clock::now() + kTimeToEnd);
  throw Error("the heuristic program " + child_.ending().value_or("closed its output") +
              " before the search was over");
}

}  // namespace arete::piped
