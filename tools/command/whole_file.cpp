// Writes a draft beside the file, and renames it over the file once it is on the disk.
#include "tools/command/whole_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>

#include "arete/error.h"

namespace arete::command {
namespace {

class Draft {
 public:
  explicit Draft(const std::string& path) : name_(path), target_(path) {
    struct stat existing {};
    const bool exists = stat(path.c_str(), &existing) == 0;
    require(exists ? access(path.c_str(), W_OK) == 0 : errno == ENOENT);
    if (exists && !S_ISREG(existing.st_mode)) fail("it is not a regular file");
    if (exists) target_ = std::filesystem::canonical(target_);  // so that a link stays a link
    const auto stamp = std::chrono::steady_clock::now().time_since_epoch().count();
    draft_ = target_.parent_path() / (".arete-" + std::to_string(getpid()) + "-" + std::to_string(stamp));
    file_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? existing.st_mode : 0666);
    require(file_ >= 0);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    close(file_);
    unlink(draft_.c_str());
  }

  void publish(std::string_view text) {
    while (!text.empty()) {
      const ssize_t written = write(file_, text.data(), text.size());
      require(written >= 0);
      text.remove_prefix(written);
    }
    require(fsync(file_) == 0 && rename(draft_.c_str(), target_.c_str()) == 0);
  }

 private:
  void require(bool success) const {
    if (!success) fail(std::strerror(errno));
  }
  [[noreturn]] void fail(const char* cause) const { throw Error("cannot write " + name_ + ": " + cause); }

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
  int file_ = -1;
};

}  // namespace

void check_writable(const std::string& path) {
  const Draft trial(path);
}

void write_whole_file(const std::string& path, std::string_view text) {
  Draft(path).publish(text);
}

}  // namespace arete::command
