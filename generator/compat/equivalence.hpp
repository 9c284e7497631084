// Old names for an affine equivalence.
#pragma once

#include "sbox/equivalence.hpp"

namespace quadinv::sbox {

using Disguise = AffineEquivalence;

inline std::optional<Disguise> find_disguise(const Table& table, const gf2::Field& field,
                                             unsigned d) {
  return find_affine_equivalence(table, field, d);
}

}  // namespace quadinv::sbox
