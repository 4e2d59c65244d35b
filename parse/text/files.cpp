#include "parse/text/files.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "parse/text/limits.h"

namespace arete::parse {
namespace {

class Descriptor {
 public:
  // Without O_NONBLOCK, opening a named pipe would wait for its writer, deaf to interrupts.
  explicit Descriptor(const std::string& path)
      : number_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

[[noreturn]] void refuse(const std::string& path, int error) {
  if (error == ENOENT) throw FileError("cannot read '" + path + "': no such file");
  if (error == EISDIR) throw FileError("cannot read '" + path + "': it is a folder, not a file");
  if (error == EFBIG) throw FileError("cannot read '" + path + "': it is larger than 2 GiB; split it");
  throw FileError("cannot read '" + path + "': " + std::generic_category().message(error));
}

}  // namespace

std::string read_bytes(const std::string& path, const Interrupt& interrupt) {
  constexpr size_t kChunk = size_t{64} << 10;
  constexpr int kWaitMilliseconds = 50;
  const Descriptor file(path);
  struct stat status = {};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) refuse(path, errno);
  if (S_ISDIR(status.st_mode)) refuse(path, EISDIR);
  if (static_cast<size_t>(status.st_size) > kMaxSourceBytes) refuse(path, EFBIG);

  std::string bytes;
  bytes.reserve(static_cast<size_t>(status.st_size));
  std::string chunk(kChunk, '\0');
  while (true) {
    interrupt.check();
    pollfd waiting = {file.number(), POLLIN, 0};
    if (poll(&waiting, 1, kWaitMilliseconds) <= 0) continue;
    const ssize_t count = read(file.number(), chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR && errno != EAGAIN) refuse(path, errno);
    if (count > 0) bytes.append(chunk, 0, static_cast<size_t>(count));
    if (bytes.size() > kMaxSourceBytes) refuse(path, EFBIG);
  }
}

std::string find_included(const std::string& path, const std::string& including_path) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored)) return path;
  const std::filesystem::path beside = std::filesystem::path(including_path).parent_path() / path;
  if (std::filesystem::exists(beside, ignored)) return beside.string();
  const char* listed = std::getenv("CLINGOPATH");
  std::istringstream folders(listed != nullptr ? listed : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path inside = std::filesystem::path(folder) / path;
    if (std::filesystem::exists(inside, ignored)) return inside.string();
  }
  return path;
}

std::string file_identity(const std::string& path) {
  std::error_code error;
  const std::filesystem::path canonical = std::filesystem::canonical(path, error);
  return error ? path : canonical.string();
}

}  // namespace arete::parse
