// A chain as a design with a register after each nonlinear step.
#pragma once

#include "masking/subject.hpp"
#include "masking/threshold/plan.hpp"

namespace quadinv::masking::threshold {

/// With 0 shares, the fewest that work. An affine step may stand only alone.
Design design_of(const std::vector<Step>& steps, unsigned shares);

/// One chain for the map and its inverse, between affine maps that are selected.
Design design_of(const std::vector<Step>& steps, const Reflection& reflection, unsigned shares);

/// Two chains with one set of registers, each of which takes the result of one or the other.
Design design_of(std::vector<Step> forward, std::vector<Step> backward, unsigned shares);

/// In one share, and so not masked.
Design unmasked_design_of(const std::vector<Step>& steps);

}  // namespace quadinv::masking::threshold
