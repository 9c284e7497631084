// Old names for an affine equivalence.
#pragma once

#include "sbox/equivalence.hpp"

namespace quadinv::sbox {

using Disguise = AffineEquivalence;
inline constexpr auto& find_disguise = find_affine_equivalence;

}  // namespace quadinv::sbox
