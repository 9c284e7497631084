// Everything that the generator takes from fplll.
#pragma once

#include "base/congruences.hpp"

namespace quadinv {

/// A coset of a lattice of full rank, with a reduced basis and a small point.
struct Coset {
  std::vector<long> point;
  std::vector<std::vector<long>> basis;
};

/// LLL, then BKZ with rising block sizes up to the given one. It draws no random numbers.
/// Returns nothing if the entries stay too large for a search in floating point.
std::optional<Coset> reduce_coset(const Solutions& solutions, int block_size);

/// The same for the norm in which e >= 0, sum of e <= L is a regular simplex.
std::optional<Coset> reduce_for_simplex(const Solutions& solutions, int block_size);

}  // namespace quadinv
