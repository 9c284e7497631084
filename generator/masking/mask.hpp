// From a certificate's map to a checked design. All the searching of an export happens here.
#pragma once

#include "masking/options.hpp"
#include "masking/subject.hpp"

namespace quadinv::masking {

/// How wide a power map may be, and how long its chain.
Capacity capacity_of(const Options& options);

/// The chain for a threshold implementation. Throws Rejection if it is too large.
std::vector<sbox::Step> threshold_steps(const Pipeline& pipeline);

/// Throws Rejection if there is none within the limits.
Design mask(const Pipeline& pipeline, const Options& options);

/// The same map, not masked.
Design unmasked(const Pipeline& pipeline);

}  // namespace quadinv::masking
