// Among chains of one length, one that is cheap to mask.
//
// Any invertible map T may be put between two steps, as T after the first and its inverse before
// the second, if both keep their degree. Simulated annealing looks for the T that make the steps
// sparse. The best results are then shared, and the least area wins.
#pragma once

#include "base/machine.hpp"
#include "sbox/chain.hpp"

namespace quadinv::masking::threshold {

/// The chains must be equally long, and compose to the same map. So does the result, in no more
/// steps and no higher degree.
sbox::Chain cheapest_to_mask(const std::vector<sbox::Chain>& chains, Machine& machine);

}  // namespace quadinv::masking::threshold
