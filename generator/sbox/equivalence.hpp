// Affine equivalence to a power map, after Biryukov, De Cannière, Braeken and Preneel.
//
// If P(in(x)) = out(T(x)) with linear maps, each word on which `in` is known gives one on which
// `out` is, and the other way round. From two images the maps extend each other until they clash,
// which is soon, or are complete.
#pragma once

#include <optional>

#include "gf2/field.hpp"
#include "sbox/chain.hpp"

namespace quadinv::sbox {

/// The S-box is `before`, then the power map, then `after`.
struct AffineEquivalence {
  Table before;
  Table after;
};

std::optional<AffineEquivalence> find_affine_equivalence(const Table& table,
                                                         const gf2::Field& field, unsigned d);

}  // namespace quadinv::sbox
