// The forms of a profile. docs/profiling.md describes them.
#pragma once

#include <iosfwd>
#include <string>

#include "arete/profile.h"

namespace arete::command {

std::string profile_as_text(const Profile& profile, size_t most_rows);
std::string profile_as_json(const Profile& profile);
std::string profile_as_html(const Profile& profile);
std::string profile_as_dot(const Profile& profile);

// Reads what profile_as_json wrote, in this or an earlier release. Throws Error.
Profile profile_from_json(std::istream& in);

}  // namespace arete::command
