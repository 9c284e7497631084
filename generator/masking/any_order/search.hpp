// The cheapest design of any order that meets the options.
#pragma once

#include "masking/options.hpp"
#include "masking/subject.hpp"

namespace quadinv::masking::any_order {

/// Throws Rejection if there is none, and then names the least latency or depth that was found.
Design cheapest_design(const Subject& subject, const Options& options, Machine& machine);

}  // namespace quadinv::masking::any_order
