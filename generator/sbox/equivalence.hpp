// Affine equivalence to a power map, after Biryukov, De Cannière, Braeken and Preneel.
//
// If P(in(x)) = out(T(x)) with linear maps, each word on which `in` is known gives one on which
// `out` is, and the other way round. From two images the maps extend each other until they clash,
// which is soon, or are complete.
#pragma once

#include <optional>

#include "gf2/field.hpp"
#include "power/model/problem.hpp"
#include "sbox/chain.hpp"

namespace quadinv::sbox {

/// The S-box is `before`, then the power map, then `after`.
struct AffineEquivalence {
  Table before;
  Table after;
};

std::optional<AffineEquivalence> find_affine_equivalence(const Table& table,
                                                         const gf2::Field& field, unsigned d);

/// The same for any other permutation in the place of the power map. Above 5 bits it may give up.
std::optional<AffineEquivalence> find_affine_equivalence(const Table& table, const Table& other);

/// The least d for which the table is x^d between affine maps, in the field of the least polynomial
/// (power_map.cpp).
std::optional<std::pair<unsigned, AffineEquivalence>> find_power_map(const Table& table,
                                                                     const Progress& progress);

}  // namespace quadinv::sbox
