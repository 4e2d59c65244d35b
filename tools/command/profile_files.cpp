// Chooses a profile's form by the ending of its file.
#include "tools/command/profile_files.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>

#include "tools/command/flag_values.h"
#include "tools/command/profile_formats.h"
#include "tools/command/whole_file.h"

namespace arete::command {
namespace {

constexpr size_t kRowsOnScreen = 20;

using Render = std::string (*)(const Profile&);

Render form_for(const std::string& path) {
  const std::string name = lower_case(path);
  if (name.ends_with(".json")) return profile_as_json;
  if (name.ends_with(".html")) return profile_as_html;
  if (name.ends_with(".dot")) return profile_as_dot;
  if (name.ends_with(".txt"))
    return [](const Profile& profile) { return profile_as_text(profile, SIZE_MAX); };
  throw Error("bad value '" + path +
              "' for --profile: expected a name that ends in .txt, .json, .html or .dot");
}

}  // namespace

void check_profile_destinations(const std::vector<std::string>& destinations) {
  for (const std::string& path : destinations) {
    if (path.empty()) continue;
    form_for(path);
    check_writable(path);
  }
}

void deliver_profile(const Profile& profile, const std::vector<std::string>& destinations) {
  std::string failures;
  for (const std::string& path : destinations) {
    try {
      if (path.empty()) {
        std::fputs(profile_as_text(profile, kRowsOnScreen).c_str(), stderr);
      } else {
        write_whole_file(path, form_for(path)(profile));
      }
    } catch (const Error& error) {
      failures.append(failures.empty() ? "" : "; ").append(error.what());
    }
  }
  if (!failures.empty()) throw Error(failures);
}

Profile read_profile(const std::string& path) {
  try {
    std::ifstream file(path);
    if (!file) throw Error(std::strerror(errno));
    return profile_from_json(file);
  } catch (const std::runtime_error& error) {
    throw Error("cannot read the profile " + path + ": " + error.what());
  }
}

}  // namespace arete::command
