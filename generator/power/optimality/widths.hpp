// How many nodes a tree has at each depth, from a sample.
#pragma once

#include "power/shorten/simplex.hpp"

namespace quadinv::optimality {

/// Keeps up to `sample_size` nodes of each level. It stops early once the sum is past `enough`.
std::vector<double> estimate_widths(const Coset& coset, const Simplex& simplex,
                                    std::size_t sample_size, double enough);

}  // namespace quadinv::optimality
