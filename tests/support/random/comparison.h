// Compares what Arete finds for a trial with what follows from clingo's answer sets.
#pragma once

#include <string>

#include "tests/support/answer.h"
#include "tests/support/configurations.h"
#include "tests/support/random/trial.h"

namespace arete::testing {

constexpr uint64_t kMostAnswers = 300;

// What a task asks for, given all answer sets, optimal or not.
Answers expected_answers(Task task, const Answers& all);

// Empty when they agree.
// Otherwise the kind of difference, a colon, and the details.
std::string difference(const Trial& trial, const Configuration& configuration, const Answers& reference);

// The part of it that needs no solver.
std::string compare_answers(Task task, Answers found, const Answers& reference);

}  // namespace arete::testing
