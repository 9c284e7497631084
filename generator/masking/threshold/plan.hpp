// A first-order threshold implementation of a whole chain: the same number of shares throughout,
// and checked circuits for each step.
#pragma once

#include "masking/threshold/sharing.hpp"

namespace quadinv::masking::threshold {

constexpr unsigned max_shares = 6;

struct SharedStep {
  Sharing sharing;
  std::vector<Gates> circuits;
};

/// With 0 shares asked for, it takes t + 1 where each step has a uniform sharing, and else t + 2.
/// Throws Rejection, with the step that fails and the number that would work.
std::vector<Sharing> plan_sharings(const std::vector<Step>& steps, unsigned shares);

/// Throws Rejection if the check fails, which would be a bug.
SharedStep build_checked(const Step& step, const Sharing& sharing);

}  // namespace quadinv::masking::threshold
