#include "search/closed/integer_terms.h"

namespace arete::search {
void IntegerTerms::truncate(Mark mark) {
  for (; forms.size() > mark.forms; forms.pop_back()) form_ids.erase(forms.back());
  bases.resize(mark.bases);
  std::erase_if(functions, [&](const auto& entry) { return entry.second >= mark.bases; });
  for (auto at = meanings.lower_bound(mark.atoms); at != meanings.end(); at = meanings.erase(at))
    comparisons.erase(at->second);
  bodies.erase(bodies.lower_bound(mark.atoms), bodies.end());
}

}  // namespace arete::search
