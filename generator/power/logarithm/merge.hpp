// Structured Gaussian elimination: a sparse system becomes a smaller and denser one. A step of the
// Lanczos iteration costs about as much afterwards, but there are far fewer steps.
#pragma once

#include "power/logarithm/lanczos.hpp"

namespace quadinv {

struct Merged {
  std::vector<Equation> core;

  /// The equations that were used up. Read from the last, each has one column that neither the
  /// core nor those read before have, unless the system leaves some open.
  std::vector<Equation> pivots;
};

/// For rows that are sorted by column, and each sum to 1.
Merged merge(const std::vector<SparseRow>& rows, std::size_t columns);

}  // namespace quadinv
