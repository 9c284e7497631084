// Sums of wires with few XOR gates. It is quick enough to steer a search, and the same gates are
// then built.
#pragma once

#include "gf2/mask.hpp"
#include "masking/gates.hpp"

namespace quadinv::masking {
using gf2::bit, gf2::lowest, gf2::Mask, gf2::Masks, gf2::weight;

/// Each operand is a single wire, or the sum of an earlier gate.
using Xors = std::vector<std::pair<Mask, Mask>>;

/// The sum that is nearest to those already made comes next, as with Boyar and Peralta, but the
/// distance is only estimated.
Xors xors_for(Masks sums);

/// Result k is the sum of the wires that sums[k] picks.
Signals gather(Gates& gates, const Signals& wires, const Masks& sums);

/// Term i is added to each of the results that destinations[i] picks. The gates are those that
/// would gather the destinations, run backwards.
Signals scatter(Gates& gates, const Signals& terms, const Masks& destinations, std::size_t results);

}  // namespace quadinv::masking
