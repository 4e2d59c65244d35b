// Optima and consequences are worked out here from all answer sets, not taken on clingo's word.
#include "tests/support/random/comparison.h"

#include <algorithm>
#include <iterator>
#include <span>

namespace arete::testing {
namespace {

using Texts = std::vector<std::string>;

Answers optima(Answers answers) {
  std::vector<int64_t> best = answers.front().costs;
  for (const Answer& answer : answers) best = std::min(best, answer.costs);
  std::erase_if(answers, [&](const Answer& answer) { return answer.costs != best; });
  return answers;
}

Answer consequences(const Answers& answers, bool brave) {
  Answer result = answers.front();
  for (const Answer& answer : answers) {
    if (brave) {
      result.symbols.insert(answer.symbols.begin(), answer.symbols.end());
    } else {
      std::erase_if(result.symbols,
                    [&](const std::string& symbol) { return !answer.symbols.contains(symbol); });
    }
  }
  return result;
}

void drop_zero_levels(Answers& answers) {
  for (size_t level = answers.empty() ? 0 : answers.front().costs.size(); level-- > 0;) {
    const auto is_zero = [&](const Answer& each) {
      return level < each.costs.size() && each.costs[level] == 0;
    };
    if (!std::all_of(answers.begin(), answers.end(), is_zero)) continue;
    for (Answer& answer : answers) answer.costs.erase(answer.costs.begin() + level);
  }
}

std::string first_surplus(const char* label, const Texts& some, const Texts& others) {
  Texts surplus;
  std::set_difference(some.begin(), some.end(), others.begin(), others.end(), std::back_inserter(surplus));
  return surplus.empty() ? "" : std::string("\n  ") + label + ": {" + surplus.front() + "}";
}

std::string mismatch(Task task, const Answers& found, const Answers& expected) {
  const Texts own = sorted_texts(found);
  const Texts theirs = sorted_texts(expected);
  // Any one optimum will do.
  const bool complete =
      task == Task::Optimum || task == Task::Any ? !own.empty() : own.size() == theirs.size();
  if (own == theirs || (complete && std::includes(theirs.begin(), theirs.end(), own.begin(), own.end())))
    return "";
  return std::to_string(own.size()) + " found, " + std::to_string(theirs.size()) + " expected" +
         first_surplus("missing", theirs, own) + first_surplus("extra", own, theirs);
}

}  // namespace

Answers expected_answers(Task task, const Answers& all) {
  if (all.empty() || task == Task::All || task == Task::Any || task == Task::Ranked || task == Task::Project)
    return all;
  if (task == Task::Optimum || task == Task::AllOptima) return optima(all);
  return {consequences(all, task == Task::Brave)};
}

std::string compare_answers(Task task, Answers found, const Answers& reference) {
  Answers expected = expected_answers(task, reference);
  const std::string exact = mismatch(task, found, expected);
  if (exact.empty()) return "";
  // Whether a level that nothing ever pays for is listed depends on how far a grounder simplifies.
  // And a computed level of an open cost is listed only once it has been met.
  const bool is_ragged =
      std::ranges::any_of(found,
                          [&](const Answer& each) { return each.costs.size() != found[0].costs.size(); }) ||
      (task == Task::Any && !found.empty());
  for (Answers* answers : {&found, &expected}) {
    drop_zero_levels(*answers);
    for (Answer& answer : is_ragged ? std::span(*answers) : std::span<Answer>()) std::erase(answer.costs, 0);
  }
  return mismatch(task, found, expected).empty() ? "" : "different answers: " + exact;
}

std::string difference(const Trial& trial, const Configuration& configuration, const Answers& reference) {
  try {
    Solver solver(trial.options(configuration.options));
    std::vector<std::vector<int64_t>> bounds;
    solver.options().on_lower_bound = [&](const std::vector<int64_t>& bound) { bounds.push_back(bound); };
    solver.add(trial.arete_text());
    Answers found = final_answers(solver, 4 * kMostAnswers);
    const std::vector<int64_t> optimum = solver.result().costs;
    for (const std::vector<int64_t>& bound : bounds) {
      if (bound.size() == optimum.size() && bound > optimum) return "lower bound: above the optimum";
    }
    const auto is_cheaper = [](const Answer& left, const Answer& right) {
      return left.costs.size() == right.costs.size() && left.costs < right.costs;
    };
    if (trial.task == Task::Ranked && !std::ranges::is_sorted(found, is_cheaper))
      return "ranks: out of order";
    const std::string fault = compare_answers(trial.task, std::move(found), reference);
    if (trial.task == Task::Any && reference.size() > 1)
      return solver.result().exhausted ? "exhausted: there are more" : fault;
    return fault.empty() && (trial.task != Task::Any || reference.empty()) && !solver.result().exhausted
               ? "not exhausted: the search ended early"
               : fault;
  } catch (const InputError& error) {
    // Each cause is a kind of its own, so that shrinking cannot drift to a directive that it broke itself.
    return error.messages().front().cause + ":\n" + error.what();
  } catch (const std::exception& error) {
    return std::string("exception: ") + error.what();
  }
}

}  // namespace arete::testing
