// Works on the text of statements, cutting from one separator to the next.
#include "tests/support/random/shrink.h"

#include <string_view>

namespace arete::testing {
namespace {

using Statements = std::vector<std::string>;

struct Separator {
  size_t begin;
  size_t end;
};

std::vector<Separator> separators(std::string_view statement) {
  std::vector<Separator> found = {{0, 0}};
  for (size_t at = 0; at < statement.size(); ++at) {
    for (const std::string_view text : {", ", "; ", " | ", " : ", " :- ", ":- ", ":~ ", "{ ", " }", ". ["}) {
      if (!statement.substr(at).starts_with(text)) continue;
      found.push_back({at, at + text.size()});
      at += text.size() - 1;
      break;
    }
  }
  if (statement.ends_with('.')) found.push_back({statement.size() - 1, statement.size()});
  return found;
}

bool has_balanced_braces(std::string_view text) {
  int depth = 0;
  for (const char letter : text) {
    depth += (letter == '{') - (letter == '}');
    if (depth < 0) return false;
  }
  return depth == 0;
}

Statements smaller_forms(const std::string& statement) {
  // A projection and what it shows stand or fall together.
  if (statement.starts_with("#project")) return {};
  Statements forms;
  const auto cut = [&](size_t begin, size_t end) {
    if (begin < end && has_balanced_braces(statement.substr(begin, end - begin))) {
      forms.push_back(std::string(statement).erase(begin, end - begin));
    }
  };
  const std::vector<Separator> all = separators(statement);
  for (size_t span = all.size() - 1; span > 0; --span) {
    for (size_t first = 0; first + span < all.size(); ++first) {
      cut(all[first].begin, all[first + span].begin);
      cut(all[first].end, all[first + span].end);
    }
  }
  for (size_t at = 0; (at = statement.find("not ", at)) != std::string::npos; ++at) cut(at, at + 4);
  std::erase_if(forms, [](const std::string& form) { return !form.ends_with('.') && !form.ends_with(']'); });
  return forms;
}

class Shrinker {
 public:
  Shrinker(Trial& trial, const std::function<bool(const Trial&)>& fails) : trial_(trial), fails_(fails) {}

  bool drop_statements(Statements& statements) {
    const size_t before = statements.size();
    for (size_t i = before; i-- > 0;) {
      const std::string statement = statements[i];
      statements.erase(statements.begin() + i);
      if (!fails_(trial_)) statements.insert(statements.begin() + i, statement);
    }
    return statements.size() < before;
  }

  bool shorten_statements(Statements& statements) {
    bool shortened = false;
    for (std::string& statement : statements) {
      while (shorten(statement)) shortened = true;
    }
    return shortened;
  }

 private:
  bool shorten(std::string& statement) {
    const std::string original = statement;
    for (const std::string& form : smaller_forms(original)) {
      statement = form;
      if (fails_(trial_)) return true;
    }
    statement = original;
    return false;
  }

  Trial& trial_;
  const std::function<bool(const Trial&)>& fails_;
};

}  // namespace

Trial shrink(Trial trial, const std::function<bool(const Trial&)>& fails) {
  Shrinker shrinker(trial, fails);
  // Dropping comes first whenever it can, since it takes the fewest attempts.
  while (shrinker.drop_statements(trial.directives) || shrinker.drop_statements(trial.statements) ||
         shrinker.shorten_statements(trial.statements) || shrinker.shorten_statements(trial.directives)) {
  }
  return trial;
}

}  // namespace arete::testing
