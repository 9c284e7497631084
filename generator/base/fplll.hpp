// Everything that the generator takes from fplll.
#pragma once

#include "base/congruences.hpp"

namespace quadinv {

/// A coset of a lattice, with a reduced basis and a small point.
struct Coset {
  std::vector<long> point;
  std::vector<std::vector<long>> basis;
};

/// The solutions may have more coordinates after those of their triangular basis.
/// Reduces the basis by LLL, and then by BKZ with block sizes that rise to the given one. It draws
/// no random numbers. Returns nothing if the entries stay too large for a search in floating point.
std::optional<Coset> reduce_coset(const Solutions& solutions, int block_size);

/// Like reduce_coset(), but in the norm for which the points e >= 0 with a bounded sum form a
/// regular simplex.
std::optional<Coset> reduce_for_simplex(const Solutions& solutions, int block_size);

}  // namespace quadinv
