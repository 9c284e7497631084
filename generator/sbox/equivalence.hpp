// Affine equivalence to a power map, after Biryukov, De Cannière, Braeken and Preneel.
//
// If P(in(x)) = out(T(x)) with linear maps, each word on which `in` is known gives one on which
// `out` is, and the other way round. From two images the maps extend each other until they clash,
// which is soon, or are complete.
#pragma once

#include <optional>

#include "sbox/field.hpp"

namespace quadinv::sbox {

/// The S-box is `before`, then the power map, then `after`.
struct Disguise {
  Table before;
  Table after;
};

std::optional<Disguise> find_disguise(const Table& table, const Field& field, unsigned d);

}  // namespace quadinv::sbox
