#include "tools/command/python_handover.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

namespace arete::command {
namespace {

// The words for an interpreter that runs `code` with the package of this build or installation in reach.
std::vector<std::string> python_words(const std::string& interpreter, const std::string& code) {
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  return {interpreter, "-c", "import sys; sys.path[:1] = sys.argv[1:3]; " + code, folder / "python",
          folder.parent_path() / "lib/python3/dist-packages"};
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

bool has_module(const std::string& interpreter) {
  std::vector<std::string> words =
      python_words(interpreter, "import arete; sys.exit(arete.__version__ != '" ARETE_VERSION "')");
  posix_spawn_file_actions_t quiet;
  posix_spawn_file_actions_init(&quiet);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&quiet, stream, "/dev/null", O_RDWR, 0);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, interpreter.c_str(), &quiet, nullptr, pointers_to(words).data(), environ);
  posix_spawn_file_actions_destroy(&quiet);
  int status = 0;
  return failure == 0 && waitpid(child, &status, 0) == child && status == 0;
}

int file_with(std::string_view text) {
  const int file = memfd_create("input", 0);
  for (ssize_t written = 0; !text.empty(); text.remove_prefix(static_cast<size_t>(written))) {
    written = write(file, text.data(), text.size());
    if (written < 0) throw Error(std::string("cannot hand the input to Python: ") + std::strerror(errno));
  }
  lseek(file, 0, SEEK_SET);
  return file;
}

}  // namespace

NeedsPython find_python() {
  const char* named = std::getenv("ARETE_PYTHON");
  NeedsPython python;
  for (const char* interpreter :
       named != nullptr ? std::vector{named} : std::vector{"python3", "/usr/bin/python3"}) {
    python.interpreter = interpreter;
    if (has_module(interpreter)) return python;
  }
  throw Error(
      "a script needs Python 3 with Arete's module: install python3 and the package arete-asp " ARETE_VERSION
      ", or build the target arete_python; ARETE_PYTHON may name the interpreter");
}

// After the two folders come pairs of a file's name and a descriptor with its text, an empty word, and the
// arguments.
void hand_over(const NeedsPython& python, const std::vector<std::string>& arguments, const Settings& settings,
               const Solver& solver) {
  std::vector<std::string> words =
      python_words(python.interpreter, "__import__('arete._application')._application.take_over()");
  for (const std::string& file : settings.files) {
    std::error_code ignored;
    const std::optional<std::string> text =
        file != "-" && std::filesystem::is_regular_file(file, ignored) ? std::nullopt : solver.source(file);
    if (text) words.insert(words.end(), {file, std::to_string(file_with(*text))});
  }
  words.emplace_back();
  words.insert(words.end(), arguments.begin(), arguments.end());
  execvp(python.interpreter.c_str(), pointers_to(words).data());
  throw Error("cannot start " + python.interpreter + ": " + std::strerror(errno));
}

}  // namespace arete::command
