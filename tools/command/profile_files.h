// Where profiles go and come from. All three functions throw Error.
#pragma once

#include <string>
#include <vector>

#include "arete/profile.h"

namespace arete::command {

// A destination is a file, whose ending gives the form, or empty for text on standard error.
void check_profile_destinations(const std::vector<std::string>& destinations);
// Tries all destinations, also after one has failed.
void deliver_profile(const Profile& profile, const std::vector<std::string>& destinations);

Profile read_profile(const std::string& path);

}  // namespace arete::command
