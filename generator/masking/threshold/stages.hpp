// A chain as a design with a register after each nonlinear step.
#pragma once

#include "masking/design.hpp"
#include "masking/threshold/plan.hpp"

namespace quadinv::masking::threshold {

/// With 0 shares, the fewest that work. An affine step may stand only alone.
Design design_of(const std::vector<Step>& steps, unsigned shares);

/// In one share, and so not masked.
Design unmasked_design_of(const std::vector<Step>& steps);

}  // namespace quadinv::masking::threshold
