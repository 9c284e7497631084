// Sums of wires with few XOR gates. It is quick enough to steer a search, and the same gates are
// then built.
#pragma once

#include "masking/any_order/layers.hpp"

namespace quadinv::layers {

/// Each operand is a single wire, or the sum of an earlier gate.
using Xors = std::vector<std::pair<Mask, Mask>>;

/// The sum that is nearest to those already made comes next, as with Boyar and Peralta, but the
/// distance is only estimated.
Xors xors_for(Masks sums);

}  // namespace quadinv::layers
