// Projects dead variables out of a plan: drops loads that nothing reads, and cuts short the loops whose
// further rows could only repeat a match.
#pragma once

#include "rete/plan.h"

namespace arete::rete {

void project_dead_registers(Plan& plan, const Query& query);

}  // namespace arete::rete
