// The profile as one page: the files of page/, with the JSON form as their data.
#include "profile_page.h"
#include "tools/command/profile_formats.h"

namespace arete::command {

std::string profile_as_html(const Profile& profile) {
  constexpr std::string_view kPlaceholder = "PROFILE_DATA";
  // Without a '<', no program text can end the element that holds it.
  std::string data;
  for (const char letter : profile_as_json(profile)) {
    if (letter == '<') {
      data += "\\u003c";
    } else {
      data += letter;
    }
  }
  std::string page = kProfilePage;
  return page.replace(page.find(kPlaceholder), kPlaceholder.size(), data);
}

}  // namespace arete::command
