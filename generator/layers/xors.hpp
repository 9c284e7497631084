// Sums of wires with few XOR gates. It is quick enough to steer a search, and the same gates are
// then built.
#pragma once

#include "layers/circuit.hpp"

namespace quadinv::layers {

/// Each operand is a single wire, or the sum of an earlier gate.
using Xors = std::vector<std::pair<Mask, Mask>>;

/// The sum that is nearest to those already made comes next, as with Boyar and Peralta, but the
/// distance is only estimated.
Xors xors_for(Masks sums);

/// As std::popcount, which without a flag for the processor is a call.
inline int weight(Mask x) {
  x -= x >> 1 & 0x5555555555555555;
  x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
  return int(((x + (x >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

}  // namespace quadinv::layers
