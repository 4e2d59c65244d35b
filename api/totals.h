// Adds up what several solves report.
#pragma once

#include "arete/profile.h"
#include "arete/statistics.h"

namespace arete::api {

constexpr uint64_t Statistics::*kSummedCounts[] = {&Statistics::choices, &Statistics::conflicts,
                                                   &Statistics::restarts, &Statistics::instances,
                                                   &Statistics::nogoods};

// Each returns the later one, with the counts and times of the earlier added.
Statistics add_up(const Statistics& earlier, Statistics later);
Profile add_up(const Profile& earlier, Profile later);

}  // namespace arete::api
